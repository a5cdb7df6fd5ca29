namespace Gamut.Contracts.V1;

/// <summary>An alert opened or closed on its track, which holds it until it has been filed and announced.</summary>
[DeliveredTo(Queues.Monitoring)]
public sealed record FileAlerts(string TrackId);

/// <summary>Sent when a track's next measurement falls due.</summary>
[DeliveredTo(Queues.Monitoring)]
public sealed record CheckSilence(string TrackId, DateTimeOffset Due);

/// <summary>Publishes one event of the feed on the ERP's exchange.</summary>
[DeliveredTo(PublishEvent.Queue)]
public sealed record PublishEvent(long Sequence, int Failures = 0)
{
    public const string Queue = "gamut-events";
}

/// <summary>Posts one event of the feed to one webhook receiver.</summary>
[DeliveredTo(CallWebhook.Queue)]
public sealed record CallWebhook(long Sequence, string Receiver, int Failures = 0)
{
    public const string Queue = "gamut-webhooks";
}
