using Gamut.Measurements.Values;

namespace Gamut.Measurements.Tables;

/// <summary>A CGATS keyword, or a title row, which is also kept whole as <paramref name="Prose"/>. A comment has no name.</summary>
internal sealed record Keyword(string Name, string Value, string Prose = "");

/// <summary>A row, with one cell for each field.</summary>
internal sealed record Row(int Line, Cell[] Cells);

/// <summary>Named columns and rows of cells, with the keywords that stand before them.</summary>
internal sealed class Table(TableText source)
{
    public TableText Source => source;

    /// <summary>The first word of a CGATS file, such as CTI3 or GAMUT.</summary>
    public string Identifier { get; init; } = "";

    public List<Keyword> Keywords { get; } = [];

    /// <summary>The line that names the fields.</summary>
    public int HeaderLine { get; set; }

    public List<string> Fields { get; } = [];

    public List<Row> Rows { get; } = [];

    public string? Keyword(string name) => Keywords.Find(keyword => keyword.Name == name)?.Value;

    /// <summary>The index of a field, or -1.</summary>
    public int ColumnOf(string field) => Fields.FindIndex(name => name.Equals(field, StringComparison.OrdinalIgnoreCase));

    public string Text(Row row, int column) => source.Unescaped(row.Cells[column]).Trim('"');

    /// <summary>A finite number, or a refusal that names the file, the line and the column.</summary>
    public double Number(Row row, int column) =>
        Numbers.TryParse(source[row.Cells[column]], out var value)
            ? value
            : throw source.Log.Refuse(Numbers.Fault(Fields[column], source[row.Cells[column]]), Place(row, column));

    public string Place(Row row, int column) => source.Place(row.Line, row.Cells[column]);

    public InvalidInputException RefuseHeader(string reason) => source.Log.Refuse(reason, source.Place(HeaderLine));

    /// <summary>Adds the source's current line.</summary>
    public void AddRow(List<Cell> cells)
    {
        if (Rows.Count == Limits.Patches || Rows.Count * Fields.Count >= Limits.Cells)
        {
            throw source.Refuse(Rows.Count == Limits.Patches ? Limits.TooManyPatches : Limits.TooManyCells);
        }

        var kept = new Cell[Fields.Count];
        cells.CopyTo(0, kept, 0, kept.Length);
        Rows.Add(new Row(source.LineNumber, kept));
    }
}
