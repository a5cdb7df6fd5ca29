using System.Collections.Concurrent;

namespace Gamut.Platform.Tests;

/// <summary>Uploads without a pause until it is stopped, as a client would: each again, under one idempotency key, until it is accepted.</summary>
internal sealed class Traffic
{
    private const int InFlight = 6;

    private readonly Api api;
    private readonly string site = Guid.NewGuid().ToString("N");
    private readonly ConcurrentQueue<string> accepted = [];
    private readonly Task running;
    private int ended;
    private volatile bool stopping;

    public Traffic(Api api)
    {
        this.api = api;
        running = Task.WhenAll(Enumerable.Range(0, InFlight).Select(_ => Task.Run(UploadAsync)));
    }

    /// <summary>Waits until jobs are flowing.</summary>
    public async Task FlowingAsync()
    {
        var target = Volatile.Read(ref ended) + 3;
        await Wait.UntilAsync("jobs end", () => running.IsCompleted || Volatile.Read(ref ended) >= target);
    }

    /// <summary>Stops, and asserts that the accepted jobs, and no others, are ready with the given volume.</summary>
    public async Task<string[]> AssertEachEndedOnceAsync(double volume)
    {
        stopping = true;
        await running;
        var stored = await api.ListAsync($"gamuts?site={site}");
        Assert.Equal(accepted.Order(), stored.Select(gamut => gamut.Text("id")).Order());
        Assert.All(stored, gamut => Assert.Equal(("ready", volume), (gamut.Text("status"), gamut.Number("description.device.volume"))));
        return [.. accepted];
    }

    private async Task UploadAsync()
    {
        while (!stopping)
        {
            var key = Guid.NewGuid().ToString();
            HttpResponseMessage response = null;
            await Wait.UntilAsync("an upload is accepted", async () =>
            {
                var form = Api.Form(Samples.PressA, $"site={site}");
                form.Headers.Add("Idempotency-Key", key);
                return (response = await api.PostAsync("gamuts", form)).StatusCode != HttpStatusCode.ServiceUnavailable;
            });
            var id = (await Api.ReadAsync(response, HttpStatusCode.Accepted)).Text("id");
            accepted.Enqueue(id);
            await api.EndedAsync($"gamuts/{id}");
            Interlocked.Increment(ref ended);
        }
    }
}
