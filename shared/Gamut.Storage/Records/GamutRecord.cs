using Gamut.Analysis;
using Gamut.Contracts.V1;

namespace Gamut.Storage;

/// <summary>The step that an upload is waiting for.</summary>
internal enum GamutStage
{
    Ingestion,
    Conversion,
    Validation,
    Volume,
}

/// <summary>How an upload is to be described: the command line's options.</summary>
internal sealed record UploadOptions
{
    public BoundaryMethod? Method { get; init; }

    public double? AlphaRadius { get; init; }

    public bool MediaRelative { get; init; }

    public double? DeviceScale { get; init; }

    /// <summary>The id of a stored profile for the measurements to correct.</summary>
    public string? Baseline { get; init; }

    /// <summary>The id of a stored gamut that is the baseline only if it is a profile, and the upload proves to be a control wedge.</summary>
    public string? WedgeBaseline { get; init; }

    public GamutMetadata Metadata { get; init; } = new();
}

/// <summary>An upload, and once it is ready its description.</summary>
internal sealed record GamutRecord : Job
{
    public static DocumentSet<GamutRecord> Set { get; } = Jobs.Set<GamutRecord>("gamuts").Index("createdAt")
        .Key("site", gamut => KeyText.Folded(gamut.Site)).Index("site", "createdAt")
        .Key("device", gamut => KeyText.Folded(gamut.CurrentMetadata().DeviceName)).Index("device", "createdAt")
        .Key("substrate", gamut => KeyText.Folded(gamut.CurrentMetadata().SubstrateName)).Index("substrate", "createdAt")
        .Key("colorantSpace", gamut => KeyText.Folded(gamut.CurrentMetadata().ColorantSpace)).Index("colorantSpace", "createdAt")
        .Key("measurementCondition", gamut => KeyText.Folded(gamut.CurrentMetadata().MeasurementCondition)).Index("measurementCondition", "createdAt")
        .Key("deviceType", gamut => KeyText.Folded(gamut.CurrentMetadata().DeviceType))
        .Key("substrateType", gamut => KeyText.Folded(gamut.CurrentMetadata().SubstrateType))
        .Key("track", gamut => gamut.Track).Index("track", "createdAt")
        .Key("jobId", gamut => gamut.JobId).Index("jobId", "createdAt")
        .Key("text", gamut => KeyText.Folded(string.Join(
            '\n', gamut.FileName, gamut.Site, gamut.Track, gamut.JobId, gamut.CurrentMetadata().DeviceName, gamut.CurrentMetadata().SubstrateName))).IndexText("text");

    public required string FileName { get; init; }

    /// <summary>The SHA-256 under which the original is stored.</summary>
    public required string File { get; init; }

    public string? Site { get; init; }

    public string? Track { get; init; }

    public string? JobId { get; init; }

    public required DateTimeOffset MeasuredAt { get; init; }

    public UploadOptions Options { get; init; } = new();

    public GamutStage Stage { get; init; }

    /// <summary>Known after ingestion.</summary>
    public SourceKind? SourceKind { get; init; }

    /// <summary>The stored file that holds the boundaries, as a <see cref="PackedDescription"/>. It never changes.</summary>
    public string? PackedFile { get; init; }

    /// <summary>Set when it is ready. Its metadata can be completed later, and then overrides that in <see cref="PackedFile"/>.</summary>
    public DescriptionSummary? Description { get; init; }

    public GamutMetadata CurrentMetadata() => Description?.Metadata ?? Options.Metadata;

    public override IEnumerable<object> NextSteps() =>
    [
        Stage switch
        {
            GamutStage.Ingestion => new IngestGamut(Id),
            GamutStage.Conversion => new ConvertGamut(Id),
            GamutStage.Validation => new ValidateGamut(Id),
            _ => new MeasureGamut(Id),
        },
    ];

    internal override object EndEvent() =>
        Status == JobStatus.Ready ? new GamutDescribed(Id, Site, Track, JobId) : new AnalysisFailed(Id, Site, Track, JobId, Error!);
}
