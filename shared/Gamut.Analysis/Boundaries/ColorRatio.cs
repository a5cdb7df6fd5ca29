using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>
/// How one colour differs from another, as the logarithms of the ratios of CIELAB's compressed X, Y and Z, carried in a
/// <see cref="Lab"/>. Inks filter light, so a change seen in a solid holds under black as a ratio, and not as a difference.
/// </summary>
internal static class ColorRatio
{
    // Every real colour is above 4/29; an extrapolated table entry need not be.
    private const double Floor = 0.01;

    public static Lab Of(Lab color, Lab to)
    {
        var (p, q) = (Compressed(color), Compressed(to));
        return new Lab(Math.Log(p.Y / q.Y), Math.Log(p.X / q.X), Math.Log(p.Z / q.Z));
    }

    public static Lab Apply(Lab color, Lab ratio)
    {
        var (x, y, z) = Compressed(color);
        (x, y, z) = (x * Math.Exp(ratio.A), y * Math.Exp(ratio.L), z * Math.Exp(ratio.B));
        return new Lab(116 * y - 16, 500 * (x - y), 200 * (y - z));
    }

    private static (double X, double Y, double Z) Compressed(Lab color)
    {
        var y = (color.L + 16) / 116;
        return (Math.Max(y + color.A / 500, Floor), Math.Max(y, Floor), Math.Max(y - color.B / 200, Floor));
    }
}
