using OxyPlot;

namespace Gamut.Reports;

/// <summary>One plot of a figure, drawn into the space under its heading.</summary>
internal sealed record Panel(string Heading, Action<Canvas, OxyRect> Draw);

/// <summary>An entry of a legend: a line, or a patch in the pen's colour.</summary>
internal sealed record Key(string Text, Pen Pen, bool IsPatch = false);

/// <summary>A title, a caption, a grid of panels and a legend. Text wraps and the figure grows, so names of any length fit.</summary>
internal sealed class Figure
{
    public const double Width = 780;
    public const double Inner = Width - 2 * Margin;

    private const double Margin = 12;
    private const double TitleSize = 17;
    private const double TextSize = 12.5;
    private const double Line = TextSize * Typeface.LineHeight;

    private readonly List<Action<Canvas>> _parts = [];
    private readonly (IReadOnlyList<Panel> Panels, int Columns, double PanelHeight, IReadOnlyList<Key> Legend) _layout;
    private double _top = Margin;

    public Figure(string title, string caption, IReadOnlyList<Panel> panels, int columns, double panelHeight, IReadOnlyList<Key> legend)
    {
        (Title, Caption, _layout) = (title, caption, (panels, columns, panelHeight, legend));
        AddText(title, TitleSize, Ink.Text);
        AddText(caption, TextSize, Ink.Muted);
        _top += 6;
        foreach (var row in panels.Chunk(columns))
        {
            AddRow(row, Inner / columns, panelHeight);
        }

        AddLegend([.. legend.Where(key => key.IsPatch)]);
        AddLegend([.. legend.Where(key => !key.IsPatch)]);
        Height = Math.Ceiling(_top + Margin);
    }

    public string Title { get; }

    public string Caption { get; }

    public double Height { get; }

    /// <summary>One panel at full width, or several two abreast.</summary>
    /// <param name="aspect">A panel's height over its width.</param>
    public static Figure Grid(string title, string caption, IReadOnlyList<Panel> panels, double aspect, IReadOnlyList<Key> legend)
    {
        var columns = Math.Min(panels.Count, 2);
        return new Figure(title, caption, panels, columns, Math.Min(460, aspect * Inner / columns), legend);
    }

    public void Draw(Canvas canvas) => _parts.ForEach(part => part(canvas));

    /// <summary>The same panels in as few figures as fit the height, each with the title and legend.</summary>
    public IEnumerable<Figure> Split(double height)
    {
        var rows = _layout.Panels.Chunk(_layout.Columns).ToArray();
        for (var each = rows.Length; ; each--)
        {
            var figures = rows.Chunk(each)
                .Select(some => new Figure(Title, Caption, [.. some.SelectMany(row => row)], _layout.Columns, _layout.PanelHeight, _layout.Legend))
                .ToList();
            if (each == 1 || figures.All(figure => figure.Height <= height))
            {
                return figures;
            }
        }
    }

    private void AddText(string text, double size, OxyColor color)
    {
        var (lines, y) = (PlainText.Wrap(text, size, Inner), _top);
        _parts.Add(canvas => canvas.Write(lines, Margin, y, size, color));
        _top += lines.Count * size * Typeface.LineHeight + 2;
    }

    private void AddRow(Panel[] row, double width, double height)
    {
        var headings = row.Select(panel => PlainText.Wrap(panel.Heading, TextSize, width - 16, maxLines: 3)).ToArray();
        var y = _top + 4 + headings.Max(lines => lines.Count) * Line;
        _parts.Add(canvas =>
        {
            for (var i = 0; i < row.Length; i++)
            {
                canvas.Write(headings[i], Margin + (i + 0.5) * width, y - headings[i].Count * Line, TextSize, Ink.Text, HorizontalAlignment.Center);
                row[i].Draw(canvas, new OxyRect(Margin + i * width, y, width, height));
            }
        });
        _top = y + height + 4;
    }

    private void AddLegend(Key[] keys)
    {
        double x = Margin, rowHeight = 0;
        foreach (var key in keys)
        {
            var indent = key.IsPatch ? 20 : 50;
            var lines = PlainText.Wrap(key.Text, TextSize, Inner - indent);
            var width = indent + lines.Max(line => Typeface.Width(line, TextSize));
            if (x > Margin && x + width > Width - Margin)
            {
                (x, _top, rowHeight) = (Margin, _top + rowHeight, 0);
            }

            var at = new ScreenPoint(x, _top + Line / 2);
            _parts.Add(canvas =>
            {
                if (key.IsPatch)
                {
                    canvas.Box(new OxyRect(at.X, at.Y - 7, 14, 14), key.Pen.Color, new Pen(Ink.Frame));
                }
                else
                {
                    canvas.Line(key.Pen, at, new ScreenPoint(at.X + 42, at.Y));
                }

                canvas.Write(lines, at.X + indent, at.Y - Line / 2, TextSize, Ink.Text);
            });
            rowHeight = Math.Max(rowHeight, lines.Count * Line + 4);
            x += lines.Count > 1 ? Inner : width + (key.IsPatch ? 14 : 24);
        }

        _top += rowHeight;
    }
}
