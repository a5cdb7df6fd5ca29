using Gamut.Colorimetry;
using Gamut.Geometry;
using OxyPlot;

namespace Gamut.Reports;

/// <summary>For each gamut after the first, a map by hue and lightness of the first's volume that it does not reach.</summary>
internal static class ShortfallPlot
{
    /// <summary>A cell that lacks less than this many cubic units is shown as covered.</summary>
    private const double Negligible = 0.5;

    private static readonly OxyColor Covered = OxyColor.FromRgb(0xEE, 0xF4, 0xFA);

    public static Figure Of(Selection gamuts)
    {
        if (gamuts.Series.Count < 2)
        {
            throw new InvalidInputException("the shortfall plot needs a reference and at least one more gamut");
        }

        var maps = gamuts.Shortfalls.Select(shortfall => shortfall.Map).ToList();
        double hueStep = maps[0].Hues[0].To, lightnessStep = maps[0].Lightnesses[0].To;
        var reference = gamuts.Series[0];
        var whole = reference.Region.Map(hueStep, lightnessStep);
        var highest = Math.Max(5, maps.Max(map => Cells(map).Max(cell => map[cell.Hue, cell.Lightness])));
        var edges = Edges(highest);
        var classes = Shades.Classes(edges);
        var panels = gamuts.Series.Skip(1).Zip(maps, (series, map) => new Panel(series.Name, new Chart(Scale.Hue, Scale.Lightness with { Max = map.Lightnesses[^1].To })
        {
            Shapes = (canvas, at) =>
            {
                foreach (var (hue, lightness) in Cells(map).Where(cell => whole[cell.Hue, cell.Lightness] >= Negligible))
                {
                    var (across, up, missing) = (map.Hues[hue], map.Lightnesses[lightness], map[hue, lightness]);
                    var color = missing < Negligible ? Covered : classes[Array.FindIndex(edges, edge => edge >= missing) - 1].Pen.Color;
                    canvas.Tile(color, at(across.From, up.From), at(across.To, up.From), at(across.To, up.To), at(across.From, up.To));
                }
            },
        }.Draw));
        return Figure.Grid(
            "Shortfall by hue and lightness",
            $"{gamuts.Label}: how much of {reference.Name} is out of reach, in cubic CIELAB units for each cell of {Scale.Number(hueStep)}° by {Scale.Number(lightnessStep)} L*.",
            [.. panels],
            maps.Count == 1 ? 0.4 : 0.6,
            [new Key("Covered", new Pen(Covered), IsPatch: true), .. classes]);
    }

    /// <summary>Classes that widen as they rise, so that a small shortfall still shows beside a large one.</summary>
    private static double[] Edges(double highest)
    {
        var ladder = Enumerable.Range(0, 12).SelectMany(power => ((double[])[1, 2, 3, 5]).Select(factor => factor * Math.Pow(10, power))).ToList();
        return [0, .. ladder.Take(ladder.FindIndex(edge => edge >= highest) + 1).TakeLast(8)];
    }

    private static IEnumerable<(int Hue, int Lightness)> Cells(VolumeMap map) =>
        from hue in Enumerable.Range(0, map.Hues.Length) from lightness in Enumerable.Range(0, map.Lightnesses.Length) select (hue, lightness);
}
