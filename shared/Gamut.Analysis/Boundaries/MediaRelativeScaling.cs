using System.Runtime.InteropServices;
using Gamut.Colorimetry;
using Gamut.Geometry;

namespace Gamut.Analysis;

/// <summary>ISO/TS 18621-11, Annex D: scales X, Y and Z by D50 over the substrate's XYZ.</summary>
internal static class MediaRelativeScaling
{
    public static GamutDescription Apply(GamutDescription description, Lab substrate)
    {
        var white = substrate.ToXyz();
        if (white is not { X: > 0.05, Y: > 0.05, Z: > 0.05 })
        {
            throw new InvalidInputException($"{description.Name}: the substrate ({substrate}) is too dark for a media-relative gamut");
        }

        var scaling = new WhiteScaling(white, Xyz.D50);
        var device = Scale(description.Device);
        return description with
        {
            MediaRelative = true,
            Device = device,
            Usable = description.Usable == description.Device ? device : description.Usable is { } usable ? Scale(usable) : null,
        };

        GamutBoundary Scale(GamutBoundary boundary) => new(
            new Mesh(ImmutableCollectionsMarshal.AsImmutableArray(boundary.Mesh.Vertices.Select(scaling.Apply).ToArray()), boundary.Mesh.Faces),
            boundary.DeviceValues);
    }
}
