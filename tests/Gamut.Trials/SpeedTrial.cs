using System.Diagnostics;
using static Gamut.Trials.Measures;

namespace Gamut.Trials;

/// <summary>Distinct profiles through <c>gamut serve</c>, from upload to ready, beside ArgyllCMS's <c>iccgamut</c> on the same cores.</summary>
internal static class SpeedTrial
{
    /// <summary>The corpus's version 2 press profiles: <c>iccgamut</c> cannot open version 4.</summary>
    private static readonly string[] Profiles = ["PSOcoated_v3.icc", "ISOcoated_v2_eci.icc", "SC_paper_eci.icc", "PSOuncoated_v3_FOGRA52.icc"];

    public static async Task<bool> RunAsync(int jobs)
    {
        var profiles = Array.ConvertAll(Profiles, name => File.ReadAllBytes(Corpus.Profile(name)));
        using var deployment = new Deployment();
        var serve = deployment.AddServe();
        var peer = await PeerRateAsync(deployment.Scratch, profiles);
        var start = await StartSecondsAsync(deployment);

        using var api = deployment.Client();
        var (clock, processor) = (Stopwatch.StartNew(), serve.Snapshot.TotalProcessorTime);
        var ids = new string[jobs];
        await InParallelAsync(jobs, 4, async job => ids[job] = await api.UploadAsync(Api.Form($"{job}.icc", Distinct(profiles[job % profiles.Length], job))));
        await Wait.UntilAsync("no upload is pending", async () => (await api.JsonAsync("gamuts?status=pending&limit=1")).At("items").GetArrayLength() == 0);
        var (rate, cost) = (jobs / clock.Elapsed.TotalSeconds, (serve.Snapshot.TotalProcessorTime - processor).TotalMilliseconds / jobs);
        var memory = Megabytes(serve.Snapshot.PeakWorkingSet64);
        await InParallelAsync(jobs, 1, job => api.ReadyAsync($"gamuts/{ids[job]}"));

        Console.WriteLine($"Each job took {cost:0} ms of processor time, and:");
        foreach (var kind in (string[])["document", "outbox", "file"])
        {
            Console.WriteLine($"  {kind + " writes",-16} {await deployment.MetricAsync("gamut_store_operations_total", $"\"{kind}_write\"") / jobs,6:0.0}");
        }

        return Check(start <= 3, $"Ready {start:0.00} s after start, the median of 5 (target: 3 s)")
            & Check(rate >= 5 * peer, $"{rate:0.0} profiles a second over {jobs}, against {peer:0.00} for iccgamut: {rate / peer:0.0} times (target: 5)")
            & Check(memory < 500, $"{memory:0} MB at the peak (target: under 500)");
    }

    private static async Task<double> StartSecondsAsync(Deployment deployment)
    {
        List<double> times = [];
        while (times.Count < 5)
        {
            deployment["serve"].Kill();
            var clock = Stopwatch.StartNew();
            await deployment.ReadyAsync();
            times.Add(clock.Elapsed.TotalSeconds);
        }

        // The silo starts behind the first answers, and is no part of an upload's cost.
        using var api = deployment.Client();
        await api.CompareAsync("ref:CRPC1", "ref:CRPC2");
        return Median(times);
    }

    private static async Task<double> PeerRateAsync(ScratchFolder folder, byte[][] profiles)
    {
        var paths = Enumerable.Range(0, 4 * profiles.Length).Select(run => folder.Write($"{run}.icc", Distinct(profiles[run % profiles.Length], run))).ToList();
        var clock = Stopwatch.StartNew();
        await InParallelAsync(paths.Count, Environment.ProcessorCount, async run =>
        {
            using var peer = new ChildProcess("iccgamut", Programs.Require("iccgamut"), ["-ia", paths[run]], "");
            if (await peer.RunAsync() != 0)
            {
                throw new InvalidOperationException(peer.Log);
            }
        });
        return paths.Count / clock.Elapsed.TotalSeconds;
    }
}
