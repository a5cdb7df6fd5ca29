using Gamut.Contracts.V1;
using Gamut.Storage;
using MassTransit;

namespace Gamut.Monitoring;

/// <summary>Copies a track's alerts to the list of alerts and announces them, oldest first, so that events come in the order that things happened.</summary>
internal sealed class FileAlertsConsumer(Store store, EventFeed feed) : IConsumer<FileAlerts>
{
    public async Task Consume(ConsumeContext<FileAlerts> context)
    {
        var alerts = (await store.FindAsync(Track.Set, context.Message.TrackId))!.Alerts;
        foreach (var alert in alerts)
        {
            var (filed, _) = await store.UpdateAsync(Alert.Set, alert.Id, current =>
                current is null ? new(alert)
                : current.ClosedAt is null && alert.ClosedAt is not null ? new(current with { ClosedAt = alert.ClosedAt, ClosedBecause = alert.ClosedBecause })
                : null);
            await feed.AppendAsync(Happening.Opened(alert with { ClosedAt = null, ClosedBecause = null }));
            if (alert.ClosedAt is not null)
            {
                await feed.AppendAsync(Happening.Closed(filed!));
            }
        }

        var done = alerts.Where(alert => alert.ClosedAt is not null).ToArray();
        await store.UpdateAsync(Track.Set, context.Message.TrackId, track =>
            track!.Alerts.Intersect(done).Any() ? new(track with { Alerts = [.. track.Alerts.Except(done)] }) : null);
    }
}
