using System.Diagnostics;
using System.Threading.Channels;
using Gamut.Storage;
using MassTransit;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Gamut.Hosting;

/// <summary>
/// Sends what documents owe: at once after this process's own writes, and by sweeping the store for whatever is overdue,
/// which is how the work of a killed process resumes.
/// </summary>
internal sealed partial class Relay : BackgroundService
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(2);

    private readonly Channel<(Origin Origin, OwedMessage Message, bool Resent)> _outgoing = Channel.CreateUnbounded<(Origin, OwedMessage, bool)>();
    private readonly Store _store;
    private readonly IBusControl _bus;
    private readonly BusShape _shape;
    private readonly Ledger _ledger;
    private readonly ILogger<Relay> _log;

    public Relay(Store store, IBusControl bus, BusShape shape, Ledger ledger, ILogger<Relay> log)
    {
        (_store, _bus, _shape, _ledger, _log) = (store, bus, shape, ledger, log);
        store.Owed += (collection, id, messages) =>
        {
            foreach (var message in messages)
            {
                _ = QueueWhenDueAsync(new Origin(collection, id), message);
            }
        };
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(
        SweepAsync(stoppingToken),
        Parallel.ForEachAsync(
            _outgoing.Reader.ReadAllAsync(stoppingToken),
            new ParallelOptions { MaxDegreeOfParallelism = _shape.HasBroker ? 8 : 1, CancellationToken = stoppingToken },
            (next, stopping) => SendAsync(next.Origin, next.Message, next.Resent, stopping)));

    /// <summary>A message that must wait longer than the sweep's own interval is left to the sweep.</summary>
    private async Task QueueWhenDueAsync(Origin origin, OwedMessage message)
    {
        var wait = (message.NotBefore - DateTimeOffset.UtcNow) ?? TimeSpan.Zero;
        if (wait <= SweepInterval)
        {
            await (wait > TimeSpan.Zero ? Task.Delay(wait) : Task.CompletedTask);
            Queue(origin, message, resent: false);
        }
    }

    private void Queue(Origin origin, OwedMessage message, bool resent)
    {
        // Without a broker, a message for a service that runs elsewhere waits in the store for that process.
        var reachable = _shape.HasBroker || message.Queues.Length == 0 || message.Queues.Any(_shape.Queues.Contains);
        if (reachable && OwedMessage.Types.ContainsKey(message.Type) && _ledger.TryTake(message.Id))
        {
            _outgoing.Writer.TryWrite((origin, message, resent));
        }
    }

    private async ValueTask SendAsync(Origin origin, OwedMessage message, bool resent, CancellationToken stopping)
    {
        await BusAsync(stopping);
        using var activity = Telemetry.Activities.StartActivity("relay", ActivityKind.Internal, message.TraceParent);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        limit.CancelAfter(OwedMessage.Lease);
        try
        {
            var body = message.Read();
            var headers = Pipe.Execute<PublishContext>(context =>
            {
                context.MessageId = message.Id;
                origin.WriteTo(context.Headers);
                context.Headers.Set(Origin.ResentHeader, resent ? "true" : null);
            });
            await _bus.Publish(body, body.GetType(), headers, limit.Token).WaitAsync(limit.Token);
            if (_shape.HasBroker || message.Queues.Length == 0)
            {
                _ledger.Confirmed(origin, message.Id);
            }
        }
        catch (Exception exception) when (!stopping.IsCancellationRequested)
        {
            _ledger.Release(message.Id);
            LogNotSent(message.Type, origin.Id, exception.Message);
        }
    }

    private async Task SweepAsync(CancellationToken stopping)
    {
        // An in-memory bus starts empty, so at first all that is owed is due, whoever had it.
        var (recovering, clock) = (!_shape.HasBroker, new Stopwatch());
        while (true)
        {
            await BusAsync(stopping);
            clock.Restart();
            try
            {
                foreach (var collection in await _store.Backend.CollectionsAsync())
                {
                    var due = new Query { OrderBy = Row.OwedKey }.Below(Row.OwedKey, recovering ? null : KeyText.Of(DateTimeOffset.UtcNow));
                    await foreach (var row in _store.AllRowsAsync(collection, due).WithCancellation(stopping))
                    {
                        await ResendAsync(new Origin(collection, row.Id), row, recovering);
                    }
                }

                recovering = false;
            }
            catch (Exception exception) when (!stopping.IsCancellationRequested)
            {
                LogNotSwept(exception.Message);
            }

            // A store that is slow to answer is asked less often, or every process's sweep would add to its trouble.
            await Task.Delay(TimeSpan.FromSeconds(Math.Clamp(20 * clock.Elapsed.TotalSeconds, SweepInterval.TotalSeconds, 20)), stopping);
        }
    }

    private async Task ResendAsync(Origin origin, Row row, bool recovering)
    {
        var now = DateTimeOffset.UtcNow;
        var due = Array.FindAll(row.Outbox, IsDue);
        if (_shape.HasBroker && due.Length > 0)
        {
            // Every process sweeps. The one that renews the lease sends.
            var leased = await _store.UpdateOutboxAsync(origin.Collection, origin.Id, outbox =>
                (due = Array.FindAll(outbox, IsDue)).Length == 0
                    ? null
                    : [.. outbox.Select(message => due.Contains(message) ? message with { SendAt = now + OwedMessage.Lease } : message)]);
            due = leased ? due : [];
        }

        foreach (var message in due)
        {
            Queue(origin, message, resent: true);
        }

        bool IsDue(OwedMessage message) => !_ledger.Holds(message.Id) && (message.SendAt <= now || (recovering && !(message.NotBefore > now)));
    }

    private async Task BusAsync(CancellationToken stopping)
    {
        while (_bus.CheckHealth().Status != BusHealthStatus.Healthy)
        {
            await Task.Delay(50, stopping);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{MessageType} for {DocumentId} was not sent, and stays owed: {Reason}")]
    private partial void LogNotSent(string messageType, string documentId, string reason);

    [LoggerMessage(LogLevel.Warning, "Cannot look for owed messages: {Reason}")]
    private partial void LogNotSwept(string reason);
}
