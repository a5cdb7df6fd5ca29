using Gamut.Colorimetry;
using Gamut.Measurements;

namespace Gamut.Analysis;

/// <summary>What ISO/TS 18621-11, clause 7 asks a description to state. An item is null until a file or a user states it.</summary>
public sealed record GamutMetadata
{
    public static IReadOnlyList<MetadataField> Fields { get; } = new MetadataField[]
    {
        new("deviceType", "Device type", true, m => m.DeviceType, (m, v) => m with { DeviceType = v }),
        new("deviceName", "Device name", true, m => m.DeviceName, (m, v) => m with { DeviceName = v }),
        new("substrateType", "Substrate type", true, m => m.SubstrateType, (m, v) => m with { SubstrateType = v }),
        new("substrateName", "Substrate name", true, m => m.SubstrateName, (m, v) => m with { SubstrateName = v }),
        new("colorantSpace", "Colorant space", true, m => m.ColorantSpace, (m, v) => m with { ColorantSpace = v }),
        new("colorSpace", "Colour space", true, m => m.ColorSpace, (m, v) => m with { ColorSpace = v }),
        new("measurementCondition", "Measurement condition", true, m => m.MeasurementCondition, (m, v) => m with { MeasurementCondition = v }),
        new("observer", "Observer", false, m => m.Observer, (m, v) => m with { Observer = v }),
        new("illuminant", "Illuminant", false, m => m.Illuminant, (m, v) => m with { Illuminant = v }),
        new("viewingConditions", "Viewing conditions", false, m => m.ViewingConditions, (m, v) => m with { ViewingConditions = v }),
        new("characterization", "Profile, model or data set", false, m => m.Characterization, (m, v) => m with { Characterization = v }),
        new("printConditions", "Print conditions", false, m => m.PrintConditions, (m, v) => m with { PrintConditions = v }),
        new("blackGeneration", "Black generation", false, m => m.BlackGeneration, (m, v) => m with { BlackGeneration = v }),
        new("totalAreaCoverage", "Total area coverage", false, m => m.TotalAreaCoverage, (m, v) => m with { TotalAreaCoverage = v }),
        new("inkSequence", "Ink sequence", false, m => m.InkSequence, (m, v) => m with { InkSequence = v }),
        new("halftoning", "Halftoning", false, m => m.Halftoning, (m, v) => m with { Halftoning = v }),
    };

    public string? DeviceType { get; init; }

    public string? DeviceName { get; init; }

    public string? SubstrateType { get; init; }

    public string? SubstrateName { get; init; }

    public string? ColorantSpace { get; init; }

    public string? ColorSpace { get; init; }

    /// <summary>M0, M1, M2 or M3 (ISO 13655).</summary>
    public string? MeasurementCondition { get; init; }

    /// <summary>2 or 10, in degrees. Unstated means the 2° observer of ISO 13655.</summary>
    public string? Observer { get; init; }

    /// <summary>Unstated means the D50 of ISO 13655.</summary>
    public string? Illuminant { get; init; }

    public string? ViewingConditions { get; init; }

    /// <summary>The profile, model or data set behind the boundary.</summary>
    public string? Characterization { get; init; }

    public string? PrintConditions { get; init; }

    public string? BlackGeneration { get; init; }

    public string? TotalAreaCoverage { get; init; }

    public string? InkSequence { get; init; }

    public string? Halftoning { get; init; }

    /// <summary>The names of the required items that are not stated.</summary>
    public IReadOnlyList<string> FindMissing() => Fields.Where(field => field.IsRequired && field.Get(this) is null).Select(field => field.Name).ToArray();

    /// <summary>Puts in the items that a user states, in place of any that are there.</summary>
    /// <exception cref="InvalidInputException">A value is not allowed, or would rename RGB or CMYK colorants.</exception>
    public GamutMetadata With(GamutMetadata stated)
    {
        if (ColorantSpace is "RGB" or "CMYK" && stated.ColorantSpace is { } other && other != ColorantSpace)
        {
            throw new InvalidInputException($"colorantSpace is given as \"{other}\", but the colorants are {ColorantSpace}");
        }

        return Fields.Aggregate(this, (merged, field) => field.Get(stated) is { } value ? field.Set(merged, value) : merged);
    }

    /// <summary>Makes text from a file fit the rules for a user's, so that a saved description always reads back.</summary>
    internal GamutMetadata Tidied()
    {
        var tidied = this;
        foreach (var field in Fields)
        {
            tidied = field.Get(this) is { } text ? field.Set(tidied, MetadataField.OneLine(text)) : tidied;
        }

        return tidied;
    }

    /// <summary>What measurements say of the print, which also holds for a profile made from them.</summary>
    internal static GamutMetadata StatedIn(MeasurementInfo info) => new()
    {
        DeviceType = info.DeviceType,
        DeviceName = info.DeviceName,
        SubstrateType = info.SubstrateType,
        SubstrateName = info.SubstrateName,
        MeasurementCondition = info.Condition?.ToString(),
        PrintConditions = info.PrintConditions,
    };
}
