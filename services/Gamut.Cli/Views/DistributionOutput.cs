using Gamut.Analysis;
using Gamut.Geometry;

namespace Gamut.Cli;

/// <summary>Prints distributions and tables of maximum chroma.</summary>
internal static class DistributionOutput
{
    public static void Print(List<VolumeDistribution> distributions, OutputFormat format, Terminal terminal)
    {
        if (format == OutputFormat.Json)
        {
            distributions.ForEach(terminal.PrintJson);
        }
        else if (format == OutputFormat.Csv)
        {
            var table = new Table("name", "kind", "reference", "by", "from", "to", "volume");
            foreach (var (each, bin) in distributions.SelectMany(each => each.Bins.Select(bin => (each, bin))))
            {
                table.Add(each.Name, Spelling.Of(each.Kind), each.Reference, Spelling.Of(each.By), bin.From, bin.To, bin.Volume);
            }

            terminal.PrintCsv(table);
        }
        else
        {
            PrintText(distributions, terminal);
        }
    }

    public static void Print(List<ChromaTable> tables, OutputFormat format, Terminal terminal)
    {
        if (format == OutputFormat.Json)
        {
            tables.ForEach(terminal.PrintJson);
        }
        else if (format == OutputFormat.Csv)
        {
            var table = new Table("name", "kind", "lightness", "hue", "maxChroma");
            foreach (var each in tables)
            {
                foreach (var (lightness, row) in each.Lightnesses.Zip(each.MaxChroma))
                {
                    foreach (var (hue, chroma) in each.Hues.Zip(row))
                    {
                        table.Add(each.Name, Spelling.Of(each.Kind), lightness, hue, chroma);
                    }
                }
            }

            terminal.PrintCsv(table);
        }
        else
        {
            tables.ForEach(table => PrintText(table, terminal));
        }
    }

    private static void PrintText(List<VolumeDistribution> distributions, Terminal terminal)
    {
        var (kind, by, reference) = (Spelling.Of(distributions[0].Kind), distributions[0].By, distributions[0].Reference);
        terminal.Line(reference is null
            ? $"Volume of the {kind} gamut by {Spelling.Of(by)}, in cubic CIELAB units."
            : $"Volume of the {kind} gamut of {reference} that is out of reach, by {Spelling.Of(by)}, in cubic CIELAB units.");
        terminal.Line();
        var axis = by switch { DistributionAxis.Hue => "Hue (°)", DistributionAxis.Lightness => "L*", _ => "C*" };
        var table = new Table([">" + axis, .. distributions.Select(each => "> " + each.Name)]) { Indent = 2 };
        foreach (var (index, bin) in distributions.MaxBy(each => each.Bins.Count)!.Bins.Index())
        {
            table.Add([$"{bin.From}-{bin.To}", .. distributions.Select(each => Whole(each.Bins.ElementAtOrDefault(index).Volume))]);
        }

        table.Add(["Total", .. distributions.Select(each => Whole(each.Volume))]);
        terminal.Print(table);
        foreach (var finding in distributions.Select(each => each.Finding).OfType<string>())
        {
            terminal.Line();
            terminal.Line(finding);
        }

        static object Whole(double volume) => (long)Math.Round(volume);
    }

    /// <summary>Hue runs down the page, since it has the most steps. Lightnesses beyond the gamut are left out.</summary>
    private static void PrintText(ChromaTable chroma, Terminal terminal)
    {
        var levels = chroma.Lightnesses.Zip(chroma.MaxChroma).Where(level => level.Second.Any(value => value is not null)).ToArray();
        var table = new Table([">Hue (°)", .. levels.Select(level => $">L* {level.First}")]) { Indent = 2 };
        foreach (var (index, hue) in chroma.Hues.Index())
        {
            table.Add([hue, .. levels.Select(level => level.Second[index] is { } value ? $"{value:0.0}" : "-")]);
        }

        terminal.Line($"Maximum chroma C* of the {Spelling.Of(chroma.Kind)} gamut of {chroma.Name}");
        terminal.Print(table);
        terminal.Line();
    }
}
