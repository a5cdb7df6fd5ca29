using System.Diagnostics;
using static Gamut.Trials.Measures;

namespace Gamut.Trials;

/// <summary>Sends <c>gamut serve</c> an input past each limit, with its heap capped.</summary>
internal static class LimitsTrial
{
    private const int HeapMegabytes = 768;
    private const int Upload = 32 << 20;

    public static async Task<bool> RunAsync(TimeSpan cap)
    {
        using var deployment = await Deployment.EmbeddedAsync($"DOTNET_GCHeapHardLimit={HeapMegabytes << 20:x}");
        using var api = deployment.Client();
        api.DefaultRequestHeaders.ExpectContinue = true;
        var met = true;

        await RefusedAsync("an upload of 256 MB", 413, () => api.PostAsync("gamuts", Api.Form("big", new byte[8 * Upload])));
        await RefusedAsync("an upload a byte too large, of unstated length", 413, () =>
            api.SendAsync(new HttpRequestMessage(HttpMethod.Post, "gamuts") { Content = Api.Form("big", new byte[Upload + 1]), Headers = { TransferEncodingChunked = true } }));
        await RefusedAsync("a field of 30 MB", 400, () => api.PostAsync("gamuts", Api.Form("a", [1], $"site={new string('x', 30 << 20)}")));
        await RefusedAsync("10,000 fields", 400, () => api.PostAsync("gamuts", Api.Form("a", [1], [.. Enumerable.Range(0, 10_000).Select(field => $"f{field}=x")])));
        await RefusedAsync("a JSON body of 2 MB", 413, () => api.PostAsync("comparisons", new StringContent(new string(' ', 2 << 20), null, "application/json")));
        await RefusedAsync("a comparison of 201 gamuts", 413, () => api.PostAsJsonAsync("comparisons", new { gamuts = Enumerable.Repeat("ref:CRPC6", 201) }));
        await RefusedAsync("a distribution in 360 million bins", 400, () => api.GetAsync("gamuts/ref:CRPC6/distribution?step=0.000001"));
        var many = await api.ReadyAsync($"comparisons/{await api.StartComparisonAsync(new { gamuts = Enumerable.Repeat("ref:CRPC6", 25), againstFirst = true })}");
        await RefusedAsync("a report on 25 gamuts", 400, () => api.GetAsync($"comparisons/{many.Text("id")}/report"));
        foreach (var (name, content, expected) in OversizedFiles.All)
        {
            var bytes = content();
            await TimedAsync(name, async () => await ReasonAsync(bytes) is var reason ? (reason.Contains(expected), reason) : default);
        }

        await TimedAsync("16 uploads of 32 MB of noise at once", async () =>
        {
            var reasons = await Task.WhenAll(Enumerable.Range(0, 16).Select(seed => ReasonAsync(new Random(seed).GetItems<byte>([0, 1, 2, 200], Upload))));
            return (reasons.All(reason => reason.StartsWith("file", StringComparison.Ordinal)), reasons[0]);
        });
        await api.DescribeAsync(Repository.Sample("press-a.icc"));
        var retries = await deployment.MetricAsync("gamut_stage_retries_total");
        return met & Check(
            retries == 0, $"The same process then described a profile. It had retried {retries} times, and peaked at {Megabytes(deployment["serve"].Snapshot.PeakWorkingSet64):0} MB");

        async Task<string> ReasonAsync(byte[] bytes)
        {
            var gamut = await api.EndedAsync($"gamuts/{await api.UploadAsync(Api.Form("file", bytes))}");
            return gamut.Text("error") ?? $"ready, with the warnings {gamut.At("description.warnings")}";
        }

        Task RefusedAsync(string name, int status, Func<Task<HttpResponseMessage>> call) =>
            TimedAsync(name, async () => (int)(await call()).StatusCode is var answer ? (answer == status, $"{answer}") : default);

        async Task TimedAsync(string name, Func<Task<(bool Right, string Answer)>> attempt)
        {
            var clock = Stopwatch.StartNew();
            var (right, answer) = await attempt();
            met &= Check(right && clock.Elapsed < cap, $"{clock.Elapsed.TotalSeconds,5:0.00} s  {name}: {answer}");
        }
    }
}
