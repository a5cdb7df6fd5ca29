using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using SheetCell = SpreadCheetah.Cell;

namespace Gamut.Reports;

/// <summary>A sheet for each section. Numbers keep their full precision, and text is stored as text, never as a formula.</summary>
internal sealed class WorkbookWriter(Spreadsheet book)
{
    /// <summary>The most that a spreadsheet's cell holds.</summary>
    private const int MaxText = 32_000;

    private const double TextWidth = 44;
    private const double NumberWidth = 17;

    private readonly StyleId _heading = book.AddStyle(new Style { Font = { Bold = true, Size = 13 } });
    private readonly StyleId _wrapped = book.AddStyle(new Style { Alignment = { WrapText = true, Vertical = VerticalAlignment.Top } });
    private readonly Dictionary<string, StyleId> _formats = [];
    private int _row;

    /// <summary>The library's methods are asynchronous, but on a memory stream they never wait.</summary>
    public static byte[] Write(Document document) => WriteAsync(document).GetAwaiter().GetResult();

    private static async Task<byte[]> WriteAsync(Document document)
    {
        using var stream = new MemoryStream();
        await using (var book = await Spreadsheet.CreateNewAsync(stream))
        {
            var writer = new WorkbookWriter(book);
            foreach (var (index, section) in document.Sections.Index())
            {
                await writer.AddSheet(index > 0 ? section : section with { Blocks = [new Heading(document.Title), new Paragraph(document.Subtitle), .. section.Blocks] });
            }

            await book.FinishAsync();
        }

        return stream.ToArray();
    }

    private static SheetCell Text(string text, StyleId style) => new(PlainText.Clean(text[..Math.Min(text.Length, MaxText)]), style);

    private async Task AddSheet(Section section)
    {
        var tables = section.Blocks.OfType<Table>().ToList();
        var widths = Enumerable.Range(0, tables.Select(table => table.Columns).Append(2).Max())
            .Select(column => tables.Where(table => column < table.Columns).Select(table => WidthOf(table, column)).DefaultIfEmpty(TextWidth).Max())
            .ToArray();
        var options = new WorksheetOptions { FrozenRows = section.Blocks is [Table] ? 1 : null };
        foreach (var (column, width) in widths.Index())
        {
            options.Column(column + 1).Width = width;
        }

        await book.StartWorksheetAsync(section.Title, options);
        _row = 0;
        foreach (var block in section.Blocks)
        {
            await (block switch
            {
                Heading title => AddRow([Text(title.Text, _heading)], new RowOptions { Height = 22 }),
                Paragraph paragraph => AddParagraph(paragraph.Text, widths[..Math.Min(widths.Length, 7)]),
                _ => AddTable((Table)block, widths),
            });
        }
    }

    private static double WidthOf(Table table, int column) =>
        table.IsNumeric(column) ? NumberWidth : table.Header.Count == 0 && column > 0 ? 2 * TextWidth : TextWidth;

    /// <summary>Not every spreadsheet fits a row to its wrapped text. Widths are in digits of about 7 pixels, and heights in points.</summary>
    private static RowOptions? Fit(IEnumerable<(string Text, double Width)> cells) =>
        cells.Max(cell => cell.Text.Length < 8 ? 1 : PlainText.Wrap(cell.Text, 15.5, 7 * cell.Width).Count) is > 1 and var lines
            ? new RowOptions { Height = Math.Min(400, 15 * lines) }
            : null;

    private async Task AddParagraph(string text, double[] widths)
    {
        await AddRow([Text(text, _wrapped)], Fit([(text, widths.Sum())]));
        book.MergeCells($"A{_row}:{SpreadsheetUtility.GetColumnName(widths.Length)}{_row}");
    }

    private async Task AddTable(Table table, double[] widths)
    {
        if (table.Header.Count > 0)
        {
            await AddRow([.. table.Header.Select((text, column) => Text(text, book.AddStyle(new Style
            {
                Font = { Bold = true },
                Fill = { Color = System.Drawing.Color.FromArgb(Ink.Band.R, Ink.Band.G, Ink.Band.B) },
                Alignment = { WrapText = true, Horizontal = table.IsNumeric(column) ? HorizontalAlignment.Right : HorizontalAlignment.Left },
            })))], Fit(table.Header.Zip(widths)));
        }

        foreach (var cells in table.Rows)
        {
            await AddRow([.. cells.Select(CellOf)], Fit(cells.Select(cell => cell.Text).Zip(widths)));
        }

        await AddRow([]);
    }

    private SheetCell CellOf(Cell cell) =>
        cell.Value is { } value ? new SheetCell(value, StyleOf(cell.Format!)) : cell.Text == "" ? default : Text(cell.Text, _wrapped);

    private StyleId StyleOf(string format) => _formats.TryGetValue(format, out var style)
        ? style
        : _formats[format] = book.AddStyle(new Style { Format = NumberFormat.Custom(format), Alignment = { Vertical = VerticalAlignment.Top } });

    private async Task AddRow(SheetCell[] cells, RowOptions? options = null)
    {
        await book.AddRowAsync(cells, options);
        _row++;
    }
}
