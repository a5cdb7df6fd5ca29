using Gamut.Analysis;
using Gamut.Geometry;

namespace Gamut.Reports;

/// <summary>Every pair of gamuts, by the exact intersection and by the standard's.</summary>
internal sealed class ComparisonTables
{
    private static readonly string[] Figures = ["Method", "Coverage", "Out of gamut", "Reverse coverage", "GCI", "Shared volume"];

    private readonly ComparisonResult[] _results;
    private readonly Selection _gamuts;
    private readonly bool _repeatsNames;

    /// <param name="repeatsNames">Whether each method's row names its gamuts, as a spreadsheet's filters need.</param>
    public ComparisonTables(Selection gamuts, IntersectionMethod extra, bool repeatsNames)
    {
        (_gamuts, _repeatsNames) = (gamuts, repeatsNames);
        IntersectionMethod[] methods = [IntersectionMethod.Exact, IntersectionMethod.Voxel, extra];
        _results = [.. methods.Distinct().Select(method => GamutComparison.Of(gamuts.Gamuts, new ComparisonOptions { Kind = gamuts.Kind, Intersection = method }))];
    }

    /// <summary>Each gamut's own warnings, and the ways in which they are not like for like.</summary>
    public IReadOnlyList<string> Warnings => _results[0].Warnings;

    /// <summary>Nothing, for fewer than three gamuts.</summary>
    public Block[] AmongOthers() =>
    [
        .. _gamuts.Gamuts.Index().Skip(1).SkipLast(1).SelectMany(first => (Block[])
        [
            new Heading($"Against {first.Item.Name}"),
            Against(first.Index),
        ]),
    ];

    public Table Against(int first) => new(
        ["Gamut", .. Figures],
        [
            .. _results[0].Pairs.Index().Where(pair => pair.Item.First == _gamuts.Gamuts[first].Name).SelectMany(pair => _results.Select(result =>
                Row(result.Pairs[pair.Index], result.Intersection))),
        ]);

    private Cell[] Row(GamutPair pair, IntersectionMethod method) =>
    [
        _repeatsNames || method == IntersectionMethod.Exact ? pair.Second : "",
        Spelling.Of(method),
        Cell.Percent(pair.Coverage),
        Cell.Percent(pair.OutOfGamut),
        Cell.Percent(pair.ReverseCoverage),
        Cell.Number(pair.Gci, "0.0000"),
        Cell.Whole(pair.IntersectionVolume),
    ];
}
