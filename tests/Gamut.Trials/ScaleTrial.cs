using System.Diagnostics;
using static Gamut.Trials.Measures;

namespace Gamut.Trials;

/// <summary>Fills <c>gamut serve</c> through its API, and times the same requests at a tenth of the size and at the whole.</summary>
internal static class ScaleTrial
{
    private const int Tracks = 200;
    private const int Sites = 10;

    /// <summary>Each fills its page at both sizes, or finds nothing at either, so that only the store's size differs.</summary>
    private static readonly (string Name, string Address)[] Requests =
    [
        ("list", "gamuts"),
        ("search by site", "gamuts?site=site 3"),
        ("search by device", "gamuts?deviceName=press 17&limit=5"),
        ("search by substrate, colorants and condition", "gamuts?substrateName=paper 2&colorantSpace=CMYK&measurementCondition=M1"),
        ("search that finds nothing", "gamuts?deviceName=none"),
        ("text search", "gamuts?q=paper site"),
        ("text search that finds nothing", "gamuts?q=nothing"),
        ("dashboard: tracks", "tracks?limit=200"),
        ("dashboard: open alerts", "alerts?status=open&limit=20"),
        ("a track's trend", "tracks/track-17/verdicts?limit=5"),
    ];

    public static async Task<bool> RunAsync(int gamuts)
    {
        using var deployment = await Deployment.EmbeddedAsync();
        using var api = deployment.Client();
        await InParallelAsync(Tracks, 1, async track =>
            (await api.PutTrackAsync($"track-{track}", $"site {track % Sites}", $"press {track}", $"paper {track % 7}")).EnsureSuccessStatusCode());

        var smallMemory = await GrowAsync(deployment, api, 0, gamuts / 10);
        using var small = new Deployment();
        deployment.Gamut("backup", small.Scratch.PathOf("small.zip"));
        small.Gamut("restore", small.Scratch.PathOf("small.zip"));
        var largeMemory = await GrowAsync(deployment, api, gamuts / 10, gamuts);

        // Both sizes in fresh processes, side by side, so that neither the machine's load nor the compiler's warmth favours one.
        await deployment["serve"].StopAsync();
        small.AddServe();
        await Task.WhenAll(deployment.ReadyAsync(), small.ReadyAsync());
        using var smallApi = small.Client();
        var met = Check((await smallApi.ListAsync("gamuts?limit=200")).Count == gamuts / 10, $"The copy holds {gamuts / 10} gamuts");
        foreach (var (name, address) in Requests)
        {
            List<(double Small, double Large)> times = [];
            while (times.Count < 200)
            {
                times.Add((await TimeAsync(smallApi, address), await TimeAsync(api, address)));
            }

            var (before, after) = (Median(times[100..].Select(time => time.Small)), Median(times[100..].Select(time => time.Large)));
            met &= Check(after <= 2 * before, $"{before,6:0.0} ms, then {after,6:0.0} ms: {name}");
        }

        return met & Check(largeMemory <= 1.25 * smallMemory, $"{smallMemory:0} MB of memory, then {largeMemory:0} MB; load {Load}");
    }

    private static async Task<double> TimeAsync(Api api, string address)
    {
        var clock = Stopwatch.StartNew();
        await api.GetByteArrayAsync(address);
        return clock.Elapsed.TotalMilliseconds;
    }

    /// <summary>Gives the most memory that the process has used so far.</summary>
    private static async Task<double> GrowAsync(Deployment deployment, Api api, int from, int to)
    {
        byte[][] profiles = [File.ReadAllBytes(Repository.Sample("press-a.icc")), File.ReadAllBytes(Repository.Sample("press-b.icc"))];
        var (clock, processor) = (Stopwatch.StartNew(), deployment["serve"].Snapshot.TotalProcessorTime);
        foreach (var batch in Enumerable.Range(from, to - from).Chunk(Tracks))
        {
            await InParallelAsync(batch.Length, 4, index =>
                api.UploadAsync(Api.Form($"{batch[index]}.icc", Distinct(profiles[batch[index] % 2], batch[index]), $"track=track-{batch[index] % Tracks}")));
            await Wait.UntilAsync("the batch is judged", async () => await deployment.MetricAsync("gamut_verdicts_total") > batch[^1]);
        }

        var cost = (deployment["serve"].Snapshot.TotalProcessorTime - processor).TotalMilliseconds / (to - from);
        var size = new DirectoryInfo(deployment.DataFolder).GetFiles().Sum(file => file.Length);
        Console.WriteLine(
            $"{to} gamuts: {(to - from) / clock.Elapsed.TotalSeconds:0.0} uploads judged a second, {cost:0} ms of processor time and {size / 1024.0 / to:0} kB of store each; load {Load}");
        return Megabytes(deployment["serve"].Snapshot.PeakWorkingSet64);
    }
}
