using Gamut.Analysis;

namespace Gamut.Cli;

/// <summary>Prints a profile's accuracy.</summary>
internal static class AccuracyOutput
{
    public static void Print(ProfileAccuracy accuracy, OutputFormat format, Terminal terminal)
    {
        if (format == OutputFormat.Json)
        {
            terminal.PrintJson(accuracy);
        }
        else if (format == OutputFormat.Csv)
        {
            var table = new Table("profile", "test", "patches", "count", "median", "p95", "max", "mean");
            Tests(accuracy).ForEach(test => table.Add(accuracy.Profile, test.Key, test.Patches, test.Of.Count, test.Of.Median, test.Of.P95, test.Of.Max, test.Of.Mean));
            terminal.PrintCsv(table);
        }
        else
        {
            PrintText(accuracy, terminal);
        }
    }

    private static List<Test> Tests(ProfileAccuracy accuracy)
    {
        List<Test> tests = [];
        AddTrips(accuracy.Chart, accuracy.RoundTrip, accuracy.FirstRoundTrip);
        Add("forward", "Forward model", accuracy.Data, accuracy.Forward);
        Add("inverse", "Inverse model", accuracy.Data, accuracy.Inverse);
        foreach (var set in accuracy.Sets)
        {
            AddTrips(set.Name, set.RoundTrip, set.FirstRoundTrip);
        }

        return tests;

        void AddTrips(string patches, DeltaEStatistics? second, DeltaEStatistics? first)
        {
            Add("roundTrip", "Round trip", patches, second);
            Add("firstRoundTrip", "First round trip", patches, first);
        }

        void Add(string key, string label, string? patches, DeltaEStatistics? statistics) =>
            tests.AddRange(statistics is null ? [] : [new Test(key, label, patches, statistics)]);
    }

    private static void PrintText(ProfileAccuracy accuracy, Terminal terminal)
    {
        var tests = Tests(accuracy);
        terminal.Line($"{accuracy.Profile}: accuracy to ISO/TS 23564, in ΔE00");
        var table = new Table("Test", ">Median", ">95th percentile", ">Maximum", ">Patches", "From") { Indent = 2 };
        tests.ForEach(test => table.Add(test.Label, $"{test.Of.Median:0.00}", $"{test.Of.P95:0.00}", $"{test.Of.Max:0.00}", test.Of.Count, test.Patches));
        terminal.Print(table);

        // The worst of the first trip and of the inverse model are merely the colours beyond the ink limit.
        foreach (var test in tests.Where(test => test is { Key: "roundTrip" or "forward", Of.Worst.Count: > 0 }))
        {
            terminal.Line();
            terminal.Line($"Worst patches: {test.Label.ToLowerInvariant()}, {test.Patches}");
            var worst = new Table("Patch", ">ΔE00", "Device values (%)", "Expected L* a* b*", "Result L* a* b*") { Indent = 2 };
            foreach (var (id, deltaE, device, expected, actual) in test.Of.Worst)
            {
                worst.Add(
                    id, $"{deltaE:0.00}", string.Join(' ', device.Select(value => $"{100 * value,3:0}")),
                    $"{expected.L,5:0.0} {expected.A,6:0.0} {expected.B,6:0.0}", $"{actual.L,5:0.0} {actual.A,6:0.0} {actual.B,6:0.0}");
            }

            terminal.Print(worst);
        }

        terminal.Line();
        terminal.Line("The round trip is the standard's test. Typically its median is under 1 and its maximum under 2; that is guidance, not a limit.");
        string[] advice = accuracy.Data is null ? ["Give measurements with --data to test the forward and inverse models."] : [];
        foreach (var note in accuracy.Notes.Concat(advice))
        {
            terminal.Line(note);
        }
    }

    private sealed record Test(string Key, string Label, string? Patches, DeltaEStatistics Of);
}
