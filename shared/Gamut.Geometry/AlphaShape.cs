using Gamut.Colorimetry;

namespace Gamut.Geometry;

/// <summary>
/// The boundary of a cloud of colours (ISO/TS 18621-11, 4.4.5): the Delaunay tetrahedra whose circumradius is at most
/// the radius, with cavities filled and pinches mended, so that the surface is always valid.
/// </summary>
/// <param name="Mesh">The surface. Its vertices are some of the colours.</param>
/// <param name="LostPoints">Distinct colours that lie outside it, too far from the rest for the radius.</param>
public sealed record AlphaShape(Mesh Mesh, int LostPoints)
{
    public const double DefaultRadius = 40;

    // Past these shares, the radius has eaten into the gamut or broken it up.
    private const double MaxLostShare = 0.1;
    private const double MaxMendedShare = 0.02;

    // The thinnest real gamuts fill a few per cent of a cube on their longest side.
    private const double MinFill = 1e-3;

    /// <exception cref="InvalidInputException">The colours are too few or flat, or the radius is too small. The message names no file.</exception>
    public static AlphaShape Of(ReadOnlySpan<Lab> colors, double radius = DefaultRadius)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(radius);
        var cells = Tetrahedralization.Of(colors);
        var complex = cells is null ? null : new AlphaComplex(cells);
        if (cells is null || complex is null || complex.HullVolume < MinFill * Math.Pow(LongestSide(colors), 3))
        {
            throw new InvalidInputException(colors.Length < 4
                ? $"{colors.Length} colours are too few to enclose a volume"
                : "the colours are flat: they lie in or near one plane or line, and enclose no volume");
        }

        if (Fit(radius) is { } shape)
        {
            return shape;
        }

        var larger = Math.Ceiling(radius);
        do
        {
            larger = Math.Ceiling(larger * 1.25 / 5) * 5;
        }
        while (Fit(larger) is null);
        throw new InvalidInputException(
            $"an alpha radius of {radius:0.###} is too small for these colours: the shape falls apart. Try --alpha-radius {larger:0}");

        AlphaShape? Fit(double tried)
        {
            var mesh = complex.Carve(tried, out var volume, out var lost);
            var holds = lost <= MaxLostShare * cells.Sites.Points.Length && volume - complex.Volume(tried) <= MaxMendedShare * volume;
            return holds ? new AlphaShape(mesh, lost) : null;
        }
    }

    private static double LongestSide(ReadOnlySpan<Lab> colors)
    {
        var bounds = Box.Empty;
        foreach (var color in colors)
        {
            bounds = bounds.Union(Box.Around(color));
        }

        return bounds.LongestSide;
    }
}
