using Gamut.Measurements.Values;

namespace Gamut.Measurements.Tables;

/// <summary>A table as people keep it in CSV, TSV or a sheet: titles, a row of headers, the patches, and perhaps a footer.</summary>
internal sealed class PlainTable(TableText source)
{
    private const int MostTitleRows = 200;
    private const string Separators = "\t;,| ";

    private readonly Table _table = new(source);
    private readonly List<Cell> _cells = [];
    private char _separator;
    private int[] _valueColumns = [];
    private int _headerCells;
    private int _firstSkipped;
    private int _skippedCount;

    public static bool HasHeader(string text) => new PlainTable(new TableText(text, new ReadLog(""))).FindHeader();

    /// <summary>Null when no row looks like headers.</summary>
    public static Table? Read(TableText source)
    {
        var reader = new PlainTable(source);
        return reader.FindHeader() ? reader.ReadRows() : null;
    }

    private bool FindHeader()
    {
        while (source.NextLine() && source.LineNumber <= MostTitleRows)
        {
            if (TakeHeader())
            {
                return true;
            }

            if (source.Line.Length is > 0 and < 2_000)
            {
                _table.Keywords.Add(Title(source[source.Line]));
            }
        }

        return false;
    }

    private bool TakeHeader() => (source.Sheet is null ? Separators : "\t").Any(TakeHeader);

    private bool TakeHeader(char separator)
    {
        if (source.Line.Length > 100 * Limits.Columns || !source[source.Line].Contains(separator))
        {
            return false;
        }

        // A header cell may wrap, as in "L*", new line, "(D50)".
        Split(separator);
        var names = _cells.ConvertAll(source.Unescaped);
        var headers = names.ConvertAll(Header.Parse);
        var values = Enumerable.Range(0, names.Count).Where(i => headers[i].HoldsValues).ToArray();

        // Bare wavelengths could be a row of data, and words between spaces could be a title.
        var bands = headers.Count(header => header.Role == Role.Band);
        if (values.Length < 3 || (values.Length - bands < 3 && bands < 8) || (separator == ' ' && (values.Length + 2 < names.Count || names[0] == "#"))
            || (bands == 0 && names.Count(name => Numbers.TryParse(name, out _)) >= 3))
        {
            return false;
        }

        (_separator, _valueColumns, _headerCells, _table.HeaderLine) = (separator, values, names.Count, source.LineNumber);
        _table.Fields.Clear();
        _table.Fields.AddRange(names[..(names.FindLastIndex(name => name != "") + 1)]);
        return true;
    }

    private static Keyword Title(ReadOnlySpan<char> line)
    {
        const string Padding = " \t\",;|#:=";
        line = line.Trim(Padding);
        var end = line.IndexOfAny(Padding.AsSpan(1));
        return end < 0
            ? new Keyword("", line.ToString(), line.ToString())
            : new Keyword(string.Join('_', Statements.Words(line[..end].ToString())), line[end..].Trim(Padding).ToString(), line.ToString());
    }

    private void Split(char separator)
    {
        if (separator == ' ')
        {
            source.SplitWords(source.Line, _cells);
        }
        else
        {
            source.Split(separator, _cells, multiline: true);
        }
    }

    private Table ReadRows()
    {
        while (source.NextLine())
        {
            // A title such as "Inks,C,M,Y,K" passes for headers until the real ones turn up.
            if (_table.Rows.Count == 0 && source.LineNumber <= MostTitleRows && TakeHeader())
            {
                continue;
            }

            if (_table.Fields.Count > Limits.Columns)
            {
                throw _table.RefuseHeader(Limits.TooManyColumns);
            }

            Split(_separator);
            if (IsPatch())
            {
                CheckWidth();
                _table.AddRow(_cells);
            }
        }

        if (_skippedCount > 0)
        {
            var more = _skippedCount > 1 ? $", nor do {_skippedCount - 1} more" : "";
            source.Log.Warn($"the row holds no values{more}; left out", source.Place(_firstSkipped));
        }

        WarnIfCutOff();
        return _table;
    }

