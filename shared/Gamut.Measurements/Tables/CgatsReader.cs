using Gamut.Measurements.Values;

namespace Gamut.Measurements.Tables;

/// <summary>The syntax of CGATS.17 and its relatives, also after a trip through a spreadsheet.</summary>
internal sealed class CgatsReader
{
    private const string BeginFormat = "BEGIN_DATA_FORMAT";
    private const string EndFormat = "END_DATA_FORMAT";
    private const string BeginData = "BEGIN_DATA";
    private const string EndData = "END_DATA";
    private const string Padding = " \t\",;\u00A0\uFEFF\0";

    private readonly TableText _source;
    private readonly List<Cell> _cells = [];
    private char _separator = '\t';
    private bool _formatHasGaps;
    private bool _rowsAreSeparated;

    private CgatsReader(TableText source) => _source = source;

    public static bool HasDataFormat(string text) => text.Contains(BeginFormat, StringComparison.OrdinalIgnoreCase);

    public static bool HasIdentifier(ReadOnlySpan<char> start) =>
        start.StartsWith("CGATS") || start.StartsWith("ISO28178") || start.StartsWith("CTI3") || start.StartsWith("ECI2002");

    /// <summary>The file's tables: at least one. Wrong declared counts are warnings in the log.</summary>
    public static List<Table> Read(ReadOnlySpan<byte> bytes, ReadLog log) => Read(new TableText(TextDecoder.Decode(bytes), log));

    /// <summary>With <paramref name="skim"/>, rows are passed over unless they say how they were measured.</summary>
    public static List<Table> Read(TableText source, bool skim = false) => new CgatsReader(source).ReadTables(skim);

    private List<Table> ReadTables(bool skim)
    {
        var tables = new List<Table>();
        Table? table = null;
        while (_source.NextLine())
        {
            if (_source[_source.Line].TrimStart(Padding).IsEmpty)
            {
                continue;
            }

            var keyword = ReadKeyword();
            table ??= new Table(_source) { Identifier = tables.Count > 0 ? tables[0].Identifier : keyword.Name };
            switch (keyword.Name)
            {
                case BeginFormat:
                    ReadFormat(table, keyword.Value);
                    break;
                case BeginData when tables.Count == Limits.Parts:
                    throw _source.Refuse("it has more than 1,000 tables, which is the limit");
                case BeginData:
                    ReadRows(table, skim && !table.Fields.Exists(Header.IsStatement));
                    tables.Add(table);
                    table = null;
                    break;
                case EndData:
                    throw _source.Refuse($"{EndData} has no {BeginData} before it");
                case [>= '0' and <= '9', ..] when tables.Count > 0:
                    throw _source.Refuse($"there are values after {EndData}");
                default:
                    table.Keywords.Add(table.Keywords.Count < 10_000 ? keyword : throw _source.Refuse($"there are over 10,000 lines without {BeginData}"));
                    break;
            }
        }

        // Anything but comments after the last table is the start of another.
        if (tables.Count == 0 || table?.Fields.Count > 0 || table?.Keywords.Exists(keyword => keyword.Name == "NUMBER_OF_FIELDS") == true)
        {
            throw CutOff(BeginData);
        }

        if (table?.Keywords.Find(keyword => keyword.Name != "") is { } stray)
        {
            _source.Log.Warn($"{ReadLog.Quote(stray.Name)} follows the last table and was ignored. The file may be cut off");
        }

        return tables;
    }

    private Keyword ReadKeyword()
    {
        var line = _source[_source.Line].TrimStart(Padding);
        if (line[0] == '#')
        {
            return new Keyword("", line[1..].ToString());
        }

        var length = NameLength(line);
        var value = line[length..];
        var afterQuotes = value.LastIndexOf('"') + 1;
        if (value[afterQuotes..].IndexOf('#') is >= 0 and var comment)
        {
            value = value[..(afterQuotes + comment)];
        }

        return new Keyword(line[..length].ToString().ToUpperInvariant(), value.Trim(Padding).ToString().Replace("\"\"", "\"", StringComparison.Ordinal));
    }

    private static int NameLength(ReadOnlySpan<char> line)
    {
        var length = 0;
        while (length < line.Length && !TableText.IsSpace(line[length]) && line[length] is not ('"' or ',' or ';' or '#'))
        {
            length++;
        }

        return length;
    }

