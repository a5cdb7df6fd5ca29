using System.Globalization;
using System.Text;
using OxyPlot;
using SkiaSharp;

namespace Gamut.Reports;

/// <summary>Writes SVG with no scripts, style sheets or ids, so that it can stand in any page under any content security policy.</summary>
internal sealed class SvgCanvas : Canvas
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly StringBuilder _svg = new();
    private readonly bool _outlineText;

    private SvgCanvas(bool outlineText) => _outlineText = outlineText;

    /// <summary>A file that needs no font: letters are drawn as shapes, over unseen text that can be searched and copied.</summary>
    public static string Standalone(Figure figure) => new SvgCanvas(outlineText: true).Render(figure);

    /// <summary>An element for a page that supplies the font.</summary>
    public static string Inline(Figure figure) => new SvgCanvas(outlineText: false).Render(figure);

    public override void Path(IEnumerable<IList<ScreenPoint>> outlines, OxyColor? fill, Pen? pen)
    {
        _svg.Append("<path d=\"");
        foreach (var outline in outlines)
        {
            for (var i = 0; i < outline.Count; i++)
            {
                _svg.Append(Invariant, $"{(i == 0 ? 'M' : ' ')}{Math.Round(outline[i].X, 1)} {Math.Round(outline[i].Y, 1)}");
            }

            _svg.Append(fill is null ? "" : "Z");
        }

        _svg.Append('"');
        if (fill is { } color)
        {
            _svg.Append(Invariant, $" fill=\"{Hex(color)}\"");
        }

        if (pen is not null)
        {
            _svg.Append(Invariant, $" stroke=\"{Hex(pen.Color)}\"");
            _svg.Append(pen.Width == SeamWidth ? "" : string.Create(Invariant, $" stroke-width=\"{pen.Width}\""));
            _svg.Append(pen.Dash is null ? "" : $" stroke-dasharray=\"{string.Join(' ', pen.Dash.Select(length => length.ToString("0.#", Invariant)))}\"");
        }

        _svg.Append("/>\n");
    }

    protected override void Text(string text, ScreenPoint start, double size, OxyColor color, double rotation)
    {
        var turn = rotation == 0 ? "" : string.Create(Invariant, $" rotate({rotation:0.#})");
        var place = string.Create(Invariant, $"transform=\"translate({start.X:0.#} {start.Y:0.#}){turn}\" fill=\"{Hex(color)}\"");
        if (!_outlineText)
        {
            AppendText(text, place, size);
            return;
        }

        _svg.Append(Invariant, $"<g {place}>");
        var x = 0.0;
        foreach (var run in Typeface.Runs(text))
        {
            var shift = string.Create(Invariant, $"transform=\"translate({x:0.#})\"");
            if (Typeface.Covers(run))
            {
                using var outline = Typeface.Outline(run, size);
                _svg.Append(Invariant, $"<path {shift} fill-rule=\"nonzero\" d=\"");
                Trace(outline);
                _svg.Append("\"/>");
                shift += " fill-opacity=\"0\"";
            }

            AppendText(run, shift, size);
            x += Typeface.Width(run, size);
        }

        _svg.Append("</g>\n");
    }

    /// <summary>A nested viewport clips without needing an id.</summary>
    protected override void SetClip(OxyRect clippingRectangle)
    {
        var (x, y, width, height) = (clippingRectangle.Left, clippingRectangle.Top, clippingRectangle.Width, clippingRectangle.Height);
        _svg.Append(Invariant, $"<svg x=\"{x:0.#}\" y=\"{y:0.#}\" width=\"{width:0.#}\" height=\"{height:0.#}\" viewBox=\"{x:0.#} {y:0.#} {width:0.#} {height:0.#}\">");
    }

    protected override void ResetClip() => _svg.Append("</svg>");

    private static string Hex(OxyColor color) => $"#{color.ToUint() & 0xFFFFFF:x6}";

    private string Render(Figure figure)
    {
        _svg.Append(Invariant, $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Figure.Width}" height="{figure.Height}" viewBox="0 0 {Figure.Width} {figure.Height}" role="img"
             font-family="'Open Sans',sans-serif" text-rendering="geometricPrecision" fill="none" fill-rule="evenodd" stroke-linejoin="round" stroke-width="{SeamWidth}">
            <title>{PlainText.Escape(figure.Title)}</title><desc>{PlainText.Escape(figure.Caption)}</desc>

            """);
        Box(new OxyRect(0, 0, Figure.Width, figure.Height), OxyColors.White);
        figure.Draw(this);
        return _svg.Append("</svg>\n").ToString();
    }

    /// <summary>Characters that the font lacks are left to the viewer's fonts, held to the width that the layout allowed.</summary>
    private void AppendText(string text, string attributes, double size)
    {
        var fit = Typeface.Covers(text) ? "" : string.Create(Invariant, $" textLength=\"{Typeface.Width(text, size):0.#}\" lengthAdjust=\"spacingAndGlyphs\"");
        _svg.Append(Invariant, $"<text {attributes} font-size=\"{size}\"{fit}>{PlainText.Escape(text)}</text>");
    }

    private void Trace(SKPath outline)
    {
        using var steps = outline.CreateRawIterator();
        Span<SKPoint> points = stackalloc SKPoint[4];
        for (var verb = steps.Next(points); verb != SKPathVerb.Done; verb = steps.Next(points))
        {
            var (command, used) = verb switch
            {
                SKPathVerb.Move => ('M', 0..1),
                SKPathVerb.Line => ('L', 1..2),
                SKPathVerb.Cubic => ('C', 1..4),
                SKPathVerb.Close => ('Z', 0..0),
                _ => ('Q', 1..3),
            };
            _svg.Append(command);
            foreach (var point in points[used])
            {
                _svg.Append(Invariant, $" {point.X:0.##} {point.Y:0.##}");
            }
        }
    }
}
