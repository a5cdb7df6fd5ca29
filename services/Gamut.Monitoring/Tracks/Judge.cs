using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Hosting;
using Gamut.Storage;

namespace Gamut.Monitoring;

/// <summary>Compares an upload with its track's reference and baseline, like with like.</summary>
internal sealed class Judge(Store store, MeshCacheClient cache)
{
    // A shortfall below this share is a sliver of rounding, with no place worth naming.
    private const double LeastShrinkage = 0.0005;

    public async Task<Verdict> JudgeAsync(Track track, GamutRecord upload)
    {
        var (settings, measured) = (track.Settings, await store.ReadDescriptionAsync(upload));
        var kind = settings.Kind ?? GamutKind.Device;
        List<string> mismatches = [], warnings = [.. measured.Warnings];
        var reference = await CompareAsync(settings.Reference, isBaseline: false);
        var baseline = settings.Baseline is null ? null : await CompareAsync(settings.Baseline, isBaseline: true);
        var checks = LimitChecks.Of(settings, reference, baseline);
        var worst = checks.Select(check => check.State).DefaultIfEmpty().Max();
        return new Verdict
        {
            GamutId = upload.Id,
            Track = track.Id,
            Site = upload.Site,
            JobId = upload.JobId,
            Name = upload.FileName,
            MeasuredAt = upload.MeasuredAt,
            UploadedAt = upload.CreatedAt,
            JudgedAt = DateTimeOffset.UtcNow,
            State = worst == TrackState.Pass && mismatches.Count > 0 ? TrackState.None : worst,
            Summary = LimitChecks.Summarise(checks, reference, baseline, mismatches),
            Estimate = measured.Estimate,
            BaselineVersion = settings.Baseline is null ? null : track.Baselines.Count,
            Limits = settings.Limits!,
            Checks = checks,
            Mismatches = [.. mismatches.Distinct()],
            Warnings = [.. warnings.Distinct()],
            Reference = reference,
            Baseline = baseline,
        };

        async Task<TrackComparison?> CompareAsync(string id, bool isBaseline)
        {
            var (standard, own) = (await StandardAsync(GamutKeys.Of(id, settings.MediaRelative)), measured);
            var objections = Likeness.Mismatches(standard, own, kind).ToList();

            // Drift limits are tight enough for the method to show, so an alpha shape is built again through a model to meet the target's vertices.
            if (isBaseline && objections.Count == 0 && (standard.Target is null) != (own.Target is null))
            {
                (standard, own) = standard.Target is null ? (await RemodelAsync(id, standard), own) : (standard, await RemodelAsync(upload.Id, own));
            }

            objections.AddRange(isBaseline ? UnlikeBaseline(standard, own) : []);
            mismatches.AddRange(objections.Select(objection => $"Not compared with the {(isBaseline ? "baseline" : "reference")}. {objection}"));
            warnings.AddRange(objections.Count == 0 ? Likeness.Doubts(standard, own).Concat(own.Warnings) : []);
            return objections.Count == 0 ? Compare(id, standard, own, kind) : null;
        }
    }

    private static IEnumerable<string> UnlikeBaseline(GamutDescription baseline, GamutDescription measured)
    {
        if (baseline.ColorantSpace is { } theirs && measured.ColorantSpace is { } ours && theirs != ours && !(baseline.OutsideStandard && measured.OutsideStandard))
        {
            yield return $"Its colorants are {theirs}, and those of {measured.Name} are {ours}.";
        }
        else if (baseline.Target != measured.Target || baseline.AlphaRadius != measured.AlphaRadius)
        {
            yield return $"Its method is {Method(baseline)}, and that of {measured.Name} is {Method(measured)}.";
        }

        static string Method(GamutDescription gamut) => Spelling.Of(gamut.Method) + (gamut.AlphaRadius is { } radius ? $" at radius {radius:0.###}" : "");
    }

    private static TrackComparison Compare(string id, GamutDescription standard, GamutDescription measured, GamutKind kind)
    {
        var pair = GamutComparison.Of([standard, measured], new ComparisonOptions { Kind = kind }).Pairs[0];
        var (theirs, ours) = (standard.Boundary(kind).Mesh, measured.Boundary(kind).Mesh);

        // On the target, white and black are fixed patches. The darkest vertex can hop between dark hues from one day to the next.
        var onTarget = standard.Target is not null && measured.Target is not null;
        var white = onTarget ? DeltaE.Ciede2000(theirs.Vertices[0], ours.Vertices[0]) : DeltaE.Ciede2000(theirs.Lightest, ours.Lightest);
        var black = onTarget ? DeltaE.Ciede2000(theirs.Vertices[^1], ours.Vertices[^1]) : DeltaE.Ciede2000(theirs.Darkest, ours.Darkest);
        var shrinkage = pair.OutOfGamut >= LeastShrinkage && Shortfall.Of(standard, measured, kind) is { Lightness: { } band } shortfall
            ? new Shrinkage(pair.OutOfGamut, [.. shortfall.Hues.Select(hue => new HueRange(hue.Name, hue.From, hue.To))], band.From, band.To, shortfall.Where)
            : null;
        return new TrackComparison(
            id, standard.Name, kind, pair.FirstVolume, pair.SecondVolume, pair.Coverage, pair.Gci, pair.SecondVolume / pair.FirstVolume - 1, white, black, shrinkage);
    }

    /// <summary>Every upload to a track needs its reference and baseline, so they come from their grains, with the metadata as it now stands.</summary>
    private async Task<GamutDescription> StandardAsync(string key) =>
        await cache.DescriptionAsync(key) with { Metadata = (await store.ReadSummaryAsync(key)).Metadata };

    /// <summary>Leaves the gamut as it is where no model can be fitted, which then shows as a mismatch of methods.</summary>
    private async Task<GamutDescription> RemodelAsync(string id, GamutDescription gamut)
    {
        if (await store.FindAsync(GamutRecord.Set, id) is not { SourceKind: SourceKind.Measurements } upload)
        {
            return gamut;
        }

        try
        {
            var source = await store.OpenSourceAsync(upload with { Options = upload.Options with { Method = BoundaryMethod.Model } });
            return source.Describe() with { Metadata = gamut.Metadata };
        }
        catch (InvalidInputException)
        {
            return gamut;
        }
    }
}
