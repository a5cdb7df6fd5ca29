using System.Globalization;
using Gamut.Contracts.V1;
using Gamut.Storage;

namespace Gamut.Monitoring;

/// <summary>
/// Appends events. Each takes the number after one that it has seen stored, and the store gives a number to one writer only.
/// So the feed has no gaps and never grows in the middle, and a reader that resumes after a number misses nothing.
/// </summary>
internal sealed class EventFeed(Store store, ErpBroker broker, WebhookSettings webhooks) : IDisposable
{
    private readonly SemaphoreSlim _turn = new(1);
    private long _last;

    /// <summary>Stores the event with the deliveries that it owes, unless it is there already.</summary>
    public async Task AppendAsync(Happening happening)
    {
        await _turn.WaitAsync();
        try
        {
            // If a rival stores the same event after this look, the number tried here is taken by then, and the insert fails.
            while (await store.CountAsync(FeedEvent.Set, new Query().Where("event", happening.Id)) == 0)
            {
                if (await store.InsertAsync(FeedEvent.Set, new FeedEvent(happening.At(_last + 1), new Dictionary<string, int>()), Deliveries(happening, _last + 1)))
                {
                    _last++;
                    return;
                }

                var newest = await store.QueryAsync(FeedEvent.Set, new Query { OrderBy = "sequence", Descending = true, Limit = 1 });
                _last = long.Parse(newest.Items[0].Event.Sequence, CultureInfo.InvariantCulture);
            }
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _turn.Dispose();

    private List<object> Deliveries(Happening happening, long sequence) =>
    [
        .. broker.IsConfigured ? new[] { new PublishEvent(sequence) } : [],
        .. webhooks.Receivers.Where(receiver => receiver.Value.Wants(happening.Site)).Select(receiver => new CallWebhook(sequence, receiver.Key)),
    ];
}
