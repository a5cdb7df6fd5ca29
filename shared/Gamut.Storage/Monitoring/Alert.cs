using Gamut.Analysis;

namespace Gamut.Storage;

internal enum AlertCause
{
    /// <summary>A measurement missed a limit.</summary>
    Drift,

    /// <summary>Measurements stopped coming.</summary>
    Silence,
}

internal enum AlertStatus
{
    Open,
    Closed,
}

internal enum AlertEnding
{
    Recovered,

    /// <summary>The track got worse, and a graver alert took its place.</summary>
    Superseded,

    /// <summary>The track no longer watches for silence.</summary>
    Withdrawn,
}

/// <param name="GamutId">With its job and time, the measurement that raised it. Null for silence.</param>
internal sealed record Alert(
    string Id, string Track, string? Site, string? Device, AlertCause Cause, TrackState Severity, string Summary,
    string? GamutId, string? JobId, DateTimeOffset? MeasuredAt, DateTimeOffset OpenedAt)
{
    public static DocumentSet<Alert> Set { get; } = new DocumentSet<Alert>("alerts", alert => alert.Id)
        .Key("openedAt", alert => alert.OpenedAt).Index("openedAt")
        .Key("site", alert => KeyText.Folded(alert.Site)).Index("site", "openedAt")
        .Key("track", alert => alert.Track).Index("track", "openedAt")
        .Key("status", alert => Spelling.Of(alert.Status)).Index("status", "openedAt");

    public AlertStatus Status => ClosedAt is null ? AlertStatus.Open : AlertStatus.Closed;

    public DateTimeOffset? ClosedAt { get; init; }

    public AlertEnding? ClosedBecause { get; init; }

    public DateTimeOffset? AcknowledgedAt { get; init; }

    public string? AcknowledgedBy { get; init; }

    public string? Note { get; init; }
}
