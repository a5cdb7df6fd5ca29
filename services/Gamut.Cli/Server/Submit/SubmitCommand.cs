using System.CommandLine;
using Gamut.Analysis;
using Gamut.Colorimetry;

namespace Gamut.Cli;

internal sealed class SubmitCommand : CommandWithExamples
{
    /// <summary>The flags whose text goes to the server as it is, and their fields there.</summary>
    private static readonly (string Flag, string Field)[] Passed =
    [
        ("--site", "site"), ("--track", "track"), ("--job-id", "jobId"), ("--measured-at", "measuredAt"), ("--method", "method"),
        ("--alpha-radius", "alphaRadius"), ("--device-scale", "deviceScale"), ("--condition", "measurementCondition"), ("--baseline", "baseline"),
        ("--device-name", "deviceName"), ("--device-type", "deviceType"), ("--substrate-name", "substrateName"), ("--substrate-type", "substrateType"),
    ];

    private readonly Argument<string[]> _files = new("FILE") { Description = "A profile, measurements, a mesh or a saved description.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string> _server = Flags.Text("--server", "URL", "Default: GAMUT_SERVER, else http://localhost:8080");
    private readonly Option<string> _key = Flags.Text("--key", "KEY", "An API key. Default: GAMUT_API_KEY, which other users of the machine cannot see.");
    private readonly Option<string> _watch = Flags.Text("--watch", "DIR", "Keep submitting the files dropped in this folder, and move them to its done or failed folder.");
    private readonly Flag<double> _settle = Flags.Positive("--settle", "With --watch, the seconds that a file must stay unchanged. Default: 3.");
    private readonly Option<bool> _json = Flags.Switch("--json", "Print each gamut as the API gives it.");

    public SubmitCommand()
        : base(
            "submit",
            "Upload files to a server, and show the results.",
            "gamut submit press.icc --server http://localhost:8080 --site Leeds",
            "gamut submit --watch /srv/measurements --track leeds-press-4 --server https://gamut.example.com")
    {
        Add(_server);
        Add(_key);
        Add(Flags.Text("--site", "SITE", "The plant that the files are from."));
        Add(Flags.Text("--track", "ID", "The track that they belong to."));
        Add(Flags.Text("--job-id", "ID", "Your own id, which events carry."));
        Add(Flags.Text("--measured-at", "TIME", "Such as 2026-03-01T14:30:00Z. Default: the time of upload."));
        Add(_watch);
        Add(_settle);
        Add(_json);
        new SourceFlags().AddTo(this);
        Arguments.Clear();
        Add(_files);
        SetAction(RunAsync);
    }

    private static string NewOccasion() => Guid.NewGuid().ToString("N");

    private static Dictionary<string, string> Fields(ParseResult parsed)
    {
        var metadata = parsed.GetValue<string>("--metadata") is { } path ? MetadataFile.Read(path) : new GamutMetadata();
        (string Field, string? Value)[] given =
        [
            .. GamutMetadata.Fields.Select(field => (field.Name, field.Get(metadata))),
            .. Passed.Select(passed => (passed.Field, parsed.GetValue<string>(passed.Flag))),
            ("mediaRelative", parsed.GetValue<bool>("--media-relative") ? "true" : null),
        ];
        return given.Where(each => each.Value is not null).GroupBy(each => each.Field).ToDictionary(field => field.Key, field => field.Last().Value!);
    }

    /// <summary>A baseline that is a file is uploaded first, outside any track. Anything else is taken for the id of one on the server.</summary>
    private static async Task UploadBaselineAsync(ServerClient client, Dictionary<string, string> fields, CancellationToken cancellation)
    {
        if (fields.TryGetValue("baseline", out var path) && File.Exists(path))
        {
            var site = fields.Where(field => field.Key == "site").ToDictionary();
            var (baseline, _) = await client.SubmitAsync(Path.GetFileName(path), InputFiles.Read(path), site, NewOccasion(), cancellation);
            fields["baseline"] = baseline.Error is null ? baseline.Id : throw new InvalidInputException(baseline.Error);
        }
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (terminal, files, watched, fields) = (Terminal.Of(parsed), parsed.GetValue(_files) ?? [], parsed.GetValue(_watch), Fields(parsed));
        Check(files, watched);
        using var client = Connect(parsed, watched is null ? TimeSpan.FromSeconds(15) : TimeSpan.MaxValue);
        var submitter = new Submitter(client, fields, parsed.GetValue(_json), terminal);
        var exitCode = ExitCode.Success;
        try
        {
            await UploadBaselineAsync(client, fields, cancellation);
            foreach (var file in files)
            {
                exitCode = await submitter.SubmitAsync(file, NewOccasion(), cancellation) is null ? exitCode : ExitCode.BadInput;
            }

            if (watched is not null)
            {
                await new HotFolder(watched, TimeSpan.FromSeconds(_settle.Read(parsed) ?? 3), submitter, terminal).WatchAsync(cancellation);
            }
        }
        catch (FileRefusedException refusal)
        {
            throw new InvalidInputException($"--baseline: {refusal.Message}", refusal);
        }
        catch (OperationCanceledException) when (watched is not null)
        {
            // Ctrl-C is how a watch ends.
        }

        return exitCode;
    }

    private static void Check(string[] files, string? watched)
    {
        var fault = Array.Find(files, file => file.StartsWith('-') && !File.Exists(file)) is { } flag ? $"there is no flag {flag}. See 'gamut submit --help'"
            : watched is null ? (files.Length == 0 ? "give files to submit, or --watch DIR" : null)
            : Directory.Exists(watched) ? null : $"{watched}: there is no such folder";
        if (fault is not null)
        {
            throw new InvalidInputException(fault);
        }
    }

    private ServerClient Connect(ParseResult parsed, TimeSpan patience)
    {
        var address = parsed.GetValue(_server) ?? Environment.GetEnvironmentVariable("GAMUT_SERVER") ?? "http://localhost:8080";
        var key = (parsed.GetValue(_key) ?? Environment.GetEnvironmentVariable("GAMUT_API_KEY"))?.Trim();
        return Uri.TryCreate(address, UriKind.Absolute, out var server) && server.Scheme is "http" or "https"
            ? new ServerClient(server, string.IsNullOrEmpty(key) ? null : key, patience, Terminal.Of(parsed))
            : throw new InvalidInputException($"--server is \"{address}\", but must be an address such as http://localhost:8080");
    }
}
