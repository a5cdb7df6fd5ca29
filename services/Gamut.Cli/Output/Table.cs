using System.Globalization;
using System.Text;

namespace Gamut.Cli;

/// <summary>Rows of text and numbers, as aligned columns or as CSV.</summary>
/// <param name="headers">A leading &gt; aligns the column to the right. With all of them empty, there is no header row.</param>
internal sealed class Table(params string[] headers)
{
    private readonly List<object?[]> _rows = [];

    /// <summary>Spaces before each line of the text form.</summary>
    public int Indent { get; init; }

    public void Add(params object?[] cells) => _rows.Add(cells);

    public string ToText()
    {
        var lines = _rows.ConvertAll(row => Array.ConvertAll(row, cell => Terminal.Harmless(Plain(cell))));
        if (Array.Exists(headers, header => header.Length > 1))
        {
            lines.Insert(0, Array.ConvertAll(headers, header => Terminal.Harmless(header.TrimStart('>'))));
        }

        var widths = new int[headers.Length];
        foreach (var line in lines)
        {
            for (var i = 0; i < line.Length; i++)
            {
                widths[i] = Math.Max(widths[i], line[i].Length);
            }
        }

        var text = new StringBuilder();
        foreach (var line in lines)
        {
            var cells = line.Select((cell, i) => headers[i].StartsWith('>') ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]));
            text.Append(' ', Indent).AppendLine(string.Join("  ", cells).TrimEnd());
        }

        return text.ToString();
    }

    public string ToCsv()
    {
        var text = new StringBuilder().AppendJoin(',', headers.Select(header => Field(header.TrimStart('>')))).AppendLine();
        foreach (var row in _rows)
        {
            text.AppendJoin(',', row.Select(Field)).AppendLine();
        }

        return text.ToString();
    }

    private static string Plain(object? cell) => cell is bool truth ? (truth ? "true" : "false") : Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";

    private static string Field(object? cell)
    {
        if (cell is not string text)
        {
            return Plain(cell);
        }

        // A spreadsheet would run text that starts like a formula.
        text = Terminal.Harmless(text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text);
        return text.AsSpan().ContainsAny("\",;") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
