using System.Collections.Concurrent;
using System.Diagnostics;
using static Gamut.Trials.Measures;

namespace Gamut.Trials;

/// <summary>Uploads to a track and compares, while processes are killed; then accounts for every job and every event.</summary>
internal sealed class FaultTrial(Deployment deployment, int seed)
{
    private static readonly string[] Sources = ["press-a.icc", "press-b.icc", "press-a.icc", "press-b.icc", "press-b.txt"];

    private readonly Random _random = new(seed);
    private readonly string _site = $"trial{Guid.NewGuid():N}";
    private readonly ConcurrentDictionary<Upload, string> _accepted = [];
    private readonly List<string> _comparisons = [];

    public async Task<bool> RunAsync(int jobs, int kills)
    {
        var clock = Stopwatch.StartNew();
        using var api = deployment.Client();
        (await api.PutTrackAsync(_site, _site)).EnsureSuccessStatusCode();
        var tap = await BrokerTap.BindAsync(deployment["RabbitMQ"].Url, "gamut.events", "#");
        var volumes = Sources.Distinct().ToDictionary(name => name, name => JsonElement.Parse(deployment.Gamut("describe", Repository.Sample(name), "--json").Output).Number("device.volume"));
        var victims = Victims(kills);
        foreach (var (round, victim) in victims.Index())
        {
            var batch = Enumerable.Range(0, jobs).Where(job => job * kills / jobs == round).Select(job => NewUpload(job, volumes)).ToList();
            await RoundAsync(api, batch, victim);
        }

        Console.WriteLine($"Seed {seed}. Killed {string.Join(", ", victims.CountBy(victim => victim.Name).Select(count => $"{count.Key} × {count.Value}"))}.");
        var met = await AccountAsync(api, tap);
        Console.WriteLine($"{_accepted.Count} uploads, {_accepted.Keys.Count(upload => upload.Volume is null)} of them bad, and {_comparisons.Count} comparisons took {clock.Elapsed.TotalSeconds:0} s.");
        return met;
    }

    /// <summary>Waits for something that may never come; the count of what is missing is the finding.</summary>
    private static async Task SettleAsync(Func<Task<int>> outstanding)
    {
        try
        {
            for (var left = await outstanding(); left > 0;)
            {
                var before = left;
                await Wait.UntilAsync("there is progress", async () => (left = await outstanding()) < before);
                await Task.Delay(left > 50 ? 3000 : 0);
            }
        }
        catch (TimeoutException)
        {
            Console.WriteLine($"Nothing moved for {Wait.Limit.TotalMinutes} minutes.");
        }
    }

    /// <summary>Each kind in turn, in a random order, so that even a short run kills them all. After the first turn, half are workers.</summary>
    private List<ChildProcess> Victims(int kills)
    {
        var kinds = deployment.Processes.Where(process => process.Url is not null && process.Name != "Redis")
            .GroupBy(process => process.Name is "RabbitMQ" or "MongoDB" or "MeshCache" ? process.Name : "worker").Select(kind => kind.ToArray()).ToArray();
        List<ChildProcess> victims = [];
        for (; victims.Count < kills; kinds = victims.Count == 4 ? [.. kinds, .. Enumerable.Repeat(kinds.MaxBy(kind => kind.Length), 2)] : kinds)
        {
            _random.Shuffle(kinds);
            victims.AddRange(kinds.Select(kind => kind[_random.Next(kind.Length)]));
        }

        return victims[..kills];
    }

    private Upload NewUpload(int job, Dictionary<string, double> volumes)
    {
        var name = Sources[_random.Next(Sources.Length)];
        var bytes = File.ReadAllBytes(Repository.Sample(name));
        return job % 10 == 9
            ? new Upload($"{_site}-{job}", name, _random.Next(2) == 0 ? bytes[.._random.Next(150)] : _random.GetItems<byte>([0, 7, 200, 255], 2000), null)
            : new Upload($"{_site}-{job}", name, bytes, volumes[name]);
    }

