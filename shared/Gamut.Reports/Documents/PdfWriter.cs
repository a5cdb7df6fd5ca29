using OxyPlot;
using SkiaSharp;

namespace Gamut.Reports;

/// <summary>Flows a document down A4 pages, in the figures' units, with text as text and plots as vectors.</summary>
internal sealed class PdfWriter
{
    private const float A4Width = 595.28f;
    private const float A4Height = 841.89f;
    private const double Left = 78;
    private const double Top = 70;
    private const double Width = Figure.Inner;
    private const double PageWidth = Width + 2 * Left;
    private const double Bottom = PageWidth * A4Height / A4Width - 88;
    private const double TallestFigure = Bottom - Top - 70;
    private const double TextSize = 14;
    private const double CellSize = 12.5;
    private const double CellLine = CellSize * Typeface.LineHeight;
    private const double Padding = 7;

    private readonly List<List<Action<SkiaCanvas>>> _pages = [[]];

    /// <summary>Headings wait here for what follows them, so that none ends a page.</summary>
    private readonly List<(double Height, Action<SkiaCanvas, double> Draw)> _headings = [];
    private double _y = Top;

    public static byte[] Write(Document document)
    {
        var writer = new PdfWriter();
        writer.AddText(document.Title, 28, Ink.Accent);
        writer.AddText(document.Subtitle, TextSize, Ink.Muted);
        foreach (var section in document.Sections)
        {
            writer.AddHeading(section.Title, isSection: true);
            foreach (var block in section.Blocks)
            {
                writer.Add(block);
            }
        }

        return writer.Save(document.Title);
    }

    private byte[] Save(string title)
    {
        using var stream = new MemoryStream();
        using (var pdf = SKDocument.CreatePdf(stream, new SKDocumentPdfMetadata { Title = PlainText.Clean(title), Creator = GamutReport.Tool, RasterDpi = 72 }))
        {
            foreach (var (index, page) in _pages.Index())
            {
                var target = pdf.BeginPage(A4Width, A4Height);
                target.Scale((float)(A4Width / PageWidth));
                var canvas = new SkiaCanvas(target);
                page.ForEach(part => part(canvas));
                canvas.Write(PlainText.Wrap(title, 11, Width - 110, maxLines: 1), Left, Bottom + 26, 11, Ink.Muted);
                canvas.Write([$"Page {index + 1} of {_pages.Count}"], Left + Width, Bottom + 26, 11, Ink.Muted, HorizontalAlignment.Right);
                pdf.EndPage();
            }

            pdf.Close();
        }

        return stream.ToArray();
    }

    private bool Fits(double height) => _y + _headings.Sum(heading => heading.Height) + height <= Bottom;

    private void NewPage()
    {
        _pages.Add([]);
        _y = Top;
    }

    private void Place(double height, Action<SkiaCanvas, double> draw)
    {
        if (!Fits(height))
        {
            NewPage();
        }

        foreach (var part in _headings.Append((Height: height, Draw: draw)))
        {
            var top = _y;
            _pages[^1].Add(canvas => part.Draw(canvas, top));
            _y += part.Height;
        }

        _headings.Clear();
    }

