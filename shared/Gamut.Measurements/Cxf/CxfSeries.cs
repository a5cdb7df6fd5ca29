using System.Globalization;
using Gamut.Measurements.Values;

namespace Gamut.Measurements.Cxf;

/// <summary>The objects of a CxF file that were measured under one condition, or its bare targets.</summary>
internal sealed class CxfSeries(CxfDocument document, MeasurementCondition? condition, ReadLog log) : Series
{
    private static readonly CxfSpecification Unspecified = new();

    private readonly List<CxfObject> _objects = [];

    /// <summary>The best colour of each object.</summary>
    private readonly List<CxfColor> _colors = [];

    public override string Label => condition is null ? "the set that states no condition" : $"the {condition} set";

    public override MeasurementInfo Stated => document.Info with
    {
        Condition = condition,
        Observer = Specification.Observer,
        Illuminant = Specification.Illuminant,
        Instrument = Specification.Instrument ?? document.Info.Instrument,
    };

    public override bool ConditionIsInferred =>
        condition == MeasurementCondition.M0 && Specification.Illumination is null && ConditionOfType(_objects[0]) is null;

    public override bool IsSelected => condition == document.Selected;

    public override ColorForm? Form => _colors.Count > 0 ? _colors[0].Form : null;

    public override bool HasDevice => _objects.Exists(item => item.Device is not null);

    private CxfSpecification Specification => _colors.Count > 0 ? SpecificationOf(document, _colors[0]) : Unspecified;

    public static List<Series> Of(CxfDocument document, ReadLog log)
    {
        // Beside measurements, a target's colour is an aim.
        var measured = document.Objects.Exists(item => item.Colors.Count > 0 && item.Type != "Target");
        var all = new List<Series>();
        var byCondition = new CxfSeries?[5];
        var targets = new CxfSeries(document, null, log);
        foreach (var item in document.Objects)
        {
            if (item.Colors.Count == 0 || (measured && item.Type == "Target"))
            {
                if (item.Device is not null)
                {
                    targets._objects.Add(item);
                }

                continue;
            }

            foreach (var color in item.Colors)
            {
                var specification = SpecificationOf(document, color);
                var condition = specification.Illumination ?? ConditionOfType(item) ?? specification.Filter;
                ref var series = ref byCondition[(int?)condition ?? 4];
                if (series is null)
                {
                    all.Add(series = new CxfSeries(document, condition, log));
                }

                series.Add(item, color);
            }
        }

        // CIELAB beside each spectrum often has a specification of its own that names no condition.
        if (byCondition[4] is { } rest && all.Exists(series => series != rest && ((CxfSeries)series)._objects.SequenceEqual(rest._objects)))
        {
            all.Remove(rest);
        }

        all.Add(targets);
        return all;
    }

    public override InvalidInputException NoColors() => log.Refuse(_objects.Count > 0
        ? "it holds a chart's device values but no measurements. Measure the chart, and save the measurements"
        : "it holds no reflectance spectra, CIELAB or XYZ values");

    public override string[] ReadIds() => _objects.Count > Limits.Patches
        ? throw log.Refuse(Limits.TooManyPatches)
        : [.. _objects.Select((item, i) => ReadLog.Printable(
            item.SampleId ?? item.SampleName ?? (ConditionOfType(item) is null ? item.Name : null) ?? (i + 1).ToString(CultureInfo.InvariantCulture)))];

    public override DeviceValues? ReadDevice()
    {
        var holders = _objects;
        if (!HasDevice)
        {
            var targets = document.Objects.FindAll(item => item.Device is not null && (item.Colors.Count == 0 || item.Type == "Target"));
            if (targets.Count == 0)
            {
                return null;
            }

            holders = [.. Pairing.Of([.. _objects.Select(item => item.Location)], [.. targets.Select(item => item.Location)], log).Select(i => targets[i])];
        }

        var devices = holders.ConvertAll(item => item.Device ?? throw log.Refuse("the object has no device values, though others have", $"line {item.Line}"));
        var first = devices[0];
        if (devices.Find(device => device.Colorants != first.Colorants || device.Scale != first.Scale || !device.Names.SequenceEqual(first.Names)) is { } odd)
        {
            throw log.Refuse($"the colorants or their range differ from those at {first.Place}", odd.Place);
        }

        return new DeviceValues(first.Colorants, CxfNumbers.Block(devices), first.Scale);
    }

