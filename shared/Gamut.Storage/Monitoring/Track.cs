using Gamut.Contracts.V1;

namespace Gamut.Storage;

/// <summary>
/// A track with its present state. Alerts open and close here, in the same write as the state, so that each does so once
/// whatever arrives twice, late or at the same time.
/// </summary>
internal sealed record Track(string Id, TrackSettings Settings, string ReferenceName, DateTimeOffset CreatedAt)
{
    public static DocumentSet<Track> Set { get; } = new DocumentSet<Track>("tracks", track => track.Id)
        .Key("site", track => KeyText.Folded(track.Settings.Site))
        .Key("state", track => Analysis.Spelling.Of(track.State))
        .Key("urgency", track => $"{track.Urgency()} {KeyText.Folded(track.Settings.Site)}")
        .Index("urgency").Index("site", "urgency").Index("state", "urgency");

    public IReadOnlyList<BaselineVersion> Baselines { get; init; } = [];

    /// <summary>The newest measurement, whether or not it could be judged.</summary>
    public Reading? Latest { get; init; }

    /// <summary>The newest measurement that set the state.</summary>
    public Reading? Present { get; init; }

    public TrackState State => Present?.State ?? TrackState.None;

    /// <summary>The open alerts, and closed ones until their closing has been filed, oldest first.</summary>
    public IReadOnlyList<Alert> Alerts { get; init; } = [];

    /// <summary>How many alerts it has had, which numbers the next.</summary>
    public int AlertCount { get; init; }

    /// <summary>When the one <see cref="CheckSilence"/> that counts is due.</summary>
    public DateTimeOffset? SilenceCheckAt { get; init; }

    public bool Silent => Open(AlertCause.Silence) is not null;

    /// <summary>Takes in a verdict. Null when it changes nothing: it is a repeat, or older than what the track has.</summary>
    public Change<Track>? With(Verdict verdict, DateTimeOffset now)
    {
        var reading = Reading.Of(verdict);

        // A verdict with a mismatch has not looked at everything, so it can show a fault but not a recovery.
        var setsState = reading.IsAfter(Present) && verdict.State != TrackState.None && (verdict.Mismatches.Count == 0 || verdict.State >= State);
        if (!setsState && !reading.IsAfter(Latest))
        {
            return null;
        }

        var next = this with { Latest = reading.IsAfter(Latest) ? reading : Latest, Present = setsState ? reading : Present };
        if (setsState && verdict.State == TrackState.Pass)
        {
            next = next.Closing(AlertCause.Drift, AlertEnding.Recovered, now);
        }
        else if (setsState && verdict.State > (Open(AlertCause.Drift)?.Severity ?? TrackState.Pass))
        {
            next = next.Closing(AlertCause.Drift, AlertEnding.Superseded, now).Opening(AlertCause.Drift, verdict.State, verdict.Summary, verdict, now);
        }

        return next.Watched(this, now);
    }

    /// <summary>Opens or closes the silence alert as the time requires, and gives the change from <paramref name="before"/> with what it owes.</summary>
    public Change<Track> Watched(Track? before, DateTimeOffset now)
    {
        var since = Present?.MeasuredAt ?? CreatedAt;
        DateTimeOffset? due = Settings.MaxSilenceHours is { } hours ? since.AddHours(hours) : null;
        var next = this;
        List<object> messages = [];
        if (due <= now)
        {
            var summary = $"No comparable measurement since {since.UtcDateTime:yyyy-MM-dd HH:mm} UTC, and one is due every {Settings.MaxSilenceHours:0.###} hours.";
            next = Silent ? this : Opening(AlertCause.Silence, TrackState.Warn, summary, null, now);
        }
        else
        {
            next = Closing(AlertCause.Silence, due is null ? AlertEnding.Withdrawn : AlertEnding.Recovered, now);

            // A check that is already on its way and comes early sets the next one.
            if (due is { } at && !(SilenceCheckAt <= at))
            {
                next = next with { SilenceCheckAt = at };
                messages.Add(new Delayed(new CheckSilence(Id, at), at));
            }
        }

        return new Change<Track>(next, next.Alerts.SequenceEqual(before?.Alerts ?? []) ? messages : [.. messages, new FileAlerts(Id)]);
    }

    private Alert? Open(AlertCause cause) => Alerts.FirstOrDefault(alert => alert.Cause == cause && alert.ClosedAt is null);

    private int Urgency() => State switch
    {
        TrackState.Fail => 0,
        TrackState.Warn => 1,
        _ when Silent || Latest?.Mismatches.Count > 0 => 2,
        TrackState.None => 3,
        _ => 4,
    };

    private Track Closing(AlertCause cause, AlertEnding ending, DateTimeOffset now) =>
        this with { Alerts = [.. Alerts.Select(alert => alert == Open(cause) ? alert with { ClosedAt = now, ClosedBecause = ending } : alert)] };

    private Track Opening(AlertCause cause, TrackState severity, string summary, Verdict? verdict, DateTimeOffset now) => this with
    {
        AlertCount = AlertCount + 1,
        Alerts =
        [
            .. Alerts,
            new Alert($"{Id}~{AlertCount + 1}", Id, Settings.Site, Settings.Device, cause, severity, summary, verdict?.GamutId, verdict?.JobId, verdict?.MeasuredAt, now),
        ],
    };
}

/// <summary>The gist of a verdict.</summary>
/// <param name="Coverage">Of the reference. Null when the two were not comparable.</param>
internal sealed record Reading(
    string GamutId, DateTimeOffset MeasuredAt, DateTimeOffset UploadedAt, TrackState State, double? Coverage, string Summary, IReadOnlyList<string> Mismatches)
{
    public static Reading Of(Verdict verdict) =>
        new(verdict.GamutId, verdict.MeasuredAt, verdict.UploadedAt, verdict.State, verdict.Reference?.Coverage, verdict.Summary, verdict.Mismatches);

    /// <summary>Of two measurements made at one time, the later upload counts.</summary>
    public bool IsAfter(Reading? other) =>
        other is null || (MeasuredAt, UploadedAt, string.CompareOrdinal(GamutId, other.GamutId)).CompareTo((other.MeasuredAt, other.UploadedAt, 0)) > 0;
}
