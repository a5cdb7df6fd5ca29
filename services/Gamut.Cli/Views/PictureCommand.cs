using System.CommandLine;
using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Reports;

namespace Gamut.Cli;

/// <summary>A command that shows all of its sources in one file, which it writes only if every source can be read.</summary>
internal abstract class PictureCommand : CommandWithExamples
{
    private readonly SourceFlags _sources = new();
    private readonly Flag<GamutKind> _kind = Flags.Kind();
    private readonly Option<string> _output;
    private readonly string[] _extensions;

    protected PictureCommand(string name, string description, string[] extensions, params string[] examples)
        : base(name, description, examples)
    {
        (_extensions, _output) = (extensions, OutputFile.Flag($"The file to write: {string.Join(", ", extensions)}.", required: true));
        Add(_output);
        SetAction(Run);
    }

    protected delegate byte[] Renderer(IReadOnlyList<GamutDescription> gamuts, GamutKind kind);

    /// <summary>Adds the command's own flags, and then those that it shares.</summary>
    protected void AddFlags(params Option[] own)
    {
        Array.ForEach(own, Add);
        Add(_kind);
        _sources.AddTo(this);
    }

    /// <summary>Reads the command's own flags, before any source is read.</summary>
    /// <param name="format">The file's extension, without its dot.</param>
    protected abstract Renderer Prepare(ParseResult parsed, string format);

    private int Run(ParseResult parsed)
    {
        var (terminal, path, kind) = (Terminal.Of(parsed), parsed.GetRequiredValue(_output), _kind.Read(parsed));
        var render = Prepare(parsed, OutputFile.Extension(path, _extensions)[1..]);
        var sources = _sources.Sources(parsed);
        if (sources.Length > GamutReport.MaxGamuts)
        {
            throw new InvalidInputException($"a {Name} takes at most {GamutReport.MaxGamuts} sources, not {sources.Length}. 'gamut compare' takes any number");
        }

        if (File.Exists(path) && Array.Exists(sources, source => File.Exists(source) && Path.GetFullPath(source) == Path.GetFullPath(path)))
        {
            throw new InvalidInputException($"{path}: this is one of the sources, and would be lost. Choose another name for the {Name}");
        }

        var batch = _sources.Describe(parsed, kind: kind);
        if (!batch.IsComplete)
        {
            return batch.ExitCode;
        }

        var settled = GamutComparison.KindFor(batch.Gamuts, kind);
        terminal.Warn("", GamutComparison.Mismatches(batch.Gamuts));
        foreach (var gamut in batch.Gamuts)
        {
            terminal.Warn(gamut.Name, gamut.Warnings);
        }

        OutputFile.Write(path, render(batch.Gamuts, settled));
        terminal.Tell($"Wrote the {Name} of {batch.Gamuts.Count} {Spelling.Of(settled)} gamut{(batch.Gamuts.Count > 1 ? "s" : "")} to {path}");
        return ExitCode.Success;
    }
}
