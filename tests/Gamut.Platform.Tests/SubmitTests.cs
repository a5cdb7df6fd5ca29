namespace Gamut.Platform.Tests;

[Collection(nameof(Embedded))]
public sealed class SubmitTests(Embedded fixture)
{
    [Fact]
    public async Task Submit_shows_what_describe_would_and_goes_on_past_a_bad_file()
    {
        var deployment = await fixture.GetAsync();
        string[] flags = ["--device-name", "Press 4", "--media-relative"];
        var run = deployment.Gamut(["submit", deployment.Scratch.Write("notes.txt", "hello"), "absent.icc", Samples.PressA, "--server", deployment.Url, .. flags]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("error: notes.txt", run.Error);
        Assert.Contains("error: absent.icc: there is no such file", run.Error);
        Assert.StartsWith(deployment.Gamut(["describe", Samples.PressA, .. flags]).Output, run.Output);
    }

    [Fact]
    public async Task A_baseline_that_is_a_file_is_uploaded_first()
    {
        var deployment = await fixture.GetAsync();
        string[] source = [Repository.Sample("press-b-wedge.txt"), "--baseline", Samples.PressA];
        Samples.AssertSame(deployment.Json(["describe", .. source])[0], deployment.Json(["submit", .. source, "--server", deployment.Url])[0].At("description"));
    }

    [Fact]
    public async Task A_hot_folder_waits_for_a_file_to_be_written_and_outlasts_an_outage()
    {
        var deployment = await fixture.GetAsync();
        using var api = deployment.Client();
        var (folder, site, bytes) = (Directory.CreateDirectory(deployment.Scratch.PathOf("hot")).FullName, Guid.NewGuid().ToString(), File.ReadAllBytes(Samples.PressA));
        using var watcher = await deployment.Command("Watching", "submit", "--watch", folder, "--settle", "0.5", "--site", site, "--server", deployment.Url).StartAsync();

        using (var slow = new FileStream(Path.Combine(folder, "slow.icc"), FileMode.CreateNew, FileAccess.Write, FileShare.None))
        {
            slow.Write(bytes.AsSpan(0, 9000));
            slow.Flush();
            File.WriteAllBytes(Path.Combine(folder, "copying.icc.part"), bytes);
            File.WriteAllText(Path.Combine(folder, "bad.txt"), "hello");
            await Wait.UntilAsync("the later, bad file has failed", () => File.Exists(Path.Combine(folder, "failed/bad.txt.error.txt")));
            deployment["serve"].Kill();
            slow.Write(bytes.AsSpan(9000));
        }

        await Wait.UntilAsync("the watcher meets the outage", () => watcher.Log.Contains("Trying again"));
        await deployment.ReadyAsync();
        await Wait.UntilAsync("the file is done", () => File.Exists(Path.Combine(folder, "done/slow.icc")));
        File.Move(Path.Combine(folder, "copying.icc.part"), Path.Combine(folder, "slow.icc"));
        await Wait.UntilAsync("its namesake is done", () => File.Exists(Path.Combine(folder, "done/slow (2).icc")));

        Assert.Equal(0, await watcher.StopAsync());
        Assert.Equal(["slow.icc ready", "slow.icc ready", "bad.txt failed"], (await api.ListAsync($"gamuts?site={site}")).Select(gamut => $"{gamut.Text("fileName")} {gamut.Text("status")}"));
    }
}
