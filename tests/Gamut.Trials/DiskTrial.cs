using Xunit;
using static Gamut.Trials.Measures;

namespace Gamut.Trials;

/// <summary>Fills the disk under <c>gamut serve</c>, then frees some of it. The disk is a small one in memory, which only that process sees.</summary>
internal static class DiskTrial
{
    private const string Mount = """mount -t tmpfs -o size=24m tmpfs "$0" && head -c 20m /dev/zero > "$0/ballast" && exec "$@" """;

    public static async Task<bool> RunAsync()
    {
        string[] alone = ["--user", "--map-root-user", "--mount"];
        Assert.SkipUnless(Programs.Run(Programs.Require("unshare"), [.. alone, "true"]).ExitCode == 0, "This system does not allow user namespaces.");
        using var deployment = new Deployment();
        var (disk, url) = (Directory.CreateDirectory(deployment.DataFolder).FullName, $"http://127.0.0.1:{Ports.Free()}");
        string[] command = [.. alone, "sh", "-c", Mount, disk, "dotnet", Path.Combine(Deployment.Binaries, "gamut.dll"), "serve", "--urls", url];
        var serve = deployment.Add(new ChildProcess("serve", "unshare", command, "Listening on", deployment.Settings) { Url = url });
        await deployment.ReadyAsync();

        using var api = deployment.Client();
        var profile = File.ReadAllBytes(Repository.Sample("press-a.icc"));
        List<string> accepted = [];
        HttpResponseMessage last;
        while ((last = await api.PostAsync("gamuts", Api.Form("press.icc", Distinct(profile, accepted.Count)))).IsSuccessStatusCode)
        {
            accepted.Add((await Api.ReadAsync(last, HttpStatusCode.Accepted)).Text("id"));
        }

        var met = Check(accepted.Count > 0 && last.StatusCode == HttpStatusCode.ServiceUnavailable, $"After {accepted.Count} uploads the disk was full, and the next got {(int)last.StatusCode}")
            & Check((await api.ListAsync("gamuts")).Count == accepted.Count, "Exactly the accepted uploads can be read while it is full");

        File.Delete($"/proc/{serve.Snapshot.Id}/root{disk}/ballast");
        await deployment.ReadyAsync();
        accepted.Add(await api.UploadAsync(Repository.Sample("press-b.icc")));
        var ready = (await Task.WhenAll(accepted.Select(id => api.EndedAsync($"gamuts/{id}")))).Count(gamut => gamut.Text("status") == "ready");
        return met & Check(ready == accepted.Count, $"With room again, and no restart, {ready} of {accepted.Count} uploads became ready");
    }
}
