using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Geometry;
using OxyPlot;

namespace Gamut.Reports;

/// <summary>Maximum chroma over hue and lightness, as Reel and Penrod draw it: a panel for each gamut, all on one scale.</summary>
internal static class ChromaPlots
{
    public static Figure Contours(Selection gamuts)
    {
        var tables = gamuts.Series.Select(series => MaximumChroma.Of(series.Mesh, ChromaTable.DefaultStep)).ToList();
        var highest = Highest(tables);
        var interval = Scale.RoundStep(highest, 14);
        var classes = Shades.Classes([.. Enumerable.Range(0, (int)Math.Ceiling(highest / interval) + 1).Select(level => level * interval)]);
        var panels = gamuts.Series.Zip(tables, (series, table) => new Panel(series.Name, new Chart(Scale.Hue, Scale.Lightness)
        {
            Shapes = (canvas, at) =>
            {
                var terrain = Terrain(table);
                for (var level = 0; level < classes.Length; level++)
                {
                    var outlines = MeshSlice.AtLightness(terrain, level * interval).Select(outline => outline.Select(point => at(point.A, point.B)).ToArray());
                    canvas.Path(outlines, classes[level].Pen.Color, new Pen(Ink.Muted, 0.4));
                }
            },
        }.Draw));
        return Figure.Grid(
            "Maximum chroma: contours",
            $"{gamuts.Label}: the highest chroma C* at each hue and lightness. Darker is more colourful.",
            [.. panels],
            tables.Count == 1 ? 0.45 : 0.62,
            classes);
    }

    public static Figure Mountains(Selection gamuts, double step = ChromaTable.DefaultStep)
    {
        var tables = gamuts.Series.Select(series => MaximumChroma.Of(series.Mesh, step)).ToList();
        var top = Math.Ceiling(Highest(tables) / 20) * 20;
        return Figure.Grid(
            "Maximum chroma: mountain range",
            $"{gamuts.Label}: the highest chroma at each hue and lightness, drawn as height and in its own colour.",
            [.. gamuts.Series.Zip(tables, (series, table) => new Panel(series.Name, (canvas, space) => DrawMountains(canvas, space, table, top)))],
            tables.Count == 1 ? 0.55 : 0.76,
            []);
    }

    private static double Highest(List<MaximumChroma> tables) => Math.Max(1, tables.Max(table => table.Chroma.Max(row => row.Max() ?? 0)));

    /// <summary>The hue of a column, where the one after the last is the first again, at 360°.</summary>
    private static double HueAt(MaximumChroma table, int column) => column < table.Hues.Length ? table.Hues[column] : 360;

    private static double? ChromaAt(MaximumChroma table, int row, int column) => table.Chroma[row][column % table.Hues.Length];

    /// <summary>The table as a surface whose height is chroma, so that its slices are the contours. A sunken rim closes them.</summary>
    private static Mesh Terrain(MaximumChroma table)
    {
        int rows = table.Lightnesses.Length + 2, columns = table.Hues.Length + 3;
        List<Lab> vertices = [];
        List<Face> faces = [];
        for (var i = 0; i < rows * columns; i++)
        {
            int row = Math.Clamp(i / columns - 1, 0, rows - 3), column = Math.Clamp(i % columns - 1, 0, columns - 3);
            var isRim = row != i / columns - 1 || column != i % columns - 1;
            vertices.Add(new Lab((isRim ? null : ChromaAt(table, row, column)) ?? -1, HueAt(table, column), table.Lightnesses[row]));
            if (i >= columns && i % columns > 0)
            {
                faces.AddRange(new Face(i, i - 1, i - columns), new Face(i - 1, i - columns - 1, i - columns));
            }
        }

        return new Mesh([.. vertices], [.. faces]);
    }

    private static void DrawMountains(Canvas canvas, OxyRect space, MaximumChroma table, double top)
    {
        var area = space.Deflate(new OxyThickness(48, 8, 54, 48));
        double skew = 0.14 * area.Width, rise = 0.46 * area.Height;
        DrawMountainAxes(canvas, area, top, At);

        // Far to near, so that nearer slopes cover those behind them.
        for (var row = table.Lightnesses.Length - 1; row > 0; row--)
        {
            for (var column = 0; column < table.Hues.Length; column++)
            {
                double left = HueAt(table, column), right = HueAt(table, column + 1), far = table.Lightnesses[row], near = table.Lightnesses[row - 1];
                double farLeft = ChromaAt(table, row, column) ?? 0, farRight = ChromaAt(table, row, column + 1) ?? 0;
                double nearLeft = ChromaAt(table, row - 1, column) ?? 0, nearRight = ChromaAt(table, row - 1, column + 1) ?? 0;
                var chroma = (farLeft + farRight + nearLeft + nearRight) / 4;
                if (chroma > 0)
                {
                    var relief = Math.Clamp((farLeft + nearLeft - farRight - nearRight) / (right - left), -2, 2);
                    canvas.Tile(
                        Shades.Of((far + near) / 2 - 2 * relief, chroma, (left + right) / 2),
                        At(left, far, farLeft), At(right, far, farRight), At(right, near, nearRight), At(left, near, nearLeft));
                }
            }
        }

        ScreenPoint At(double hue, double lightness, double chroma) => new(
            area.Left + hue / 360 * (area.Width - skew) + lightness / 100 * skew,
            area.Bottom - lightness / 100 * rise - chroma / top * (area.Height - rise));
    }

    private static void DrawMountainAxes(Canvas canvas, OxyRect area, double top, Func<double, double, double, ScreenPoint> at)
    {
        var grid = new Pen(Ink.Grid);
        for (double hue = 0; hue <= 360; hue += Scale.Hue.StepFor(area.Width, 45))
        {
            canvas.Line(grid, at(hue, 0, 0), at(hue, 100, 0), at(hue, 100, top));
            canvas.Label(Scale.Number(hue), at(hue, 0, 0) + new ScreenVector(0, 19), Chart.LabelSize, Ink.Muted);
        }

        for (double lightness = 0; lightness <= 100; lightness += 25)
        {
            canvas.Line(grid, at(0, lightness, top), at(0, lightness, 0), at(360, lightness, 0));
            canvas.Label(Scale.Number(lightness), at(360, lightness, 0) + new ScreenVector(8, 0), Chart.LabelSize, Ink.Muted, HorizontalAlignment.Left);
        }

        for (double chroma = 0; chroma <= top; chroma += Scale.RoundStep(top, 5))
        {
            canvas.Line(grid, at(0, 0, chroma), at(0, 100, chroma), at(360, 100, chroma));
            canvas.Label(Scale.Number(chroma), at(0, 0, chroma) + new ScreenVector(-5, 0), Chart.LabelSize, Ink.Muted, HorizontalAlignment.Right);
        }

        canvas.Line(new Pen(Ink.Frame), at(0, 0, top), at(0, 0, 0), at(360, 0, 0), at(360, 100, 0));
        Chart.DrawStrip(canvas, Scale.Hue, hue => (at(hue, 0, 0) + new ScreenVector(0, 2), at(hue, 0, 0) + new ScreenVector(0, 9)));
        canvas.Label(Scale.Hue.Title, at(180, 0, 0) + new ScreenVector(0, 37), Chart.TitleSize, Ink.Text);
        canvas.Label("Chroma C*", at(0, 0, top / 2) + new ScreenVector(-36, 0), Chart.TitleSize, Ink.Text, rotation: -90);
        canvas.Label(Scale.Lightness.Title, new ScreenPoint(area.Right + 37, at(360, 50, 0).Y), Chart.TitleSize, Ink.Text, rotation: -90);
    }
}
