using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>A saved description (ISO/TS 18621-11, clause 7), as docs/gamut-description.schema.json lays it out.</summary>
internal sealed record DescriptionDocument : GamutFacts
{
    public const string FormatName = "gamut-description";
    public const int CurrentVersion = 1;

    public DescriptionDocument()
    {
    }

    [SetsRequiredMembers]
    public DescriptionDocument(GamutFacts facts, string form, BoundaryDocument device, BoundaryDocument? usable)
        : base(facts) => (Format, FormatVersion, Form, Device, Usable) = (FormatName, CurrentVersion, form, device, usable);

    [JsonPropertyOrder(-1)]
    public required string Format { get; init; }

    [JsonPropertyOrder(-1)]
    public required int FormatVersion { get; init; }

    /// <summary>"full" or "compact".</summary>
    [JsonPropertyOrder(-1)]
    public required string Form { get; init; }

    [JsonPropertyOrder(1)]
    public required BoundaryDocument Device { get; init; }

    [JsonPropertyOrder(1)]
    public BoundaryDocument? Usable { get; init; }
}

/// <summary>The figures and primaries are for people and other programs: a reader works them out again from the mesh.</summary>
internal sealed record BoundaryDocument
{
    public double? Volume { get; init; }

    public double? MaxError { get; init; }

    public int? MisorientedFaces { get; init; }

    public double? SolidAngle { get; init; }

    public bool? Closed { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, Lab>? Primaries { get; init; }

    [JsonConverter(typeof(NumberRows))]
    public required double[][] Vertices { get; init; }

    [JsonConverter(typeof(NumberRows))]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[][]? Faces { get; init; }

    [JsonConverter(typeof(NumberRows))]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[][]? DeviceValues { get; init; }
}
