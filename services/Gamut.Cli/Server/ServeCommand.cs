using System.CommandLine;
using Gamut.Hosting;

namespace Gamut.Cli;

internal sealed class ServeCommand : CommandWithExamples
{
    private readonly Option<string> _urls = Flags.Text("--urls", "URL", "Where to listen. Any address but loopback needs a key. Default: http://localhost:8080");
    private readonly DataFlag _data = new();
    private readonly Option<bool> _demo = Flags.Switch("--demo", "Show a simulated fleet, on loopback, in a temporary store. Real data, servers and webhooks are not touched.");

    public ServeCommand()
        : base("serve", "Run the whole platform in this process.", "gamut serve --demo", "gamut serve", "gamut serve --urls http://0.0.0.0:8080 --data /var/lib/gamut")
    {
        Add(_urls);
        Add(_data);
        Add(_demo);
        SetAction(RunAsync);
    }

    private static async Task<int> RunDemoAsync(string[] urls, CancellationToken cancellation)
    {
        // Settings meant for a real installation would lead to its store, its broker and its ERP.
        foreach (string name in Environment.GetEnvironmentVariables().Keys)
        {
            if (name.ToUpperInvariant().Replace(":", "__", StringComparison.Ordinal) is var key && (key.Contains("GAMUT__") || key.Contains("CONNECTIONSTRINGS__")))
            {
                Environment.SetEnvironmentVariable(name, null);
            }
        }

        var folder = Directory.CreateTempSubdirectory("gamut-demo-");
        string[] apart = [$"--Gamut:Store:Folder={folder.FullName}", "--Gamut:Demo=true", "--Gamut:Limits:RequestsPerMinute=100000"];
        try
        {
            return await PlatformHost.RunAsync([.. urls, .. apart], [.. EmbeddedServices.All(), new DemoService()], cancellation);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string[] urls = parsed.GetValue(_urls) is { } given ? [$"--urls={given}"] : [];
        return parsed.GetValue(_demo)
            ? RunDemoAsync(urls, cancellation)
            : PlatformHost.RunAsync([.. urls, $"--Gamut:Store:Folder={_data.Folder(parsed)}"], EmbeddedServices.All(), cancellation);
    }
}
