using Gamut.Colorimetry;
using OxyPlot;

namespace Gamut.Reports;

/// <summary>What an axis measures, its range, and the colour of each value if it has one.</summary>
internal sealed record Scale(string Title, double Min, double Max, Func<double, OxyColor>? Color = null)
{
    public static Scale Hue { get; } = new("Hue angle h (°)", 0, 360, Shades.OfHue) { Steps = [30, 60, 90] };

    public static Scale Lightness { get; } = new("Lightness L*", 0, 100, value => Shades.Of(new Lab(value, 0, 0)));

    /// <summary>The distances between labels to choose from, where round decimal numbers will not do.</summary>
    public double[]? Steps { get; init; }

    public Func<double, string> Label { get; init; } = Number;

    public double Span => Max - Min;

    public static string Number(double value) => FormattableString.Invariant($"{Math.Round(value, 6) + 0.0:#,0.######}").Replace('-', '−');

    /// <summary>The width, among 1, 2 and 5 times a power of ten, that cuts a range into no more than so many parts.</summary>
    public static double RoundStep(double range, int parts)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(range / parts)));
        return power * ((double[])[1, 2, 5, 10]).First(factor => power * factor * parts >= range * (1 - 1e-9));
    }

    /// <summary>From 0 to a little above the highest value.</summary>
    public static Scale UpTo(string title, double highest) => new(title, 0, highest > 0 ? highest * 1.06 : 1);

    /// <summary>An axis through grey, with a hue on its positive side and the opposite hue on the other.</summary>
    public static Scale Opponent(string title, double hue, IEnumerable<double> values) =>
        new Scale(title, 0, 0, value => Shades.Towards(value < 0 ? (hue + 180) % 360 : hue, Math.Min(1, Math.Abs(value) / 55))).Including(values, 5);

    public Scale Including(IEnumerable<double> values, double room = 0) =>
        values.Aggregate(this, (scale, value) => value - room >= scale.Min && value + room <= scale.Max
            ? scale
            : scale with { Min = Math.Min(scale.Min, value - room), Max = Math.Max(scale.Max, value + room) });

    public double StepFor(double pixels, double pixelsPerLabel)
    {
        var labels = Math.Max(3, (int)(pixels / pixelsPerLabel));
        return Steps?.FirstOrDefault(step => Span / step <= labels, Steps[^1]) ?? RoundStep(Span, labels);
    }
}
