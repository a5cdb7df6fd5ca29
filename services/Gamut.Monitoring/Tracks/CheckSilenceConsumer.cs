using Gamut.Contracts.V1;
using Gamut.Storage;
using MassTransit;

namespace Gamut.Monitoring;

/// <summary>Alerts if a track's measurement is overdue, and else sets the next check.</summary>
internal sealed class CheckSilenceConsumer(Store store) : IConsumer<CheckSilence>
{
    public Task Consume(ConsumeContext<CheckSilence> context) => store.UpdateAsync(Track.Set, context.Message.TrackId, track =>
        track?.SilenceCheckAt == context.Message.Due ? (track with { SilenceCheckAt = null }).Watched(track, DateTimeOffset.UtcNow) : null);
}
