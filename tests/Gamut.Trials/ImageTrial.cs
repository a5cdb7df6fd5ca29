using static Gamut.Trials.Measures;

namespace Gamut.Trials;

/// <summary>Does what the Dockerfile does, without Docker: runs its publish step on a copy of its build context, and starts the result.</summary>
internal static class ImageTrial
{
    public static async Task<bool> RunAsync(string output)
    {
        var dockerfile = File.ReadAllLines(Repository.PathOf("infra/Dockerfile"));
        using var deployment = new Deployment();
        var context = deployment.Scratch.PathOf("src");
        Copy(new DirectoryInfo(Repository.Root), context, File.ReadAllLines(Repository.PathOf("infra/Dockerfile.dockerignore")));
        var step = Instruction("RUN").Split(' ');
        using var publish = new ChildProcess("publish", Path.Combine(context, step[0]), step[1..].Select(argument => argument.Replace("/app", output)), "");
        if (!Check(await publish.RunAsync(TimeSpan.FromMinutes(20)) == 0, $"RUN {Instruction("RUN")} {publish.Log}"))
        {
            return false;
        }

        // The sources are gone, as they are from the image.
        Directory.Delete(context, recursive: true);
        var command = JsonSerializer.Deserialize<string[]>(Instruction("CMD"));
        using var api = new Api(await StartAsync("serve", Path.Combine(output, command[0]), command[1..]));
        var comparison = await api.CompareAsync("ref:CRPC6", await api.UploadAsync(Repository.Sample("press-a.icc")));
        var met = Check((await api.GetByteArrayAsync($"comparisons/{comparison.Text("id")}/report?format=pdf")).AsSpan().StartsWith("%PDF"u8), "CMD describes, compares and reports");
        deployment["serve"].Kill();
        foreach (var name in Deployment.ServiceNames)
        {
            await StartAsync(name, "dotnet", [Path.Combine(output, $"Gamut.{name}.dll")]);
            met &= Check(await deployment[name].StopAsync() == 0, $"{name} becomes ready, and stops cleanly");
        }

        return met;

        string Instruction(string name) => dockerfile.First(line => line.StartsWith(name + " ", StringComparison.Ordinal))[(name.Length + 1)..];

        async Task<string> StartAsync(string name, string program, string[] arguments)
        {
            var url = deployment.Settings["ASPNETCORE_URLS"] = $"http://127.0.0.1:{Ports.Free()}";
            await Deployment.ReadyAsync(deployment.Add(new ChildProcess(name, program, arguments, "Listening on", deployment.Settings) { Url = url }));
            return url;
        }
    }

    /// <param name="ignored">Names at the top, or <c>**/NAME</c> at any depth.</param>
    private static void Copy(DirectoryInfo folder, string target, string[] ignored)
    {
        Directory.CreateDirectory(target);
        foreach (var entry in folder.EnumerateFileSystemInfos().Where(entry => !ignored.Contains(entry.Name) && !ignored.Contains($"**/{entry.Name}")))
        {
            if (entry is DirectoryInfo inner)
            {
                Copy(inner, Path.Combine(target, entry.Name), Array.FindAll(ignored, pattern => pattern.StartsWith("**/", StringComparison.Ordinal)));
            }
            else
            {
                File.Copy(entry.FullName, Path.Combine(target, entry.Name));
            }
        }
    }
}
