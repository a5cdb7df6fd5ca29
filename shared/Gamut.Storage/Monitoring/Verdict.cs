using Gamut.Analysis;

namespace Gamut.Storage;

/// <summary>How one upload stood against its track's reference, baseline and limits at the time. It is written once and never changed.</summary>
internal sealed record Verdict
{
    public static DocumentSet<Verdict> Set { get; } = new DocumentSet<Verdict>("verdicts", verdict => verdict.GamutId)
        .Key("track", verdict => verdict.Track)
        .Key("measuredAt", verdict => $"{KeyText.Of(verdict.MeasuredAt)} {KeyText.Of(verdict.UploadedAt)}")
        .Index("track", "measuredAt");

    public required string GamutId { get; init; }

    public required string Track { get; init; }

    public required string? Site { get; init; }

    public required string? JobId { get; init; }

    public required string Name { get; init; }

    public required DateTimeOffset MeasuredAt { get; init; }

    public required DateTimeOffset UploadedAt { get; init; }

    public required DateTimeOffset JudgedAt { get; init; }

    /// <summary>The worst of the checks; but never pass when there is a mismatch.</summary>
    public required TrackState State { get; init; }

    public required string Summary { get; init; }

    public required bool Estimate { get; init; }

    public required int? BaselineVersion { get; init; }

    public required TrackLimits Limits { get; init; }

    public required IReadOnlyList<LimitCheck> Checks { get; init; }

    /// <summary>Why a comparison was not made: the two were not like for like.</summary>
    public required IReadOnlyList<string> Mismatches { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required TrackComparison? Reference { get; init; }

    public required TrackComparison? Baseline { get; init; }
}

/// <param name="Limit">Its name in <see cref="TrackLimits"/>.</param>
/// <param name="Against">"reference" or "baseline".</param>
internal sealed record LimitCheck(string Limit, string Against, double Value, double Warn, double Fail, TrackState State);

/// <summary>A measurement beside a reference or a baseline, whose id, name and volume these are.</summary>
/// <param name="VolumeChange">Signed: −0.05 when the measured gamut is 5 % smaller.</param>
internal sealed record TrackComparison(
    string Gamut, string Name, GamutKind Kind, double Volume, double MeasuredVolume,
    double Coverage, double Gci, double VolumeChange, double WhiteDeltaE, double BlackDeltaE, Shrinkage? Shrinkage);

/// <summary>The share of the reference or baseline that is out of reach, and the hues and lightnesses that hold most of it.</summary>
internal sealed record Shrinkage(double Share, IReadOnlyList<HueRange> Hues, double LightnessFrom, double LightnessTo, string Where);

internal sealed record HueRange(string Name, double From, double To);
