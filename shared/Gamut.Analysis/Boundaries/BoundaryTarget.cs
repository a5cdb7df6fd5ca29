using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Gamut.Colorimetry;
using Gamut.Geometry;

namespace Gamut.Analysis;

/// <summary>
/// The gamut boundary target (ISO/TS 18621-11, 4.4.2 and Annex A): a grid of device colours whose columns walk the
/// hue ring and whose rows run from white through the solids to black, and the faces that join them.
/// </summary>
public sealed class BoundaryTarget
{
    public const int Columns = 36;

    private BoundaryTarget(ColorantSpace colorants, int rows)
    {
        (Colorants, Rows) = (colorants, rows);
        var values = new double[rows * Columns * colorants.Channels];
        var faces = new Face[2 * (rows - 1) * Columns];
        for (var i = 0; i < rows * Columns; i++)
        {
            var (row, column) = Math.DivRem(i, Columns);
            Fill(values.AsSpan(i * colorants.Channels, colorants.Channels), row, column);
            if (row < rows - 1)
            {
                // The diagonal of the published face lists, which is not the one in the clause's text.
                faces[2 * i] = new Face(i, row * Columns + (column + 1) % Columns, i + Columns);
                faces[2 * i + 1] = new Face(i, i + Columns, (row + 1) * Columns + (column + Columns - 1) % Columns);
            }
        }

        DeviceValues = ImmutableCollectionsMarshal.AsImmutableArray(values);
        Faces = ImmutableCollectionsMarshal.AsImmutableArray(faces);
    }

    public static BoundaryTarget Rgb { get; } = new(ColorantSpace.Rgb, 21);

    public static BoundaryTarget Cmyk { get; } = new(ColorantSpace.Cmyk, 22);

    /// <summary>How descriptions name the target, such as "CMYK 36x22".</summary>
    public string Name => $"{Colorants} {Columns}x{Rows}";

    public ColorantSpace Colorants { get; }

    public int Rows { get; }

    public int Count => Rows * Columns;

    /// <summary>The device values (0..1) of one vertex after another, row by row.</summary>
    public ImmutableArray<double> DeviceValues { get; }

    public ImmutableArray<Face> Faces { get; }

    /// <summary>Null for colorants that the standard has no target for.</summary>
    public static BoundaryTarget? For(ColorantSpace? colorants) => colorants == ColorantSpace.Cmyk ? Cmyk : colorants == ColorantSpace.Rgb ? Rgb : null;

    internal static BoundaryTarget? Named(string? name) => name == Cmyk.Name ? Cmyk : name == Rgb.Name ? Rgb : null;

    internal ReadOnlySpan<double> DeviceValuesOf(int vertex) => DeviceValues.AsSpan(vertex * Colorants.Channels, Colorants.Channels);

    /// <summary>Joins the colours of the target's patches into a boundary.</summary>
    internal GamutBoundary Join(Lab[] colors, double[]? deviceValues = null) => new(
        new Mesh(ImmutableCollectionsMarshal.AsImmutableArray(colors), Faces),
        deviceValues is null ? DeviceValues : ImmutableCollectionsMarshal.AsImmutableArray(deviceValues));

    private static void Fill(Span<double> device, int row, int column)
    {
        for (var channel = 0; channel < 3; channel++)
        {
            // Red, green and blue are full within six columns of columns 0, 12 and 24, and fade over the next six.
            var distance = Math.Abs((column - 12 * channel + 54) % Columns - 18);
            var light = Math.Clamp(12 - distance, 0, 6);
            device[channel] = (device.Length, row) switch
            {
                (3, <= 10) => (60 - (6 - light) * row) / 60.0,
                (3, _) => light * (20 - row) / 60.0,
                (_, <= 20) => (6 - light) * Math.Min(row, 10) / 60.0,
                _ => 1,
            };
        }

        if (device.Length == 4)
        {
            device[3] = Math.Clamp(row - 10, 0, 10) / 10.0;
        }
    }
}
