using Gamut.Geometry;
using OxyPlot;

namespace Gamut.Reports;

/// <summary>Curves of the volume in each bin of hue, lightness or chroma.</summary>
internal static class DistributionPlot
{
    public static Figure Of(Selection gamuts, DistributionAxis axis, double? chosenStep = null, double height = 380)
    {
        var step = chosenStep ?? (axis == DistributionAxis.Hue ? 5 : 2);
        var curves = gamuts.Series.Select(series => series.Region.Bins(axis, step)).ToList();
        var end = curves.Max(bins => bins[^1].To);
        var (name, unit, scale) = axis switch
        {
            DistributionAxis.Hue => ("hue", "° of hue", Scale.Hue),
            DistributionAxis.Lightness => ("lightness", " L*", Scale.Lightness with { Max = end }),
            _ => ("chroma", " C*", new Scale("Chroma C*", 0, end)),
        };

        // A narrower last bin is scaled up to the step, or the curve would dip there.
        var width = Math.Min(step, end);
        var points = curves.ConvertAll(bins => bins.Select(bin => new DataPoint((bin.From + bin.To) / 2, bin.Volume * width / (bin.To - bin.From))).ToArray());
        var chart = new Chart(scale, Scale.UpTo("Volume (cubic CIELAB units)", points.Max(curve => curve.Max(point => point.Y))));
        foreach (var (series, curve) in gamuts.Series.Zip(points))
        {
            // Few bins read better as steps than as a curve.
            chart.Add(series.Pen, end / width >= 8 ? curve : curve.SelectMany((point, i) => (DataPoint[])[new(i * width, point.Y), new((i + 1) * width, point.Y)]));
        }

        return new Figure(
            $"Volume by {name}",
            $"{gamuts.Label}: the volume in each {Scale.Number(width)}{unit}.{(curves.Count > 1 ? " Where a curve runs lower, that gamut holds fewer colours." : "")}",
            [new Panel("", chart.Draw)],
            1,
            height,
            gamuts.Legend);
    }
}
