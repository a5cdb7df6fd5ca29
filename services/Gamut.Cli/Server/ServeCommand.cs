using System.CommandLine;
using Gamut.Hosting;

namespace Gamut.Cli;

internal sealed class ServeCommand : CommandWithExamples
{
    private readonly Option<string> _urls = Flags.Text("--urls", "URL", "Where to listen. Any address but loopback needs a key. Default: http://localhost:8080");
    private readonly DataFlag _data = new();

    public ServeCommand()
        : base("serve", "Run the whole platform in this process.", "gamut serve", "gamut serve --urls http://0.0.0.0:8080 --data /var/lib/gamut")
    {
        Add(_urls);
        Add(_data);
        SetAction(RunAsync);
    }

    private Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string[] urls = parsed.GetValue(_urls) is { } given ? [$"--urls={given}"] : [];
        return PlatformHost.RunAsync([.. urls, $"--Gamut:Store:Folder={_data.Folder(parsed)}"], EmbeddedServices.All(), cancellation);
    }
}
