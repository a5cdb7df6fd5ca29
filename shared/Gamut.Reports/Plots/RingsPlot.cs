using Gamut.Geometry;
using OxyPlot;

namespace Gamut.Reports;

/// <summary>Gamut rings: the volume below each 10 L*, laid flat by hue so that area equals volume.</summary>
internal static class RingsPlot
{
    private const double HueStep = 3;

    public static Figure Of(Selection gamuts)
    {
        var rings = gamuts.Series.Select(series => Rings(series.Region)).ToList();
        var outermost = rings.SelectMany(gamut => gamut[^1]).ToArray();
        var room = 0.06 * outermost.Max(point => Math.Abs(point.X) + Math.Abs(point.Y));
        var across = new Scale("Towards a* (√ cubic units)", 0, 0).Including(outermost.Select(point => point.X), room);
        var up = new Scale("Towards b* (√ cubic units)", 0, 0).Including(outermost.Select(point => point.Y), room);
        var reference = gamuts.Series[0];
        var referencePen = reference.Pen with { Dash = [5, 3] };
        var panels = gamuts.Series.Select((series, index) =>
        {
            var chart = new Chart(across, up)
            {
                IsToScale = true,
                Shapes = (canvas, at) => Draw(canvas, Array.ConvertAll(rings[index], ring => Array.ConvertAll(ring, point => at(point.X, point.Y))), at(0, 0)),
            };
            return new Panel(series.Name, (index == 0 ? chart : chart.Add(referencePen, rings[0][^1])).Draw);
        });
        return Figure.Grid(
            "Gamut rings",
            $"{gamuts.Label}, laid flat so that area equals volume. Angle is hue, and each ring adds 10 L*, from black at the centre.",
            [.. panels],
            rings.Count > 2 ? 0.74 : 0.94,
            gamuts.Series.Count > 1 ? [new Key($"Outer ring of {reference.Name}", referencePen)] : []);
    }

    /// <summary>Closed rings from the darkest outwards. A sector of angle θ and radius r has the area θr²/2.</summary>
    internal static DataPoint[][] Rings(ColorRegion region)
    {
        var map = region.Map(HueStep, 10);
        var below = new double[map.Hues.Length];
        return [.. Enumerable.Range(0, map.Lightnesses.Length).Select(lightness =>
        {
            var ring = map.Hues.Select((bin, hue) =>
            {
                below[hue] += map[hue, lightness];
                var radius = Math.Sqrt(Math.Max(0, 2 * below[hue] / double.DegreesToRadians(HueStep)));
                var (sin, cos) = double.SinCosPi((bin.From + bin.To) / 360);
                return new DataPoint(radius * cos, radius * sin);
            }).ToArray();
            return (DataPoint[])[.. ring, ring[0]];
        })];
    }

    private static void Draw(Canvas canvas, ScreenPoint[][] rings, ScreenPoint centre)
    {
        const int SectorsPerTile = 2;
        for (var ring = 0; ring < rings.Length; ring++)
        {
            for (var from = 0; from < rings[ring].Length - 1; from += SectorsPerTile)
            {
                var arc = from..(from + SectorsPerTile + 1);
                ScreenPoint[] inner = ring == 0 ? [centre] : rings[ring - 1][arc];
                if (!inner.SequenceEqual(rings[ring][arc]))
                {
                    canvas.Tile(Shades.Of(Math.Min(92, 22 + 8 * ring), 20 + 5 * ring, (from + 1.5) * HueStep), [.. rings[ring][arc], .. inner.Reverse()]);
                }
            }
        }

        canvas.Path(rings, null, new Pen(Ink.Text, 0.5));
    }
}
