using Gamut.Analysis;

namespace Gamut.Cli;

/// <summary>Prints a comparison.</summary>
internal static class ComparisonOutput
{
    // A larger matrix is wider than a terminal, and its pairs read better as a list.
    private const int LargestMatrix = 12;

    public static void Print(ComparisonResult result, IReadOnlyList<GamutDescription> gamuts, OutputFormat format, Terminal terminal)
    {
        switch (format)
        {
            case OutputFormat.Json:
                terminal.PrintJson(result);
                break;
            case OutputFormat.Csv:
                terminal.PrintCsv(Rows(result));
                break;
            default:
                PrintText(result, gamuts, terminal);
                break;
        }
    }

    private static Table Rows(ComparisonResult result)
    {
        var table = new Table(
            "first", "second", "kind", "intersection", "firstVolume", "secondVolume", "intersectionVolume", "gci", "coverage", "outOfGamut", "reverseCoverage");
        foreach (var pair in result.Pairs)
        {
            table.Add(
                pair.First, pair.Second, Spelling.Of(result.Kind), Spelling.Of(result.Intersection),
                pair.FirstVolume, pair.SecondVolume, pair.IntersectionVolume, pair.Gci, pair.Coverage, pair.OutOfGamut, pair.ReverseCoverage);
        }

        return table;
    }

    private static void PrintText(ComparisonResult result, IReadOnlyList<GamutDescription> gamuts, Terminal terminal)
    {
        var scaling = gamuts.All(gamut => gamut.MediaRelative) ? "media-relative " : "";
        terminal.Line($"Comparing {scaling}{Spelling.Of(result.Kind)} gamuts, by {Spelling.Of(result.Intersection)} intersection. Volumes are in cubic CIELAB units.");
        terminal.Line();
        var volumes = new Table(">", "", "", "") { Indent = 2 };
        for (var i = 0; i < gamuts.Count; i++)
        {
            volumes.Add(i + 1, gamuts[i].Name, BoundaryFigures.Of(gamuts[i].Boundary(result.Kind)), gamuts[i].Estimate ? "estimate" : "");
        }

        terminal.Print(volumes);
        terminal.Line();
        if (result.Pairs is [var only])
        {
            terminal.Print(Answer(only));
        }
        else if (gamuts.Count <= LargestMatrix && result.Pairs.Count >= gamuts.Count)
        {
            terminal.Line("Coverage: the share of each row's gamut that each column reaches");
            terminal.Print(Matrix(result, gamuts, (pair, isFirst) => Percent(isFirst ? pair.Coverage : pair.ReverseCoverage)));
            terminal.Line();
            terminal.Line("Gamut comparison index (GCI)");
            terminal.Print(Matrix(result, gamuts, (pair, _) => $"{pair.Gci:0.000}"));
        }
        else
        {
            terminal.Print(List(result));
        }

        terminal.Line();
        foreach (var note in result.Notes)
        {
            terminal.Line(note);
        }
    }

    private static string Percent(double share) => $"{100 * share:0.00} %";

    private static Table Answer(GamutPair pair)
    {
        var table = new Table("", ">", "") { Indent = 2 };
        table.Add("Coverage", Percent(pair.Coverage), $"of {pair.First} is reached by {pair.Second}");
        table.Add("Out of gamut", Percent(pair.OutOfGamut), $"of {pair.First} is not");
        table.Add("Reverse coverage", Percent(pair.ReverseCoverage), $"of {pair.Second} is reached by {pair.First}");
        table.Add("GCI", $"{pair.Gci:0.000}", "where 1 means identical");
        table.Add("Shared volume", $"{pair.IntersectionVolume:0}");
        return table;
    }

    private static Table List(ComparisonResult result)
    {
        var table = new Table("First", "Second", ">Coverage of first", ">Out of gamut", ">Coverage of second", ">GCI", ">Shared volume") { Indent = 2 };
        foreach (var pair in result.Pairs)
        {
            table.Add(pair.First, pair.Second, Percent(pair.Coverage), Percent(pair.OutOfGamut), Percent(pair.ReverseCoverage), $"{pair.Gci:0.000}", $"{pair.IntersectionVolume:0}");
        }

        return table;
    }

    private static Table Matrix(ComparisonResult result, IReadOnlyList<GamutDescription> gamuts, Func<GamutPair, bool, string> cell)
    {
        var count = gamuts.Count;
        var table = new Table([">", "", .. Enumerable.Range(1, count).Select(number => $">{number}")]) { Indent = 2 };
        for (var row = 0; row < count; row++)
        {
            table.Add([row + 1, gamuts[row].Name, .. Enumerable.Range(0, count).Select(column => column == row ? "-" : cell(Pair(Math.Min(row, column), Math.Max(row, column)), row < column))]);
        }

        return table;

        GamutPair Pair(int first, int second) => result.Pairs[first * (2 * count - first - 1) / 2 + second - first - 1];
    }
}
