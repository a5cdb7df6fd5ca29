using Gamut.Analysis;
using Gamut.Colorimetry;

namespace Gamut.Reports;

/// <summary>The gamuts of one plot or report, all of one kind. The first is the reference for the others.</summary>
internal sealed class Selection
{
    private const int LongestName = 120;

    private readonly Lazy<Shortfall[]> _shortfalls;

    public Selection(IReadOnlyList<GamutDescription> gamuts, GamutKind? kind)
    {
        if (gamuts.Count is < 1 or > GamutReport.MaxGamuts)
        {
            throw new InvalidInputException($"a plot or a report takes from 1 to {GamutReport.MaxGamuts} gamuts, not {gamuts.Count}");
        }

        Kind = GamutComparison.KindFor(gamuts, kind);
        var taken = new HashSet<string>();
        Gamuts = [.. gamuts.Select(gamut => gamut with { Name = DistinctName(gamut.Name, taken) })];
        Series = [.. Gamuts.Select((gamut, index) => new Series(gamut.Name, gamut.Boundary(Kind).Mesh, Pen.OfSeries(index)))];
        _shortfalls = new(() => [.. Gamuts.Skip(1).Select(gamut => Shortfall.Of(Gamuts[0], gamut, Kind))]);
    }

    public GamutKind Kind { get; }

    /// <summary>With names that are fit to show and all differ.</summary>
    public IReadOnlyList<GamutDescription> Gamuts { get; }

    public IReadOnlyList<Series> Series { get; }

    /// <summary>Of each gamut after the first, against the first.</summary>
    public IReadOnlyList<Shortfall> Shortfalls => _shortfalls.Value;

    public Key[] Legend => [.. Series.Select(series => series.Key)];

    /// <summary>Such as "Usable gamuts".</summary>
    public string Label => $"{Kind} gamut{(Gamuts.Count > 1 ? "s" : "")}{(Gamuts.All(gamut => gamut.MediaRelative) ? " (media-relative)" : "")}";

    private static string DistinctName(string name, HashSet<string> taken)
    {
        var shown = PlainText.Shorten(PlainText.Clean(name).Trim(), LongestName) is { Length: > 0 } text ? text : "Unnamed";
        return Enumerable.Range(1, GamutReport.MaxGamuts).Select(number => number == 1 ? shown : $"{shown} ({number})").First(taken.Add);
    }
}
