using System.Globalization;
using Gamut.Measurements.Values;

namespace Gamut.Measurements.Tables;

/// <summary>The rows and columns of a table that share one measurement condition.</summary>
internal sealed class TableSeries : Series
{
    private readonly Table _table;
    private readonly List<Row> _rows;
    private readonly ColumnMap _map;
    private readonly KeywordInfo _keywords;
    private readonly ReadLog _log;
    private readonly bool _conditionIsOwn;

    private TableSeries(Table table, Header[] headers, List<Row> rows, MeasurementCondition? condition, MeasurementInfo? inherited)
    {
        (_table, _rows, _log, _conditionIsOwn) = (table, rows, table.Source.Log, condition is not null);
        _map = new ColumnMap(table, headers);
        _keywords = new KeywordInfo([.. ColumnStatements(headers), .. table.Keywords]);
        var own = _keywords.Info;
        Stated = own with
        {
            Condition = condition ?? own.Condition ?? Statements.Condition(table.Source.Sheet ?? "") ?? inherited?.Condition,
            Observer = own.Observer ?? inherited?.Observer,
            Illuminant = own.Illuminant ?? inherited?.Illuminant,
            Descriptor = own.Descriptor ?? inherited?.Descriptor,
            Instrument = own.Instrument ?? inherited?.Instrument,
        };
        Form = _map.Bands.Length > 0 && SpectralWeights.Shortfall(_map.Wavelengths) is null ? ColorForm.Spectrum
            : _map.Lab is not null ? ColorForm.Lab
            : _map.Lch is not null ? ColorForm.Lch
            : _map.Xyz is not null ? ColorForm.Xyz
            : null;
    }

    public override string Label => _table.Source.Sheet is { } sheet ? $"sheet {ReadLog.Quote(sheet)}" : $"the table at line {_table.HeaderLine}";

    public override MeasurementInfo Stated { get; }

    public override bool ConditionIsInferred => !_conditionIsOwn && _keywords.ConditionIsInferred;

    public override ColorForm? Form { get; }

    public override bool HasDevice => _map.Device() is not null;

    public static List<Series> Of(List<Table> tables, ReadLog log)
    {
        if (tables[0].Keyword("DEVICE_CLASS") is "DISPLAY" or "EMISINPUT")
        {
            throw log.Refuse("it holds measurements of a display, not of a print. Make a profile from it, and use that");
        }

        var all = new List<Series>();
        foreach (var table in tables)
        {
            // The keywords before a CGATS file's first table speak for the whole file.
            var inherited = all.Count > 0 && table.Source == tables[0].Source ? ((TableSeries)all[0])._keywords.Info : null;
            var headers = table.Fields.ConvertAll(Header.Parse).ToArray();
            if (Array.Exists(headers, header => header.Condition is not null))
            {
                all.AddRange(ByColumns(table, headers, inherited));
            }
            else if (Array.FindIndex(headers, header => header.Role == Role.Condition) is >= 0 and var column && table.Rows.Count > 0)
            {
                all.AddRange(ByRows(table, headers, column, inherited));
            }
            else
            {
                all.Add(new TableSeries(table, headers, table.Rows, null, inherited));
            }
        }

        return all;
    }

    public override InvalidInputException NoColors() => _table.RefuseHeader(_map.Bands.Length > 0
        ? SpectralWeights.Shortfall(_map.Wavelengths)!
        : $"there are no colour columns among {string.Join(", ", _table.Fields.Take(12))}{(_table.Fields.Count > 12 ? ", …" : "")}. "
            + "It needs spectra, CIELAB (LAB_L, LAB_A, LAB_B, or L*, a*, b*) or XYZ");

    public override string[] ReadIds()
    {
        if (_rows.Count == 0)
        {
            throw _table.RefuseHeader("the table has no patches");
        }

        var column = _map.First(Role.Id) is >= 0 and var id ? id : _map.First(Role.Name);
        var ids = new string[_rows.Count];
        for (var i = 0; i < ids.Length; i++)
        {
            ids[i] = column >= 0 && _table.Text(_rows[i], column) is { Length: > 0 } text ? text : (i + 1).ToString(CultureInfo.InvariantCulture);
        }

        return ids;
    }

    public override DeviceValues? ReadDevice()
    {
        if (_map.Device() is not var (colorants, columns))
        {
            return null;
        }

        WarnOfUnknownInk(columns);
        var percent = _table.Identifier is "CTI1" or "CTI2" or "CTI3"
            || _rows.Exists(row => _table.Source[row.Cells[columns[0]]].EndsWith('%'));
        return new DeviceValues(colorants, Block(columns), percent ? 100 : null);
    }

