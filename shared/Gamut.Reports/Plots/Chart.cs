using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Gamut.Reports;

/// <summary>A pair of axes and what is drawn between them, laid out by OxyPlot.</summary>
internal sealed class Chart(Scale x, Scale y)
{
    public const double LabelSize = 11;
    public const double TitleSize = 12;

    private const double Strip = 7;

    private static readonly OxyThickness Margins = new(60, 8, 12, 48);

    private readonly List<(Pen Pen, DataPoint[] Points)> _curves = [];

    /// <summary>Whether a unit is as long on one axis as on the other, so that shapes and areas are true.</summary>
    public bool IsToScale { get; init; }

    /// <summary>Draws over the grid and under the curves, given the mapping from data to the canvas.</summary>
    public Action<Canvas, Func<double, double, ScreenPoint>>? Shapes { get; init; }

    /// <summary>The height that a chart of this width needs for data of this height over width.</summary>
    public static double HeightToScale(double width, double aspect) => (width - Margins.Left - Margins.Right) * aspect + Margins.Top + Margins.Bottom;

    public Chart Add(Pen pen, IEnumerable<DataPoint> points)
    {
        _curves.Add((pen, [.. points]));
        return this;
    }

    public void Draw(Canvas canvas, OxyRect space)
    {
        var widest = Typeface.Width(y.Label(Math.Round(y.Max)), LabelSize);
        var margins = new OxyThickness(Math.Max(Margins.Left, 34 + widest), Margins.Top, Margins.Right, Margins.Bottom);
        var area = space.Deflate(margins);
        if (IsToScale)
        {
            // The frame shrinks to the data's shape.
            var unit = Math.Min(area.Width / x.Span, area.Height / y.Span);
            double spareX = (area.Width - unit * x.Span) / 2, spareY = area.Height - unit * y.Span;
            space = space.Deflate(new OxyThickness(spareX, 0, spareX, spareY));
            area = space.Deflate(margins);
        }

        var model = new PlotModel { Padding = default, PlotMargins = margins, PlotAreaBorderColor = Ink.Frame, TextColor = Ink.Muted };
        model.Axes.Add(new ScaleAxis(x, AxisPosition.Bottom, x.StepFor(area.Width, 40)));
        model.Axes.Add(new ScaleAxis(y, AxisPosition.Left, y.StepFor(area.Height, 30)));
        if (Shapes is not null)
        {
            model.Annotations.Add(new ShapeLayer(Shapes) { Layer = AnnotationLayer.BelowSeries });
        }

        foreach (var (pen, points) in _curves)
        {
            var line = new LineSeries { Color = pen.Color, StrokeThickness = pen.Width, MinimumSegmentLength = 0.5 };
            line.Dashes = pen.Dash?.Select(length => length / pen.Width).ToArray();
            line.Points.AddRange(points);
            model.Series.Add(line);
        }

        IPlotModel plot = model;
        plot.Update(updateData: true);
        plot.Render(canvas, space);
        canvas.Label(x.Title, new ScreenPoint(area.Center.X, area.Bottom + (x.Color is null ? 30 : 37)), TitleSize, Ink.Text);
        canvas.Label(y.Title, new ScreenPoint(space.Left + 12, area.Center.Y), TitleSize, Ink.Text, rotation: -90);

        // OxyPlot would otherwise print the fault in place of the plot.
        if (model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException($"The plot of {y.Title} against {x.Title} could not be drawn.", fault);
        }
    }

    /// <summary>Fills a strip with the colours of a scale, given the two ends of the strip's cross-section at a value.</summary>
    public static void DrawStrip(Canvas canvas, Scale scale, Func<double, (ScreenPoint Near, ScreenPoint Far)> at)
    {
        var parts = scale.Span >= 360 ? 72 : 24;
        for (var i = 0; i < parts && scale.Color is not null; i++)
        {
            var (from, to) = (at(scale.Min + scale.Span * i / parts), at(scale.Min + scale.Span * (i + 1) / parts));
            canvas.Tile(scale.Color(scale.Min + scale.Span * (i + 0.5) / parts), from.Near, to.Near, to.Far, from.Far);
        }
    }

    private sealed class ScaleAxis : LinearAxis
    {
        private readonly Scale _scale;

        public ScaleAxis(Scale scale, AxisPosition position, double step)
        {
            _scale = scale;
            (Position, Minimum, Maximum, MajorStep, MinorStep, FontSize) = (position, scale.Min, scale.Max, step, step, LabelSize);
            (TickStyle, AxisTickToLabelDistance, LabelFormatter) = (TickStyle.None, scale.Color is null ? 5 : Strip + 5, scale.Label);
            (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, Ink.Grid);
        }

        public override void Render(IRenderContext rc, int pass)
        {
            base.Render(rc, pass);
            var area = PlotModel.PlotArea;
            if (pass == 1)
            {
                DrawStrip((Canvas)rc, _scale, value => IsHorizontal()
                    ? (new(Transform(value), area.Bottom + 2), new(Transform(value), area.Bottom + 2 + Strip))
                    : (new(area.Left - 2, Transform(value)), new(area.Left - 2 - Strip, Transform(value))));
            }
        }
    }

    private sealed class ShapeLayer(Action<Canvas, Func<double, double, ScreenPoint>> draw) : TransposableAnnotation
    {
        public override void Render(IRenderContext rc) => draw((Canvas)rc, (x, y) => Transform(new DataPoint(x, y)));
    }
}