    private void ReadFormat(Table table, string sameLine)
    {
        if (table.Fields.Count > 0)
        {
            throw _source.Refuse($"a second {BeginFormat} comes before any {BeginData}");
        }

        (_separator, _formatHasGaps, _rowsAreSeparated) = ('\t', false, false);
        for (var line = sameLine; ; line = NextFormatLine())
        {
            foreach (var field in ReadLog.Printable(line).Replace('"', ' ').Replace('\u00A0', ' ').Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries))
            {
                if (field.Equals(EndFormat, StringComparison.OrdinalIgnoreCase))
                {
                    return;
                }

                if (field == BeginData || table.Fields.Count == Limits.Columns)
                {
                    throw _source.Refuse(field == BeginData ? $"{EndFormat} is missing" : Limits.TooManyColumns);
                }

                table.HeaderLine = table.Fields.Count == 0 ? _source.LineNumber : table.HeaderLine;
                table.Fields.Add(field);
            }

            _separator = line.Contains(';') ? ';' : line.Contains(',') ? ',' : _separator;
            _formatHasGaps |= line.AsSpan().IndexOf([_separator, _separator]) >= 0;
        }
    }

    private string NextFormatLine() =>
        _source.NextLine() ? _source[_source.Line].ToString().Split('#')[0].Trim().TrimEnd(',', ';') : throw CutOff(EndFormat);

    private void ReadRows(Table table, bool skip)
    {
        if (table.Fields.Count == 0)
        {
            throw _source.Refuse($"no columns are named between {BeginFormat} and {EndFormat}");
        }

        if (skip)
        {
            _source.SkipTo(EndData);
        }

        while (_source.NextLine())
        {
            var line = _source[_source.Line].TrimStart(Padding);
            if (line.IsEmpty || _source[_source.Line].TrimStart() is ['#', ..] or ['"', '#', ' ', ..])
            {
                continue;
            }

            if (line[0] is 'E' or 'e' && line[..NameLength(line)].Equals(EndData, StringComparison.OrdinalIgnoreCase))
            {
                if (!skip)
                {
                    CheckCount(table, "NUMBER_OF_FIELDS", table.Fields.Count, "columns");
                    CheckCount(table, "NUMBER_OF_SETS", table.Rows.Count, "rows");
                }

                return;
            }

            if (!SplitRow(table.Fields.Count))
            {
                throw _source.Line.End == _source.Text.Length
                    ? CutOff(EndData)
                    : _source.Refuse($"the row has {_cells.Count} values, but {table.Fields.Count} columns are named, from {table.Fields[0]} to {table.Fields[^1]}");
            }

            table.AddRow(_cells);
        }

        throw CutOff(EndData);
    }

    // Separators come first, because a spreadsheet drops the quotes round "Patch 1" and leaves nothing of "".
    private bool SplitRow(int fields)
    {
        var stretch = _source.Line;
        if (_source[stretch].Contains(_separator) || _source[stretch][0] == '"')
        {
            _source.Split(_separator, _cells);
            DropComment(fields);
            while (_cells.Count > fields && _cells[^1].Length == 0)
            {
                _cells.RemoveAt(_cells.Count - 1);
            }

            if (_cells.Count != fields || _formatHasGaps)
            {
                _cells.RemoveAll(cell => cell.Length == 0);
            }

            if (_cells.Count == fields)
            {
                // A comment may follow the last value after a space.
                _cells[^1] = _source[_cells[^1]].IndexOf(" #") is > 0 and var comment ? _cells[^1] with { Length = comment } : _cells[^1];
                return _rowsAreSeparated = true;
            }

            // Cutting such a row at its spaces too could make up for a missing value with half of a name.
            if (_cells.Count > 1 && (_separator != '\t' || _rowsAreSeparated))
            {
                return false;
            }

            stretch = _cells.Count == 1 ? _cells[0] : stretch;
        }

        _source.SplitWords(stretch, _cells);
        DropComment(fields);
        return _cells.Count == fields;
    }

    private void DropComment(int fields)
    {
        if (_cells.Count > fields && _source[_cells[fields]] is ['#', ..])
        {
            _cells.RemoveRange(fields, _cells.Count - fields);
        }
    }

    private void CheckCount(Table table, string keyword, int found, string what)
    {
        if (table.Keyword(keyword) is { } declared && !(Numbers.TryParse(declared, out var count) && count == found))
        {
            _source.Log.Warn($"{keyword} is {ReadLog.Quote(declared)}, but there are {found} {what}; those were read");
        }
    }

    private InvalidInputException CutOff(string missing) => _source.Refuse($"the file ends without {missing}, so it is cut off. Export or copy it again");
}