    private void Add(Block block)
    {
        switch (block)
        {
            case Heading heading:
                AddHeading(heading.Text, isSection: false);
                break;
            case Paragraph { Tone: Tone.Note } note:
                AddText(note.Text, CellSize, Ink.Muted);
                break;
            case Paragraph paragraph:
                AddText(paragraph.Text, TextSize, Ink.Text, paragraph.Tone switch { Tone.Finding => Ink.Band, Tone.Warning => Ink.Warning, _ => null });
                break;
            case Table table:
                AddTable(table);
                break;
            case Picture picture:
                foreach (var figure in picture.Make().Split(TallestFigure))
                {
                    // A legend of many long names can make even one row of panels taller than a page.
                    var scale = Math.Min(1, TallestFigure / figure.Height);
                    Place(figure.Height * scale, (canvas, top) => canvas.Draw(figure, Left - scale * (Figure.Width - Width) / 2, top, scale));
                }

                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(block));
        }
    }

    private void AddHeading(string text, bool isSection)
    {
        var (size, space) = isSection ? (20, 20) : (16, 8);
        var lines = PlainText.Wrap(text, size, Width);
        var end = space + lines.Count * size * Typeface.LineHeight + 3;
        _headings.Add((end + (isSection ? 12 : 4), Draw));

        void Draw(Canvas canvas, double top)
        {
            canvas.Write(lines, Left, top + space, size, isSection ? Ink.Accent : Ink.Text);
            if (isSection)
            {
                canvas.Line(new Pen(Ink.Accent, 1.5), new(Left, top + end), new(Left + Width, top + end));
            }
        }
    }

    private void AddText(string text, double size, OxyColor color, OxyColor? ground = null)
    {
        var inset = ground is null ? 0 : 10;
        foreach (var lines in PlainText.Wrap(text, size, Width - 2 * inset).Chunk(20))
        {
            var height = lines.Length * size * Typeface.LineHeight + 2 * inset;
            Place(height, (canvas, top) =>
            {
                if (ground is { } fill)
                {
                    canvas.Box(new OxyRect(Left, top, Width, height), fill);
                }

                canvas.Write(lines, Left + inset, top + inset, size, color);
            });
        }

        _y += 9;
    }

    private void AddTable(Table table)
    {
        var widths = ColumnWidths(table);
        var header = Lay(table.Header, isHeader: true).ToList();
        var rows = table.Rows.SelectMany(row => Lay([.. row.Select(cell => cell.Text)], isHeader: false)).ToList();
        foreach (var (index, row) in rows.Index())
        {
            // A short table stays on one page, and a long one repeats its header.
            var height = index > 0 ? row.Height : header.Concat(rows.Sum(each => each.Height) < 300 ? rows : rows.Take(2)).Sum(each => each.Height);
            var breaks = !Fits(height);
            if (breaks)
            {
                NewPage();
            }

            foreach (var part in breaks || index == 0 ? header.Append(row) : [row])
            {
                Place(part.Height, part.Draw);
            }
        }

        _y += 10;

        // A row of very many lines is cut into parts that each fit a page.
        IEnumerable<(double Height, Action<SkiaCanvas, double> Draw)> Lay(IReadOnlyList<string> cells, bool isHeader)
        {
            var parts = cells.Select((text, column) => PlainText.Wrap(text, CellSize, widths[column] - 2 * Padding).Chunk(20).ToArray()).ToArray();
            for (var part = 0; parts.Any(cell => part < cell.Length); part++)
            {
                var lines = Array.ConvertAll(parts, cell => cell.ElementAtOrDefault(part) ?? []);
                var height = lines.Max(cell => cell.Length) * CellLine + 9;
                yield return (height, (canvas, top) => DrawRow(canvas, table, new OxyRect(Left, top, Width, height), widths, lines, isHeader));
            }
        }
    }

    private static void DrawRow(Canvas canvas, Table table, OxyRect row, double[] widths, string[][] cells, bool isHeader)
    {
        if (isHeader)
        {
            canvas.Box(row, Ink.Band);
        }
        else if (cells[0].Length > 0)
        {
            // A row with no name continues the one above.
            canvas.Line(new Pen(Ink.Grid), row.TopLeft, row.TopRight);
        }

        var x = row.Left;
        foreach (var (column, lines) in cells.Index())
        {
            var color = isHeader ? Ink.Accent : column == 0 && table.Header.Count == 0 ? Ink.Muted : Ink.Text;
            var (edge, align) = table.IsNumeric(column) ? (x + widths[column] - Padding, HorizontalAlignment.Right) : (x + Padding, HorizontalAlignment.Left);
            canvas.Write(lines, edge, isHeader ? row.Bottom - 4.5 - lines.Length * CellLine : row.Top + 4.5, CellSize, color, align);
            x += widths[column];
        }
    }

    /// <summary>Numbers never wrap. Text columns share what is left, the narrowest taking what it needs first.</summary>
    private static double[] ColumnWidths(Table table)
    {
        if (table.Header.Count == 0)
        {
            return [0.27 * Width, 0.73 * Width];
        }

        var columns = Enumerable.Range(0, table.Columns).ToArray();
        var widths = Array.ConvertAll(columns, column =>
            table.Rows.Select(row => row[column].Text).Concat(table.Header[column].Split(' ')).Max(text => Typeface.Width(text, CellSize)) + 2 * Padding + 1);
        var texts = columns.Where(column => !table.IsNumeric(column)).OrderBy(column => widths[column]).ToArray();
        var left = Width - columns.Except(texts).Sum(column => widths[column]);
        foreach (var (index, column) in texts.Index())
        {
            widths[column] = Math.Min(widths[column], left / (texts.Length - index));
            left -= widths[column];
        }

        return Array.ConvertAll(widths, width => width + left / widths.Length);
    }
}
