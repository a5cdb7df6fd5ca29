using System.Runtime.CompilerServices;

namespace Gamut.Colorimetry;

/// <summary>Scales X, Y and Z so that one white becomes another: ICC-absolute from media-relative, and back.</summary>
public sealed class WhiteScaling
{
    private const double Knee = 6.0 / 29;
    private readonly Xyz _scale;
    private readonly Xyz _root;

    public WhiteScaling(Xyz from, Xyz to)
    {
        _scale = new Xyz(to.X / from.X, to.Y / from.Y, to.Z / from.Z);
        _root = new Xyz(Math.Cbrt(_scale.X), Math.Cbrt(_scale.Y), Math.Cbrt(_scale.Z));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lab Apply(Lab color)
    {
        var y = (color.L + 16) * (1.0 / 116);
        var scaledX = Scale(y + color.A * (1.0 / 500), _scale.X, _root.X);
        var scaledY = Scale(y, _scale.Y, _root.Y);
        var scaledZ = Scale(y - color.B * (1.0 / 200), _scale.Z, _root.Z);
        return new Lab(116 * scaledY - 16, 500 * (scaledX - scaledY), 200 * (scaledY - scaledZ));
    }

    // Above CIELAB's linear toe, scaling commutes with the cube root, so none need be taken.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Scale(double f, double scale, double root) =>
        f > Knee && f * root > Knee ? f * root : Xyz.Compress(Lab.Expand(f) * scale);
}
