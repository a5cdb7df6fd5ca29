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

    /// <summary>From 0 to a little above the highest value.</summary>
    public static Scale UpTo(string title, double highest) => new(title, 0, highest > 0 ? highest * 1.06 : 1);

    /// <summary>An axis through grey, with a hue on its positive side and the opposite hue on the other.</summary>
    public static Scale Opponent(string title, double hue, IEnumerable<double> values) =>
        new Scale(title, 0, 0, value => Shades.Of(65, Math.Clamp(value, -60, 60), hue)).Including(values, 5);

    public Scale Including(IEnumerable<double> values, double room = 0) =>
        values.Aggregate(this, (scale, value) => value - room >= scale.Min && value + room <= scale.Max
            ? scale
            : scale with { Min = Math.Min(scale.Min, value - room), Max = Math.Max(scale.Max, value + room) });

    public double StepFor(double pixels, double pixelsPerLabel)
    {
        var labels = Math.Max(3, (int)(pixels / pixelsPerLabel));
        return Steps?.FirstOrDefault(step => Span / step <= labels, Steps[^1]) ?? Shades.RoundStep(Span, labels);
    }
}
