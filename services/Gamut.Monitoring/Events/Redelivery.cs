using System.Diagnostics.Metrics;
using System.Text.Json;
using Gamut.Hosting;
using Gamut.Storage;
using Microsoft.Extensions.Logging;

namespace Gamut.Monitoring;

/// <summary>Delivers an event. When that fails, the next try is owed for later, so that a receiver that is down holds up no queue.</summary>
internal sealed partial class Redelivery(Store store, ILogger<Redelivery> log)
{
    public const string ContentType = "application/cloudevents+json";

    // Three days at the longest pause. The message is then parked, where an operator can replay it.
    private const int MostFailures = 872;
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(5);

    private static readonly Counter<long> Outcomes =
        Telemetry.Meter.CreateCounter<long>("gamut.event.deliveries", description: "Tries to deliver an event, by channel and outcome.");

    /// <param name="send">Sends the event and its JSON, and gives the reason if that fails.</param>
    /// <param name="again">The message for the next try.</param>
    public async Task TryAsync(long sequence, string channel, int failures, Func<CloudEvent, byte[], Task<string?>> send, object again)
    {
        var id = FeedEvent.IdOf(sequence);
        var entry = (await store.FindAsync(FeedEvent.Set, id))!;
        if (IsSuperseded(entry))
        {
            return;
        }

        var fault = await send(entry.Event, JsonSerializer.SerializeToUtf8Bytes(entry.Event, StoreJson.Options));
        Outcomes.Add(1, new("channel", channel), new("outcome", fault is null ? "delivered" : "failed"));
        if (fault is null)
        {
            return;
        }

        LogFailure(entry.Event.Id, channel, fault);
        var next = failures < MostFailures
            ? DateTimeOffset.UtcNow + TimeSpan.FromSeconds(Math.Min(Math.Pow(2, failures), LongestPause.TotalSeconds))
            : throw new IOException($"{channel} has not taken {entry.Event.Id} for three days: {fault}");
        await store.UpdateAsync(FeedEvent.Set, id, current => IsSuperseded(current!)
            ? null
            : new(current! with { Failures = new Dictionary<string, int>(current.Failures) { [channel] = failures + 1 } }, new Delayed(again, next)));

        // A second copy of a try that has already failed must not start a second line of tries.
        bool IsSuperseded(FeedEvent stored) => stored.Failures.GetValueOrDefault(channel) > failures;
    }

    [LoggerMessage(LogLevel.Warning, "{CloudEventId} was not delivered to {Channel}: {Reason}")]
    private partial void LogFailure(string cloudEventId, string channel, string reason);
}
