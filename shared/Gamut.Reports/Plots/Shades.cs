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

    /// <summary>From pale yellow at 0 to dark purple at 1, falling evenly in lightness so that it reads in greyscale.</summary>
    public static OxyColor OfAmount(double fraction) => Of(93 - 73 * fraction, 30 + 32 * double.SinPi(fraction), 460 - 150 * fraction);

    /// <summary>The width, among 1, 2 and 5 times a power of ten, that cuts a range into no more than so many parts.</summary>
    public static double RoundStep(double range, int parts)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(range / parts)));
        return power * ((double[])[1, 2, 5, 10]).First(factor => power * factor * parts >= range * (1 - 1e-9));
    }

    /// <summary>A patch for each class of a stepped scale from 0.</summary>
    public static Key[] Classes(double step, int count) =>
    [
        .. Enumerable.Range(0, count).Select(i => new Key(
            FormattableString.Invariant($"{i * step:#,0.###}–{(i + 1) * step:#,0.###}"),
            new Pen(OfAmount(i / Math.Max(count - 1.0, 1))),
            IsPatch: true)),
    ];
}
