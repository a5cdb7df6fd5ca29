using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static Gamut.Trials.Measures;

namespace Gamut.Trials;

/// <summary>What one upload to a track costs in each stage, for each kind of file: one at a time, in a warm <c>gamut serve</c>.</summary>
internal static partial class CostTrial
{
    private const int Uploads = 50;

    public static async Task<bool> RunAsync()
    {
        var profile = File.ReadAllBytes(Corpus.Profile("PSOcoated_v3.icc"));
        (string Name, Func<int, byte[]> Content)[] kinds =
        [
            ("profile", serial => Distinct(profile, serial)),
            ("chart", serial => Remarked(Corpus.Measurements("FOGRA51.txt"), serial)),
            ("wedge", serial => Remarked(Repository.Sample("press-b-wedge.txt"), serial)),
        ];
        using var deployment = await Deployment.EmbeddedAsync();
        using var api = deployment.Client();
        (await api.PutTrackAsync("press", "site", baseline: (await api.DescribeAsync(Corpus.Profile("PSOcoated_v3.icc"), "site=site")).Text("id"))).EnsureSuccessStatusCode();

        var sent = 0;
        foreach (var (name, content) in kinds)
        {
            await SendAsync(name, content);
            var before = await SpentAsync();
            await SendAsync(name, content);
            Console.WriteLine($"{name}, at load {Load}:");
            foreach (var (what, total) in await SpentAsync())
            {
                Console.WriteLine($"  {what,-24} {(total - before.GetValueOrDefault(what)) / Uploads,8:0.0}");
            }
        }

        return Check((await api.ListAsync("gamuts?status=ready&track=press&limit=200")).Count == sent, $"All {sent} uploads became ready");

        Task SendAsync(string name, Func<int, byte[]> content) => InParallelAsync(Uploads, 1, async _ =>
        {
            var id = await api.UploadAsync(Api.Form(name, content(++sent), "track=press"));
            await Wait.UntilAsync("it is judged", async () => (await api.GetAsync($"gamuts/{id}/verdict")).IsSuccessStatusCode);
        });

        async Task<Dictionary<string, double>> SpentAsync() =>
            new((await StageSecondsAsync(api)).Select(stage => KeyValuePair.Create($"{stage.Key}, ms", stage.Value * 1000)))
            {
                ["processor time, ms"] = deployment["serve"].Snapshot.TotalProcessorTime.TotalMilliseconds,
                ["writes"] = await deployment.MetricAsync("gamut_store_operations_total", "_write"),
                ["store, kB"] = new FileInfo(Storage.Store.SqlitePath(deployment.DataFolder)).Length / 1024.0,
            };
    }

    private static byte[] Remarked(string path, int serial) => [.. File.ReadAllBytes(path), .. Encoding.ASCII.GetBytes($"\n# {serial}\n")];

    /// <summary>The seconds that each stage has taken so far, by the server's own metrics.</summary>
    private static async Task<Dictionary<string, double>> StageSecondsAsync(Api api) => StageSum().Matches(await api.GetStringAsync("/metrics"))
        .GroupBy(match => match.Groups[1].Value, match => double.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture))
        .ToDictionary(stage => stage.Key, stage => stage.Sum());

    [GeneratedRegex("""gamut_stage_duration_seconds_sum\{.*stage="(\w+)".*\} (\S+)""")]
    private static partial Regex StageSum();
}