    private async Task RoundAsync(Api api, List<Upload> batch, ChildProcess victim)
    {
        var (moment, pause) = (_accepted.Count + _random.Next(1, batch.Count), _random.Next(2000));
        var uploading = InParallelAsync(batch.Count, 4, async index => _accepted[batch[index]] = await SubmitAsync(
            api, "gamuts", batch[index].JobId, () => Api.Form(batch[index].Name, batch[index].Bytes, $"track={_site}", $"jobId={batch[index].JobId}")));
        await Wait.UntilAsync("the round is under way", () => _accepted.Count >= moment || uploading.IsCompleted);
        var gamuts = _accepted.Where(job => job.Key.Volume is not null).Select(job => job.Value).Take(14).Concat(["ref:CRPC5", "ref:CRPC6"]).ToList();
        _comparisons.Add(await SubmitAsync(api, "comparisons", $"{_site}-{_comparisons.Count}", () => JsonContent.Create(new { gamuts })));

        victim.Kill();
        await Task.Delay(pause);
        await victim.StartAsync();
        await uploading;
    }

    private static async Task<string> SubmitAsync(Api api, string route, string idempotencyKey, Func<HttpContent> body)
    {
        HttpResponseMessage response = null;
        await Wait.UntilAsync($"{route} accepts a job", async () =>
        {
            var content = body();
            content.Headers.Add("Idempotency-Key", idempotencyKey);
            return (response = await api.PostAsync(route, content)).StatusCode is not (HttpStatusCode.ServiceUnavailable or HttpStatusCode.TooManyRequests);
        });
        return (await Api.ReadAsync(response, HttpStatusCode.Accepted)).Text("id");
    }

    private async Task<bool> AccountAsync(Api api, BrokerTap tap)
    {
        await deployment.ReadyAsync();
        await SettleAsync(async () => (await api.ListAsync($"gamuts?site={_site}&status=pending&limit=200")).Count);
        List<JsonElement> compared = [];
        await SettleAsync(async () => (compared = [.. await Task.WhenAll(_comparisons.Select(id => api.JsonAsync($"comparisons/{id}")))]).Count(job => job.Text("status") == "pending"));

        var owed = _accepted.SelectMany(job => (job.Key.Volume is null ? ["gamut.analysis.failed"] : (string[])["gamut.described", "gamut.verdict"]).Select(type => (type, job.Value))).ToList();
        List<JsonElement> feed = [], broker = [];
        await SettleAsync(async () => Missing(feed = await api.ListAsync("events?limit=200")) + Missing(broker = await tap.ReadAsync()));

        var stored = (await api.ListAsync($"gamuts?site={_site}&limit=200")).ToLookup(gamut => gamut.Text("jobId"));
        var results = _accepted.Select(job => (job.Key.Volume, Gamut: stored[job.Key.JobId].FirstOrDefault(gamut => gamut.Text("id") == job.Value))).ToList();
        var lost = results.RemoveAll(job => job.Gamut.ValueKind == JsonValueKind.Undefined || job.Gamut.Text("status") == "pending")
            + compared.RemoveAll(job => job.Text("status") == "pending");
        var wrong = results.Count(job => job.Volume != (job.Gamut.Text("status") == "ready" ? job.Gamut.Number("description.device.volume") : null))
            + compared.Count(job => job.Text("status") != "ready");

        // The broker may deliver an event again, but only under the same id. The feed lists each once.
        var duplicates = stored.Sum(job => job.Count() - 1)
            + feed.CountBy(About).Sum(same => same.Value - 1)
            + feed.Concat(broker).GroupBy(About).Sum(same => same.DistinctBy(each => each.Text("id")).Count() - 1);
        return Check(lost == 0, $"{lost} lost jobs")
            & Check(wrong == 0, $"{wrong} wrong results")
            & Check(duplicates == 0, $"{duplicates} duplicate results or events")
            & Check(Missing(feed) + Missing(broker) == 0, $"{Missing(feed)} of {owed.Count} events missing from the feed, and {Missing(broker)} from the broker");

        int Missing(List<JsonElement> events) => owed.Except(events.Select(About)).Count();

        (string, string) About(JsonElement each) => each.Text("data.site") == _site ? (each.Text("type"), each.Text("subject")) : ("", each.Text("id"));
    }

    /// <param name="Volume">What the command line gives for it, or null for a bad file.</param>
    private sealed record Upload(string JobId, string Name, byte[] Bytes, double? Volume);
}
