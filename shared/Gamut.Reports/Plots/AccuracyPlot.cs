using Gamut.Analysis;
using Gamut.Colorimetry;
using OxyPlot;

namespace Gamut.Reports;

/// <summary>For each profile, a histogram of its round-trip errors, and of its forward errors where it has measurements.</summary>
internal static class AccuracyPlot
{
    private const double Step = DeltaEStatistics.HistogramStep;

    private static readonly Pen Bars = new(OxyColor.FromRgb(0x8F, 0xBE, 0xDE));
    private static readonly Pen Outline = new(OxyColor.FromRgb(0xA8, 0x42, 0x00), 1.6);

    public static bool Suits(GamutDescription gamut) => (gamut.Accuracy?.RoundTrip ?? gamut.Accuracy?.Forward) is not null;

    public static Figure Of(Selection gamuts)
    {
        var profiles = gamuts.Gamuts.Where(Suits).Select(gamut => (gamut.Name, gamut.Accuracy!.RoundTrip, gamut.Accuracy.Forward)).ToList();
        var tests = profiles.SelectMany(profile => (DeltaEStatistics?[])[profile.RoundTrip, profile.Forward]).OfType<DeltaEStatistics>().ToList();
        if (tests.Count == 0)
        {
            throw new InvalidInputException($"{gamuts.Gamuts[0].Name}: the accuracy plot takes an ICC profile with a BToA table or with embedded measurements");
        }

        // A few stray patches must not squeeze all the others into the first bar.
        var end = Math.Ceiling(Math.Clamp(Math.Min(tests.Max(test => test.Max), 2 + tests.Max(test => test.P95)), 1, 10));
        var bins = (int)Math.Round(end / Step);
        var share = Scale.UpTo("Patches (%)", tests.Max(test => Shares(test, bins).Max()));
        var panels = profiles.Select(profile =>
        {
            var chart = new Chart(new Scale("Colour difference ΔE00", 0, end), share)
            {
                Shapes = (canvas, at) =>
                {
                    foreach (var (bin, height) in Shares(profile.RoundTrip, bins).Index().Where(bar => bar.Item > 0))
                    {
                        var (from, to) = (at((bin + 0.06) * Step, 0), at((bin + 0.94) * Step, height));
                        canvas.Box(new OxyRect(from, new ScreenPoint(to.X, Math.Min(to.Y, from.Y - 1.5))), Bars.Color);
                    }
                },
            };
            var outline = Shares(profile.Forward, bins).SelectMany((height, bin) => (DataPoint[])[new(bin * Step, height), new((bin + 1) * Step, height)]);
            return new Panel(profile.Name, chart.Add(Outline, outline).Draw);
        });
        Key?[] legend =
        [
            profiles.Exists(profile => profile.RoundTrip is not null) ? new Key("Round trip", Bars, IsPatch: true) : null,
            profiles.Exists(profile => profile.Forward is not null) ? new Key("Forward model, against the profile's own measurements", Outline) : null,
        ];
        return Figure.Grid(
            "Profile accuracy",
            $"The share of patches in each {Scale.Number(Step)} ΔE00.{(tests.Exists(test => test.Max > end) ? " The last bin also holds all larger differences." : "")}",
            [.. panels],
            profiles.Count == 1 ? 0.36 : 0.55,
            [.. legend.OfType<Key>()]);
    }

    private static double[] Shares(DeltaEStatistics? test, int bins)
    {
        var shares = new double[test is null ? 0 : bins];
        foreach (var (bin, count) in (test?.Histogram ?? []).Index())
        {
            shares[Math.Min(bin, bins - 1)] += 100.0 * count / test!.Count;
        }

        return shares;
    }
}
