using System.Collections.Concurrent;
using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Geometry;

namespace Gamut.Storage;

/// <summary>Questions about all presses at once. Each track stands for a press, by the measurement that set its state.</summary>
internal sealed class Fleet(Store store)
{
    private const int MostInMatrix = 60;
    private const int MostRemembered = 100_000;

    // Boundaries never change, so an intersection holds for good.
    private readonly ConcurrentDictionary<(string, string, GamutKind), double> _intersections = [];

    /// <summary>The presses that cover at least a share of a reference, best first.</summary>
    /// <param name="sites">Folded, or null for all.</param>
    /// <exception cref="InvalidInputException">There is no such reference, or the share is not a fraction.</exception>
    public async Task<FleetRanking> RankAsync(string reference, double minCoverage, IEnumerable<string>? sites, GamutKind? kind)
    {
        if (minCoverage is not (>= 0 and <= 1))
        {
            throw new InvalidInputException($"minCoverage is {minCoverage}, but must be a fraction from 0 to 1, such as 0.95");
        }

        var key = GamutKeys.Of(reference);
        var standard = await store.ReadDescriptionAsync(key);
        standard.Boundary(kind ?? GamutKind.Device);
        var (presses, left) = await LoadAsync(sites, gamut => Likeness.Mismatches(standard, gamut, kind).FirstOrDefault());
        var chosen = GamutComparison.KindFor([standard, .. presses.Select(press => press.Gamut)], kind);
        var ranked = presses.Select(press =>
        {
            var (track, gamut, pair) = (press.Track, press.Gamut, Pair(key, standard, press.Key, press.Gamut, chosen));
            return new RankedPress(
                track.Id, track.Settings.Site, track.Settings.Device, track.Settings.Substrate, track.State, track.Silent, press.Key, track.Present!.MeasuredAt,
                gamut.Estimate, pair.Coverage, pair.Gci, pair.SecondVolume, pair.SecondVolume / pair.FirstVolume, [.. Likeness.Doubts(standard, gamut), .. gamut.Warnings]);
        });
        return new FleetRanking(key, chosen, [.. ranked.Where(press => press.Coverage >= minCoverage).OrderByDescending(press => press.Coverage)], left);
    }

    /// <summary>The GCI of each press with each other one.</summary>
    /// <exception cref="InvalidInputException">There are too many presses for one matrix.</exception>
    public async Task<FleetMatrix> MatrixAsync(IEnumerable<string>? sites, GamutKind? kind)
    {
        if (await store.CountAsync(Track.Set, new Query().WhereAny("site", sites).WhereAny("state", ["pass", "warn", "fail"])) is > MostInMatrix and var count)
        {
            throw new InvalidInputException($"a matrix takes at most {MostInMatrix} tracks, and there are {count}. Choose a site, or compare their gamuts with POST /comparisons");
        }

        var (presses, left) = await LoadAsync(sites, gamut => Likeness.Mismatches(gamut, gamut, kind).FirstOrDefault());
        var chosen = GamutComparison.KindFor(presses.Select(press => press.Gamut), kind);
        var rows = presses.Select((first, i) => presses.Select((second, j) => i <= j ? Gci(first, second) : Gci(second, first)).ToArray());
        return new FleetMatrix(
            chosen, [.. presses.Select(press => new MatrixTrack(press.Track.Id, press.Track.Settings.Site, press.Track.Settings.Device, press.Track.Settings.Substrate))], [.. rows], left);

        double? Gci(Press first, Press second) =>
            Likeness.Mismatches(first.Gamut, second.Gamut, kind).Any() ? null : Pair(first.Key, first.Gamut, second.Key, second.Gamut, chosen).Gci;
    }

    private async Task<(List<Press> Presses, List<UncomparedTrack> Left)> LoadAsync(IEnumerable<string>? sites, Func<GamutDescription, string?> objection)
    {
        (List<Press> Presses, List<UncomparedTrack> Left) fleet = ([], []);
        await foreach (var track in store.AllAsync(Track.Set, new Query().WhereAny("site", sites)))
        {
            var gamut = track.Present is { } present ? await store.ReadDescriptionAsync(present.GamutId) : null;
            if ((gamut is null ? "It has no judged measurement yet." : objection(gamut)) is { } reason)
            {
                fleet.Left.Add(new UncomparedTrack(track.Id, track.Settings.Site, track.Settings.Device, reason));
            }
            else
            {
                fleet.Presses.Add(new Press(track, track.Present!.GamutId, gamut!));
            }
        }

        return fleet;
    }

    private GamutPair Pair(string firstKey, GamutDescription first, string secondKey, GamutDescription second, GamutKind kind)
    {
        if (_intersections.Count > MostRemembered)
        {
            _intersections.Clear();
        }

        PreparedMesh p = first.Boundary(kind).Prepared, q = second.Boundary(kind).Prepared;
        return new GamutPair(first.Name, second.Name, p.Volume.Volume, q.Volume.Volume, _intersections.GetOrAdd((firstKey, secondKey, kind), _ => Intersection.Volume(p, q)));
    }

    private sealed record Press(Track Track, string Key, GamutDescription Gamut);
}
