using Gamut.Colorimetry;
using OxyPlot;

namespace Gamut.Reports;

/// <summary>Colours that stand for data.</summary>
internal static class Shades
{
    public static OxyColor Of(Lab color)
    {
        var (red, green, blue) = Srgb.From(color);
        return OxyColor.FromRgb(red, green, blue);
    }

    public static OxyColor Of(double lightness, double chroma, double hue) =>
        Of(new Lab(lightness, chroma * double.CosPi(hue / 180), chroma * double.SinPi(hue / 180)));

    /// <summary>A hue near the lightness at which print shows it best: yellow light, and blue dark.</summary>
    public static OxyColor OfHue(double hue)
    {
        var fromYellow = Math.Abs((hue + 85) % 360 - 180);
        var yellowness = Math.Exp(-fromYellow * fromYellow / 1500);
        return Of(54 + 6 * double.CosPi(fromYellow / 180) + 28 * yellowness, 52 + 12 * double.CosPi(fromYellow / 180) + 18 * yellowness, hue);
    }

    /// <summary>From grey at 0 to the hue's full colour at 1.</summary>
    public static OxyColor Towards(double hue, double fraction) => OxyColor.Interpolate(Of(new Lab(75, 0, 0)), OfHue(hue), fraction);

    /// <summary>From pale yellow at 0 to dark purple at 1, falling evenly in lightness so that it reads in greyscale.</summary>
    public static OxyColor OfAmount(double fraction) => Of(89 - 69 * fraction, 30 + 32 * double.SinPi(fraction), 460 - 150 * fraction);

    /// <summary>A patch for each class between the edges of a stepped scale.</summary>
    public static Key[] Classes(double[] edges) =>
    [
        .. edges.Skip(1).Select((end, i) =>
            new Key($"{Scale.Number(edges[i])}–{Scale.Number(end)}", new Pen(OfAmount(i / Math.Max(edges.Length - 2.0, 1))), IsPatch: true)),
    ];
}
