using System.Collections.Concurrent;

namespace Gamut.Platform.Tests;

/// <summary>Uploads without a pause until it is stopped, as a client would: each again, under one idempotency key, until it is accepted.</summary>
internal sealed class Traffic
{
    private const int InFlight = 6;

    private readonly Api _api;
    private readonly string _site = Guid.NewGuid().ToString("N");
    private readonly ConcurrentQueue<string> _accepted = [];
    private readonly Task _running;
    private int _ended;
    private volatile bool _stopping;

    public Traffic(Api api)
    {
        _api = api;
        _running = Task.WhenAll(Enumerable.Range(0, InFlight).Select(_ => Task.Run(UploadAsync)));
    }

    /// <summary>Waits until jobs are flowing.</summary>
    public async Task FlowingAsync()
    {
        var target = Volatile.Read(ref _ended) + 3;
        await Wait.UntilAsync("jobs end", () => _running.IsCompleted || Volatile.Read(ref _ended) >= target);
    }

    /// <summary>Stops, and asserts that the accepted jobs, and no others, are ready with the given volume.</summary>
    public async Task<string[]> AssertEachEndedOnceAsync(double volume)
    {
        _stopping = true;
        await _running;
        var stored = await _api.ListAsync($"gamuts?site={_site}");
        Assert.Equal(_accepted.Order(), stored.Select(gamut => gamut.Text("id")).Order());
        Assert.All(stored, gamut => Assert.Equal(("ready", volume), (gamut.Text("status"), gamut.Number("description.device.volume"))));
        return [.. _accepted];
    }

    private async Task UploadAsync()
    {
        while (!_stopping)
        {
            var key = Guid.NewGuid().ToString();
            HttpResponseMessage response = null;
            await Wait.UntilAsync("an upload is accepted", async () =>
            {
                var form = Api.Form(Samples.PressA, $"site={_site}");
                form.Headers.Add("Idempotency-Key", key);
                return (response = await _api.PostAsync("gamuts", form)).StatusCode != HttpStatusCode.ServiceUnavailable;
            });
            var id = (await Api.ReadAsync(response, HttpStatusCode.Accepted)).Text("id");
            _accepted.Enqueue(id);
            await _api.EndedAsync($"gamuts/{id}");
            Interlocked.Increment(ref _ended);
        }
    }
}
