using System.Collections.Immutable;
using Gamut.Colorimetry;
using Gamut.Geometry;
using OxyPlot;

namespace Gamut.Reports;

/// <summary>Projections and slices: the outlines of all gamuts in one plane, to scale.</summary>
internal static class OutlinePlots
{
    private static readonly Direction Light = new("L*", null);
    private static readonly Direction Red = new("a*", 0);
    private static readonly Direction Yellow = new("b*", 90);

    public static Figure Projections(Selection gamuts, params PlotType[] types)
    {
        var planes = types.Select(type => type switch
        {
            PlotType.ProjectionAb => (Name: "a*b*", Across: Red, Up: Yellow),
            PlotType.ProjectionLa => (Name: "L*a*", Across: Red, Up: Light),
            _ => (Name: "L*b*", Across: Yellow, Up: Light),
        }).ToList();
        return Arrange(
            gamuts,
            $"{(planes.Count == 1 ? "Projection" : "Projections")} on {string.Join(" and ", planes.Select(plane => plane.Name))}",
            "the outline of each whole gamut. A colour inside an outline may still be out of gamut, which a slice would show.",
            planes.ConvertAll(plane => new View("", plane.Across, plane.Up, (mesh, project) => Silhouette.Of(mesh, project))));
    }

    public static Figure AtLightness(Selection gamuts, params double[] lightnesses) => Arrange(
        gamuts,
        lightnesses is [var only] ? $"Slice at L* {Scale.Number(only)}" : "Slices by lightness",
        "the colours of one lightness that lie inside each gamut.",
        [.. lightnesses.Select(lightness => new View(
            $"L* {Scale.Number(lightness)}", Red, Yellow, (mesh, project) => Flatten(MeshSlice.AtLightness(mesh, lightness), project)))]);

    public static Figure AtHue(Selection gamuts, params double[] hues) => Arrange(
        gamuts,
        hues is [var only] ? $"Slice at hue {Scale.Number(only)}°" : "Slices by hue",
        "a cut through the neutral axis, with one hue on the right and its opposite on the left.",
        [.. hues.Select(hue => new View(
            "",
            new Direction($"Chroma C* (hue {Scale.Number((hue + 180) % 360)}° left, {Scale.Number(hue)}° right)", hue, IsChroma: true),
            Light,
            (mesh, project) => Flatten(MeshSlice.AtHue(mesh, hue), project)))]);

    private static IEnumerable<DataPoint[]> Flatten(ImmutableArray<ImmutableArray<Lab>> outlines, Func<Lab, DataPoint> project) =>
        outlines.Select(outline => outline.Select(project).ToArray());

    private static Figure Arrange(Selection gamuts, string title, string caption, List<View> views)
    {
        var corners = gamuts.Series.SelectMany(series => series.Corners).ToArray();
        var scales = views.ConvertAll(view => (X: view.Across.ScaleOver(corners), Y: view.Up.ScaleOver(corners)));

        // Panels side by side share one scale.
        var widest = scales.Max(pair => pair.X.Span);
        var panels = views.Zip(scales, (view, pair) =>
        {
            var spare = (widest - pair.X.Span) / 2;
            var outlines = gamuts.Series
                .SelectMany(series => view.Outlines(series.Mesh, color => new DataPoint(view.Across.Of(color), view.Up.Of(color))).Select(points => (series.Pen, points)))
                .ToList();
            var (x, y) = (pair.X with { Min = pair.X.Min - spare, Max = pair.X.Max + spare }, pair.Y);
            var chart = new Chart(x, y)
            {
                IsToScale = true,
                Shapes = outlines.Count > 0 ? null : (canvas, at) => canvas.Label("No colours here", at(x.Min + x.Span / 2, y.Min + y.Span / 2), 12, Ink.Muted),
            };
            outlines.ForEach(outline => chart.Add(outline.Pen, outline.points));
            return new Panel(views.Count > 1 ? view.Heading : "", chart.Draw);
        }).ToList();

        var columns = Math.Min(panels.Count, 2);
        var height = Chart.HeightToScale(Figure.Inner / columns, scales.Max(pair => pair.Y.Span) / widest);
        return new Figure(title, $"{gamuts.Label}: {caption}", panels, columns, Math.Min(height, columns == 1 ? 470 : 330), gamuts.Legend);
    }

    private sealed record View(string Heading, Direction Across, Direction Up, Func<Mesh, Func<Lab, DataPoint>, IEnumerable<DataPoint[]>> Outlines);

    /// <summary>An axis of a plane: towards a hue, or lightness if there is none.</summary>
    private sealed record Direction(string Title, double? Hue, bool IsChroma = false)
    {
        public double Of(Lab color) => Hue is { } hue ? color.A * double.CosPi(hue / 180) + color.B * double.SinPi(hue / 180) : color.L;

        public Scale ScaleOver(Lab[] colors) => Hue is { } hue
            ? Scale.Opponent(Title, hue, colors.Select(Of)) with { Label = value => Scale.Number(IsChroma ? Math.Abs(value) : value) }
            : Scale.Lightness.Including(colors.Select(Of));
    }
}
