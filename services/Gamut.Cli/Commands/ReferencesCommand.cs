using System.CommandLine;
using Gamut.Analysis;

namespace Gamut.Cli;

internal sealed class ReferencesCommand : CommandWithExamples
{
    private readonly FormatFlags _format = new();

    public ReferencesCommand()
        : base("references", "List the built-in reference gamuts.", "gamut references")
    {
        _format.AddTo(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var (terminal, format) = (Terminal.Of(parsed), _format.Read(parsed));
        var rows = References.All.Select(Row.Of).ToArray();
        if (format == OutputFormat.Json)
        {
            terminal.PrintJson(rows);
        }
        else if (format == OutputFormat.Csv)
        {
            var table = new Table("name", "title", "colorantSpace", "measurementCondition", "deviceVolume", "usableVolume", "profile", "credit");
            Array.ForEach(rows, row => table.Add(row.Name, row.Title, row.ColorantSpace, row.MeasurementCondition, row.DeviceVolume, row.UsableVolume, row.Profile, row.Credit));
            terminal.PrintCsv(table);
        }
        else
        {
            var table = new Table("Name", "What it is", "Condition", ">Device", ">Usable", "Computed from");
            Array.ForEach(rows, row => table.Add(row.Name, row.Title, row.MeasurementCondition ?? "-", $"{row.DeviceVolume:0}", $"{row.UsableVolume:0}", row.Profile));
            terminal.Print(table);
            terminal.Line();
            terminal.Line("Volumes are in cubic CIELAB units. The profiles belong to their publishers:");
            var credits = new Table("", "") { Indent = 2 };
            foreach (var group in rows.GroupBy(row => row.Credit))
            {
                credits.Add(group.First().Name + (group.Count() > 1 ? " to " + group.Last().Name : ""), group.Key);
            }

            terminal.Print(credits);
        }

        return ExitCode.Success;
    }

    private sealed record Row(
        string Name, string Title, string? ColorantSpace, string? MeasurementCondition, double DeviceVolume, double? UsableVolume, string Profile, string Credit)
    {
        public static Row Of(ReferenceGamut reference)
        {
            var gamut = GamutSource.Open(reference.Name).Describe();
            return new Row(
                reference.Name, reference.Title, gamut.ColorantSpace, gamut.Metadata.MeasurementCondition,
                gamut.Device.Volume.Volume, gamut.Usable?.Volume.Volume, reference.Profile, reference.Credit);
        }
    }
}
