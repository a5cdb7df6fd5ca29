using System.CommandLine;
using Gamut.Analysis;
using Gamut.Colorimetry;

namespace Gamut.Cli;

/// <summary>The SOURCE arguments of a command, and the flags that say how to read them.</summary>
internal sealed class SourceFlags
{
    private readonly Argument<string[]> _sources = new("SOURCE")
    {
        Description = "An ICC profile, measurements, a mesh, a saved description, or ref:NAME (see 'gamut references').",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Flag<BoundaryMethod> _method = Flags.Choice<BoundaryMethod>(
        "--method", "profile|model|target|alpha-shape", "How to build a boundary. Default: a profile's tables; for measurements, the target if they hold it, else an alpha shape.");

    private readonly Flag<double> _alphaRadius = Flags.Positive("--alpha-radius", "The radius of alpha shapes, in CIELAB units. Default: 40.");
    private readonly Option<string> _baseline = Flags.Text("--baseline", "PROFILE", "Estimate the gamut of a control wedge by correcting this profile.");
    private readonly Option<bool> _mediaRelative = Flags.Switch("--media-relative", "Scale colours so that the substrate is white.");
    private readonly MeasurementFlags _measurement = new();
    private readonly Option<string> _deviceName = Flags.Text("--device-name", "TEXT", "The press or printer.");
    private readonly Option<string> _deviceType = Flags.Text("--device-type", "TEXT", "Such as \"sheet-fed offset\".");
    private readonly Option<string> _substrateName = Flags.Text("--substrate-name", "TEXT", "The paper, board or film.");
    private readonly Option<string> _substrateType = Flags.Text("--substrate-type", "TEXT", "Such as \"gloss coated\".");
    private readonly Option<string> _metadata = Flags.Text("--metadata", "FILE", "A JSON file of metadata, such as {\"halftoning\": \"AM 70/cm\"}.");

    public void AddTo(Command command)
    {
        command.Add(_sources);
        foreach (var option in new Option[]
        {
            _method, _alphaRadius, _baseline, _mediaRelative, _measurement.Condition, _measurement.DeviceScale,
            _deviceName, _deviceType, _substrateName, _substrateType, _metadata,
        })
        {
            command.Add(option);
        }
    }

    /// <summary>The sources as they were typed.</summary>
    public string[] Sources(ParseResult parsed)
    {
        var sources = parsed.GetRequiredValue(_sources);
        return Array.Find(sources, source => source.StartsWith('-') && !File.Exists(source)) is { } unknown
            ? throw new InvalidInputException($"there is no flag {unknown}. See 'gamut {parsed.CommandResult.Command.Name} --help'")
            : sources;
    }

    /// <summary>Describes every source. A bad one is reported and left out.</summary>
    /// <param name="kind">When given, a source without this kind of gamut counts as bad.</param>
    public SourceBatch Describe(ParseResult parsed, bool figuresOnly = false, GamutKind? kind = null)
    {
        var options = _measurement.Read(parsed) with { FiguresOnly = figuresOnly };
        var stated = new GamutMetadata
        {
            DeviceName = parsed.GetValue(_deviceName),
            DeviceType = parsed.GetValue(_deviceType),
            SubstrateName = parsed.GetValue(_substrateName),
            SubstrateType = parsed.GetValue(_substrateType),
        };
        var metadata = parsed.GetValue(_metadata) is { } path ? MetadataFile.Read(path).With(stated) : stated;
        options = options with
        {
            Method = _method.Read(parsed),
            AlphaRadius = _alphaRadius.Read(parsed),
            Baseline = parsed.GetValue(_baseline) is { } baseline ? GamutSource.Open(baseline, new DescribeOptions { FiguresOnly = figuresOnly }) : null,
            MediaRelative = parsed.GetValue(_mediaRelative),
            Metadata = metadata,
        };
        return SourceBatch.Describe(Sources(parsed), options, kind, Terminal.Of(parsed));
    }
}