    public override Lab[] ReadColors()
    {
        if (_keywords.Contradiction is { } contradiction && !_conditionIsOwn)
        {
            _log.Warn(contradiction);
        }

        if (Form == ColorForm.Spectrum)
        {
            var colors = ColorValues.FromSpectra(Block(_map.Bands), _map.Wavelengths, _log);
            CompareWithStatedLab(colors);
            return colors;
        }

        if (_map.Bands.Length > 0)
        {
            _log.Note($"{SpectralWeights.Shortfall(_map.Wavelengths)}, so they were not used");
        }

        return ColorValues.From(Form!.Value, Block((_map.Lab ?? _map.Lch ?? _map.Xyz)!), Stated, _log);
    }

    private static IEnumerable<Series> ByColumns(Table table, Header[] headers, MeasurementInfo? inherited) =>
        headers.Select(header => header.Condition).Where(condition => condition is not null).Distinct().Select(condition => new TableSeries(
            table, Array.ConvertAll(headers, header => (header.Condition ?? condition) == condition ? header : new Header(Role.None)), table.Rows, condition, inherited));

    private static IEnumerable<Series> ByRows(Table table, Header[] headers, int column, MeasurementInfo? inherited)
    {
        var groups = table.Rows.GroupBy(row => Statements.Condition(table.Text(row, column)) ?? Statements.ConditionOfFilter(table.Text(row, column))).ToList();
        if (groups.Count > 1 && groups.Find(group => group.Key is null)?.First() is { } odd)
        {
            throw table.Source.Log.Refuse($"{table.Fields[column]} is {ReadLog.Quote(table.Text(odd, column))}, not M0, M1, M2 or M3", table.Place(odd, column));
        }

        return groups.Select(group => new TableSeries(table, headers, [.. group], group.Key, inherited));
    }

    // An illuminant or observer may have a column of its own, or stand in a header such as "L* (D65/10°)".
    private List<Keyword> ColumnStatements(Header[] headers)
    {
        var keywords = new List<Keyword>();
        for (var column = 0; column < headers.Length; column++)
        {
            if (headers[column].Role is Role.Color or Role.Letter)
            {
                keywords.Add(new Keyword("WEIGHTING_FUNCTION", _table.Fields[column]));
            }
            else if (headers[column].Role is Role.Illuminant or Role.Observer && _rows.Count > 0)
            {
                var value = _table.Text(_rows[0], column);
                if (_rows.Find(row => _table.Text(row, column) is var other && other != "" && other != value) is { } odd)
                {
                    throw _log.Refuse($"{_table.Fields[column]} changes from {ReadLog.Quote(value)} to {ReadLog.Quote(_table.Text(odd, column))}. Keep one", _table.Place(odd, column));
                }

                keywords.Add(new Keyword(headers[column].Role == Role.Observer ? "OBSERVER" : "ILLUMINANT", value));
            }
        }

        return keywords;
    }

    // A column of percentages between the inks and the colours is probably a spot colour under its own name.
    private void WarnOfUnknownInk(int[] columns)
    {
        var next = columns.Max() + 1;
        if (next + 1 < _table.Fields.Count && Header.Parse(_table.Fields[next]).Role == Role.None
            && _rows.TrueForAll(row => Numbers.TryParse(_table.Source[row.Cells[next]], out var value) && value is >= 0 and <= 100)
            && _rows.Exists(row => _table.Number(row, next) == 100) && _rows.Exists(row => _table.Number(row, next) == 0))
        {
            _log.Warn($"the column {ReadLog.Quote(_table.Fields[next])} was not read. If it is an ink, name all the inks by number, as in 5CLR_1 to 5CLR_5");
        }
    }

    private void CompareWithStatedLab(Lab[] colors)
    {
        if (_map.Lab is not [var l, var a, var b])
        {
            return;
        }

        if (Stated is not { Illuminant: null or "D50", Observer: null or "2" })
        {
            _log.Note($"its CIELAB values are for {Stated.Illuminant ?? "D50"} and the {Stated.Observer ?? "2"}° observer, so those for D50 and 2° were computed from its spectra");
            return;
        }

        double Value(Row row, int column) => Numbers.TryParse(_table.Source[row.Cells[column]], out var value) ? value : double.NaN;
        var differences = _rows.Select((row, i) => DeltaE.Cie76(colors[i], new Lab(Value(row, l), Value(row, a), Value(row, b)))).Where(double.IsFinite);
        if (differences.DefaultIfEmpty().Average() is > 1 and var mean)
        {
            _log.Warn($"its CIELAB values differ from its spectra by {Numbers.Show(Math.Round(mean, 1))} ΔE on average; the spectra were used");
        }
    }

    private NumberBlock Block(int[] columns)
    {
        var values = new double[_rows.Count * columns.Length];
        var at = 0;
        foreach (var row in _rows)
        {
            foreach (var column in columns)
            {
                values[at++] = _table.Number(row, column);
            }
        }

        return new NumberBlock(values, columns.Length, (row, i) => (_table.Place(_rows[row], columns[i]), _table.Fields[columns[i]]));
    }
}
