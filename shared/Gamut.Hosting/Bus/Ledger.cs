using System.Collections.Concurrent;
using Gamut.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Gamut.Hosting;

/// <summary>
/// Strikes handled messages from their documents' outboxes, a moment later and several in one write.
/// What a killed process had not struck is only sent again.
/// </summary>
internal sealed partial class Ledger(Store store, BusShape shape, ILogger<Ledger> log) : BackgroundService
{
    /// <summary>How long the broker is trusted with a message before it is sent again. This doubles each time, up to about a day.</summary>
    private static readonly TimeSpan Trust = TimeSpan.FromMinutes(5);

    private readonly ConcurrentDictionary<Guid, bool> _taken = [];
    private readonly ConcurrentQueue<Entry> _handled = [];
    private readonly ConcurrentQueue<Entry> _confirmed = [];

    /// <summary>Notes that this process is sending a message, or has it in a queue in memory. False when it already is.</summary>
    public bool TryTake(Guid message) => _taken.TryAdd(message, true);

    public bool Holds(Guid message) => _taken.ContainsKey(message);

    public void Release(Guid message) => _taken.TryRemove(message, out _);

    public void Handled(Origin origin, Guid message, string queue) => _handled.Enqueue(new Entry(origin, message, queue, Environment.TickCount64));

    /// <summary>Recorded late enough that most messages have been handled and struck, which saves the write.</summary>
    public void Confirmed(Origin origin, Guid message) => _confirmed.Enqueue(new Entry(origin, message, null, Environment.TickCount64 + 3000));

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await WriteAsync(long.MaxValue);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            await WriteAsync(Environment.TickCount64);
        }
    }

    private static IEnumerable<Entry> Take(ConcurrentQueue<Entry> entries, long until)
    {
        while (entries.TryPeek(out var next) && next.Due <= until && entries.TryDequeue(out next))
        {
            yield return next;
        }
    }

    private static OwedMessage? Apply(OwedMessage message, IEnumerable<Entry> entries)
    {
        foreach (var entry in entries.Where(entry => entry.Message == message.Id))
        {
            message = entry.Queue is null
                ? message with { Confirmed = message.Confirmed + 1, SendAt = DateTimeOffset.UtcNow + (Trust * (1 << Math.Min(message.Confirmed, 8))) }
                : message with { Queues = [.. message.Queues.Where(queue => queue != entry.Queue)] };
            if (message.Queues.Length == 0)
            {
                return null;
            }
        }

        return message;
    }

    private async Task WriteAsync(long until)
    {
        var documents = new Queue<IGrouping<Origin, Entry>>(Take(_handled, until).Concat(Take(_confirmed, until)).GroupBy(entry => entry.Origin));
        while (documents.TryPeek(out var entries))
        {
            try
            {
                await WriteAsync(entries);
            }
            catch (StoreUnavailableException)
            {
                foreach (var entry in documents.SelectMany(document => document))
                {
                    (entry.Queue is null ? _confirmed : _handled).Enqueue(entry);
                }

                return;
            }
            catch (Exception exception)
            {
                LogNotStruck(exception, entries.Key.Collection, entries.Key.Id);
            }

            documents.Dequeue();
        }
    }

    private async Task WriteAsync(IGrouping<Origin, Entry> entries)
    {
        OwedMessage[] left = [];
        await store.UpdateOutboxAsync(entries.Key.Collection, entries.Key.Id, outbox =>
        {
            left = [.. outbox.Select(message => Apply(message, entries)).OfType<OwedMessage>()];
            return left.SequenceEqual(outbox) ? null : left;
        });
        foreach (var entry in entries)
        {
            if (shape.HasBroker || !left.Any(message => message.Id == entry.Message && message.Queues.Any(shape.Queues.Contains)))
            {
                Release(entry.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "Cannot update the outbox of {Collection}/{DocumentId}.")]
    private partial void LogNotStruck(Exception exception, string collection, string documentId);

    /// <param name="Queue">The queue that handled the message, or null when the broker has only taken it.</param>
    private sealed record Entry(Origin Origin, Guid Message, string? Queue, long Due);
}