    private bool IsPatch()
    {
        var first = _cells.Find(cell => cell.Length > 0);
        if (first.Length == 0)
        {
            return false;
        }

        int filled = 0, numbers = 0, repeated = 0;
        foreach (var column in _valueColumns)
        {
            var cell = column < _cells.Count ? source[_cells[column]] : "";
            filled += cell.IsEmpty ? 0 : 1;
            numbers += numbers == 0 && Numbers.TryParse(cell, out _) ? 1 : 0;
            repeated += cell.SequenceEqual(_table.Fields[column]) ? 1 : 0;
        }

        var label = source[first];
        if (IsSummary(label))
        {
            NoteLeftOut(label);
            return false;
        }

        if (numbers > 0)
        {
            return true;
        }

        if (repeated == _valueColumns.Length || label is "#" or ['#', ' ', ..] || IsUnits())
        {
            return false;
        }

        // Words where the values belong are a patch, to be refused by column. Otherwise it is a footer, or a patch that was not measured.
        if (filled <= 1 && (label.ContainsAny(" :#") || label.Trim("-=_`").IsEmpty) && !char.IsDigit(label[^1]))
        {
            NoteLeftOut(label);
        }
        else if (filled <= 1 && _skippedCount++ == 0)
        {
            _firstSkipped = source.LineNumber;
        }

        return filled > 1;
    }

    private void NoteLeftOut(ReadOnlySpan<char> label) =>
        source.Log.Note($"the row {ReadLog.Quote(label)} is not a patch; left out", source.Place(source.LineNumber));

    private bool IsUnits() => _table.Rows.Count == 0 && source.LineNumber == _table.HeaderLine + 1
        && _valueColumns.All(column => column >= _cells.Count || source[_cells[column]].Trim("[]()-:= ") is "" or "%" or "nm" or "°");

    // "Max" and "Min" could name patches, but "Total" and "Mean" cannot.
    private bool IsSummary(ReadOnlySpan<char> label) => label.Length < 20 && char.IsLetter(label[0]) && label.TrimEnd(":.").ToString().ToUpperInvariant() switch
    {
        "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUBTOTAL" or "SUM" or "SUMME" or "AVERAGE" or "AVG" or "MEAN" or "MITTELWERT" or "MOYENNE"
            or "MEDIAN" or "STDEV" or "STD DEV" or "STANDARD DEVIATION" or "COUNT" => true,
        "MIN" or "MAX" or "MINIMUM" or "MAXIMUM" => _table.Rows.Count > 0,
        _ => false,
    };

    private void CheckWidth()
    {
        // A number beyond the headers means that cells have shifted, as they do when decimal commas meet separating commas.
        // So does text there, if it has been pushed out of a last column that now holds a number.
        var width = _separator == ',' ? _table.Fields.Count : _headerCells;
        for (var i = width; i < _cells.Count && source.Sheet is null; i++)
        {
            var pushed = _cells[i].Length > 0 && _valueColumns[^1] < width - 1 && Numbers.TryParse(source[_cells[width - 1]], out _);
            if (pushed || Numbers.TryParse(source[_cells[i]], out _))
            {
                var advice = _separator == ',' ? ". If it has decimal commas, save it with semicolons between the values" : "";
                throw source.Refuse($"the row has {_cells.FindLastIndex(cell => cell.Length > 0) + 1} values under {_table.Fields.Count} headers{advice}");
            }
        }

        if (_cells.Count <= _valueColumns[^1])
        {
            throw source.Refuse($"the row ends before {_table.Fields[_valueColumns.First(column => column >= _cells.Count)]}: a value is missing, or the file is cut off");
        }

        while (_cells.Count < _table.Fields.Count)
        {
            _cells.Add(new Cell(source.Line.End, 0));
        }
    }

    // These formats have no end mark. The only trace of a cut is a last line without a line end, unless its last value is as long as any above it.
    private void WarnIfCutOff()
    {
        if (source.Line.End < source.Text.Length || _table.Rows is not [.., var last] || source[source.Line].IsWhiteSpace())
        {
            return;
        }

        int Decimals(Row row) => source[row.Cells[^1]].IndexOfAny('.', ',') is >= 0 and var mark ? row.Cells[^1].Length - mark : 0;
        var whole = last.Line == source.LineNumber && last.Cells[^1].Length > 0
            && (last.Cells[^1].End < source.Text.Length || (Decimals(last) > 0 && Decimals(last) == _table.Rows.SkipLast(1).Max(row => (int?)Decimals(row))));
        if (!whole)
        {
            source.Log.Warn("the last line has no line end, so the file may be cut off. Check its last value and the number of patches", source.Place(source.LineNumber));
        }
    }
}
