using Gamut.Colorimetry;
using OxyPlot;

namespace Gamut.Reports;

/// <summary>Each gamut's surface in its own colours, all from one viewpoint and on one scale.</summary>
internal static class SurfacePlot
{
    private const double Turn = 20;
    private const double Tilt = 20;

    public static Figure Of(Selection gamuts)
    {
        var corners = gamuts.Series.SelectMany(series => series.Corners).ToArray();
        var floor = (A: Rounded(corners.Select(color => color.A)), B: Rounded(corners.Select(color => color.B)));
        var reference = gamuts.Series[0];
        var outline = gamuts.Series.Count > 1 ? Silhouette.Of(reference.Mesh, Project).ToArray() : [];
        return Figure.Grid(
            "Surface in CIELAB",
            $"{gamuts.Label}, in colours as near as a screen or this page can show.",
            [.. gamuts.Series.Select(series => new Panel(series.Name, (canvas, space) =>
            {
                var place = Fit(space.Deflate(new OxyThickness(42, 14, 34, 24)), [.. corners, .. Frame(floor.A, floor.B)]);
                DrawAxes(canvas, floor.A, floor.B, color => place(Project(color)));
                DrawFaces(canvas, series, place);
                if (series != reference)
                {
                    canvas.Path(outline.Select(points => points.Select(place).ToArray()), null, reference.Pen);
                }
            }))],
            0.74,
            gamuts.Series.Count > 1 ? [reference.Key with { Text = $"Outline of {reference.Name}" }] : []);
    }

    private static (double Min, double Max) Rounded(IEnumerable<double> values) =>
        (Math.Min(0, Math.Floor(values.Min() / 10) * 10), Math.Max(20, Math.Ceiling(values.Max() / 10) * 10));

    private static Lab[] Frame((double Min, double Max) a, (double Min, double Max) b) =>
        [new(100, a.Min, b.Min), new(0, a.Min, b.Min), new(0, a.Max, b.Min), new(0, a.Max, b.Max), new(0, a.Min, b.Max)];

    private static double Away(Lab color) => color.B * double.CosPi(Turn / 180) - color.A * double.SinPi(Turn / 180);

    private static DataPoint Project(Lab color) => new(
        color.A * double.CosPi(Turn / 180) + color.B * double.SinPi(Turn / 180),
        color.L * double.CosPi(Tilt / 180) + Away(color) * double.SinPi(Tilt / 180));

    private static Func<DataPoint, ScreenPoint> Fit(OxyRect area, Lab[] colors)
    {
        var points = Array.ConvertAll(colors, Project);
        double left = points.Min(p => p.X), right = points.Max(p => p.X), bottom = points.Min(p => p.Y), top = points.Max(p => p.Y);
        var unit = Math.Min(area.Width / (right - left), area.Height / (top - bottom));
        return point => new ScreenPoint(area.Center.X + unit * (point.X - (left + right) / 2), area.Center.Y - unit * (point.Y - (top + bottom) / 2));
    }

    private static void DrawFaces(Canvas canvas, Series series, Func<DataPoint, ScreenPoint> place)
    {
        var vertices = series.Mesh.Vertices;
        var faces = series.Mesh.Faces
            .Select(face => (Lab[])[vertices[face.A], vertices[face.B], vertices[face.C]])
            .Select(face => (Points: Array.ConvertAll(face, color => place(Project(color))), Middle: new Lab(face.Average(c => c.L), face.Average(c => c.A), face.Average(c => c.B))))
            .Where(face => (face.Points[1].X - face.Points[0].X) * (face.Points[2].Y - face.Points[0].Y) > (face.Points[1].Y - face.Points[0].Y) * (face.Points[2].X - face.Points[0].X))
            .OrderByDescending(face => Away(face.Middle) * double.CosPi(Tilt / 180) - face.Middle.L * double.SinPi(Tilt / 180));
        foreach (var (points, middle) in faces)
        {
            canvas.Path([points], Shades.Of(middle), new Pen(Shades.Of(middle with { L = middle.L - 5 }), Canvas.SeamWidth));
        }
    }

    private static void DrawAxes(Canvas canvas, (double Min, double Max) a, (double Min, double Max) b, Func<Lab, ScreenPoint> at)
    {
        var grid = new Pen(Ink.Grid);
        var step = Scale.RoundStep(Math.Max(a.Max - a.Min, b.Max - b.Min), 6);
        foreach (var value in Ticks(a))
        {
            canvas.Line(grid, at(new(0, value, b.Min)), at(new(0, value, b.Max)));
            canvas.Label(Scale.Number(value), at(new(0, value, b.Min)) + new ScreenVector(-6, 10), Chart.LabelSize, Ink.Muted);
        }

        foreach (var value in Ticks(b))
        {
            canvas.Line(grid, at(new(0, a.Min, value)), at(new(0, a.Max, value)));
            canvas.Label(Scale.Number(value), at(new(0, a.Max, value)) + new ScreenVector(8, 3), Chart.LabelSize, Ink.Muted, HorizontalAlignment.Left);
        }

        for (var lightness = 0; lightness <= 100; lightness += 25)
        {
            canvas.Line(grid, at(new(lightness, a.Min, b.Min)), at(new(lightness, a.Min, b.Min)) + new ScreenVector(6, 0));
            canvas.Label(Scale.Number(lightness), at(new(lightness, a.Min, b.Min)) + new ScreenVector(-5, -2), Chart.LabelSize, Ink.Muted, HorizontalAlignment.Right);
        }

        var frame = Array.ConvertAll(Frame(a, b), color => at(color));
        canvas.Line(new Pen(Ink.Frame), [.. frame, frame[1]]);
        canvas.Label("L*", at(new(50, a.Min, b.Min)) + new ScreenVector(-32, -2), Chart.TitleSize, Ink.Text);
        canvas.Label("a*", at(new(0, (a.Min + a.Max) / 2, b.Min)) + new ScreenVector(-12, 27), Chart.TitleSize, Ink.Text);
        canvas.Label("b*", at(new(0, a.Max, (b.Min + b.Max) / 2)) + new ScreenVector(44, 14), Chart.TitleSize, Ink.Text);

        // The ends are left bare, where the labels of two axes would meet.
        IEnumerable<double> Ticks((double Min, double Max) range) =>
            Enumerable.Range(-6, 13).Select(i => i * step).Where(value => value > range.Min && value < range.Max);
    }
}