    public override Lab[] ReadColors()
    {
        var type = _objects[0].Type;
        var blank = document.Objects.FindAll(item => item.Colors.Count == 0 && item.Type == type);
        if (blank.Count > 0)
        {
            log.Warn($"the object has no colour{(blank.Count > 1 ? $", nor have {blank.Count - 1} more" : "")}; left out", $"line {blank[0].Line}");
        }

        if (_objects.Find(item => item.Type != type) is { } other)
        {
            log.Warn($"objects of type {ReadLog.Quote(type)} and {ReadLog.Quote(other.Type)} were all read as patches of one print", $"line {other.Line}");
        }

        var colors = new Lab[_colors.Count];
        var colorimetry = ColorimetryOf(_colors[0]);
        foreach (var group in Enumerable.Range(0, colors.Length).GroupBy(i => (_colors[i].Form, _colors[i].Start, SpecificationOf(document, _colors[i]))))
        {
            var members = group.Select(i => _colors[i]).ToList();
            if (ColorimetryOf(members[0]) != colorimetry)
            {
                throw log.Refuse($"this colour is for {ColorimetryOf(members[0])}, but the first is for {colorimetry}", members[0].Place);
            }

            foreach (var (i, color) in group.Zip(Convert(members)))
            {
                colors[i] = color;
            }
        }

        return colors;
    }

    private static CxfSpecification SpecificationOf(CxfDocument document, CxfColor color) =>
        document.Specifications.TryGetValue(color.Specification, out var specification) ? specification : Unspecified;

    private static MeasurementCondition? ConditionOfType(CxfObject item) => item.Type is ['M', _, '_', ..] ? Statements.ConditionNamed(item.Type[..2]) : null;

    private void Add(CxfObject item, CxfColor color)
    {
        if (_objects.Count == 0 || _objects[^1] != item)
        {
            _objects.Add(item);
            _colors.Add(color);
        }
        else if (Rank(color) < Rank(_colors[^1]))
        {
            _colors[^1] = color;
        }
    }

    private int Rank(CxfColor color) => (int)color.Form + (ColorimetryOf(color) == "D50/2°" ? 0 : 10);

    private string ColorimetryOf(CxfColor color) =>
        color.Form != ColorForm.Spectrum && SpecificationOf(document, color) is var stated ? $"{stated.Illuminant ?? "D50"}/{stated.Observer ?? "2"}°" : "D50/2°";

    private Lab[] Convert(List<CxfColor> members)
    {
        var first = members[0];
        if (first.Form != ColorForm.Spectrum)
        {
            return ColorValues.From(first.Form, CxfNumbers.Block(members), Stated, log);
        }

        if (members.Find(color => color.Values.Length != first.Values.Length) is { } odd)
        {
            throw log.Refuse($"the spectrum has {odd.Values.Length} values, but that at {first.Place} has {first.Values.Length}", odd.Place);
        }

        var specification = SpecificationOf(document, first);
        if ((first.Start ?? specification.Start) is not { } start || specification.Increment is not (> 0 and var increment))
        {
            throw log.Refuse($"the spectrum's wavelengths are unknown: there is no ColorSpecification {ReadLog.Quote(first.Specification)} with a WavelengthRange", first.Place);
        }

        var wavelengths = first.Values.Select((_, i) => start + i * increment).ToArray();
        return SpectralWeights.Shortfall(wavelengths) is { } shortfall
            ? throw log.Refuse(shortfall, first.Place)
            : ColorValues.FromSpectra(CxfNumbers.Block(members), wavelengths, log);
    }
}
