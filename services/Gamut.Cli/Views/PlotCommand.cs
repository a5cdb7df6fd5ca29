using System.CommandLine;
using System.Globalization;
using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Reports;

namespace Gamut.Cli;

internal sealed class PlotCommand : PictureCommand
{
    private readonly Option<string> _type = Flags.Text("--type", "TYPE", """
        hue, lightness, chroma: volume distribution curves
        projection-ab, projection-la, projection-lb: outlines
        slice: a cut at --lightness or --hue
        contour, mountain: maximum chroma
        surface: the 3-D surface
        rings: gamut rings
        shortfall: what the others lack of the first source
        accuracy: a histogram of profile errors
        """);

    private readonly Flag<double> _step = Flags.Positive("--step", "The width of a curve's bins. Default: 5° of hue, or 2 L* or C*.");
    private readonly Flag<double> _lightness = UpTo(100, "--lightness", "The L* at which to slice. Default: 50.");
    private readonly Flag<double> _hue = UpTo(360, "--hue", "The hue angle at which to slice, in degrees.");

    public PlotCommand()
        : base(
            "plot",
            "Draw one plot of one or more gamuts.",
            [".svg", ".png"],
            "gamut plot ref:FOGRA51 press.icc --type hue -o hue.svg",
            "gamut plot ref:FOGRA51 press.icc --type shortfall -o shortfall.png",
            "gamut plot press-*.icc --type slice --lightness 30 -o shadows.png") => AddFlags(_type, _step, _lightness, _hue);

    protected override Renderer Prepare(ParseResult parsed, string format)
    {
        var text = parsed.GetValue(_type);
        var type = Spelling.Parse<PlotType>(text)
            ?? throw new InvalidInputException($"--type is {(text is null ? "missing" : $"\"{text}\"")}, but must be one of {string.Join(", ", Spelling.All<PlotType>())}");
        var options = new PlotOptions { Step = _step.Read(parsed), Lightness = _lightness.Read(parsed), Hue = _hue.Read(parsed) };
        return (gamuts, kind) => GamutPlot.Render(gamuts, type, Spelling.Parse<PlotFormat>(format)!.Value, options with { Kind = kind });
    }

    private static Flag<double> UpTo(double most, string name, string description) => new(name, "N", description, $"a number from 0 to {most}",
        text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= 0 && number <= most ? number : null);
}
