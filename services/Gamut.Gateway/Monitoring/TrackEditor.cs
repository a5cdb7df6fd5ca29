using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Storage;
using Microsoft.AspNetCore.Http;

namespace Gamut.Gateway;

/// <summary>Checks a track's settings and stores them. Its state and its past verdicts stay as they are.</summary>
internal static class TrackEditor
{
    private const int LongestId = 100;

    public static async Task<Track> PutAsync(Store store, Caller caller, string id, TrackSettings given)
    {
        if (id.Length > LongestId || !char.IsAsciiLetterOrDigit(id[0]) || !id.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '_' or '-'))
        {
            throw new InvalidInputException($"A track's id has up to {LongestId} letters, digits, points, hyphens and underscores, and starts with a letter or digit");
        }

        var settings = Checked(caller, given);
        var kept = (await store.FindTrackAsync(caller, id))?.Settings;
        var reference = await StandardAsync(store, Chooser(settings.Reference), "reference", settings.Reference, settings);
        var baseline = settings.Baseline is null ? null : await StandardAsync(store, Chooser(settings.Baseline), "baseline", settings.Baseline, settings);
        if (baseline is not null && GamutComparison.Mismatches([reference, baseline]) is [var mismatch, ..])
        {
            throw new InvalidInputException($"No measurement could be compared with both the reference and this baseline. {mismatch}");
        }

        var now = DateTimeOffset.UtcNow;
        var (stored, _) = await store.UpdateAsync(Track.Set, id, before =>
        {
            if (before is not null && KeyText.Folded(before.Settings.Site) != KeyText.Folded(settings.Site))
            {
                throw caller.Sees(before.Settings.Site)
                    ? new ApiException(StatusCodes.Status409Conflict, $"The track belongs to the site \"{before.Settings.Site}\", with its history. Make a new track for another site.")
                    : new ApiException(StatusCodes.Status403Forbidden, "That id is taken by a site that these credentials do not cover.");
            }

            var track = before is null ? new Track(id, settings, reference.Name, now) : before with { Settings = settings, ReferenceName = reference.Name };
            BaselineVersion[] version = settings.Baseline == before?.Settings.Baseline ? [] : [new(track.Baselines.Count + 1, settings.Baseline, baseline?.Name, now, caller.Name)];
            return (track with { Baselines = [.. track.Baselines, .. version] }).Watched(before, now);
        });
        return stored!;

        // A site's own admin may keep a gamut from elsewhere that head office chose for the track.
        Caller Chooser(string gamut) => gamut == kept?.Reference || gamut == kept?.Baseline ? caller with { Sites = null } : caller;
    }

    private static TrackSettings Checked(Caller caller, TrackSettings given) => given with
    {
        Site = caller.SiteFor(Arguments.Label("site", given.Site)) ?? throw Missing("site"),
        Device = Arguments.Label("device", given.Device) ?? throw Missing("device"),
        Substrate = Arguments.Label("substrate", given.Substrate),
        Reference = GamutKeys.Of(Arguments.Label("reference", given.Reference) ?? throw Missing("reference")),
        Baseline = Arguments.Label("baseline", given.Baseline) is { } baseline ? GamutKeys.Of(baseline) : null,
        Limits = (given.Limits ?? new TrackLimits()).Completed(),
        Metadata = new GamutMetadata().With(given.Metadata ?? new GamutMetadata()),
        MaxSilenceHours = given.MaxSilenceHours is null or (> 0 and <= 24 * 366)
            ? given.MaxSilenceHours
            : throw new InvalidInputException("maxSilenceHours must be above 0 and at most a year. Leave it out for no alert"),
    };

    /// <summary>A reference or a baseline, which measurements on this track must be able to match.</summary>
    private static async Task<DescriptionSummary> StandardAsync(Store store, Caller caller, string role, string id, TrackSettings track)
    {
        var gamut = References.IsReference(id)
            ? await store.ReadSummaryAsync(GamutKeys.Of(id, track.MediaRelative))
            : (await store.FindVisibleAsync(caller, id) ?? throw new InvalidInputException($"{role}: there is no gamut \"{id}\"")).Ready().Description!;
        var fault = gamut switch
        {
            { Sparse: true } => "has too few patches to span a gamut",
            { Usable: null } when track.Kind == GamutKind.Usable => "has no usable gamut, which the track asks for",
            _ when gamut.MediaRelative != track.MediaRelative => gamut.MediaRelative ? "is media-relative, and the track is not" : "is not media-relative, as the track is",
            { Metadata.MeasurementCondition: { } own } when track.Metadata!.MeasurementCondition is { } asked && own != asked => $"was measured under {own}, and the track under {asked}",
            _ => null,
        };
        return fault is null ? gamut : throw new InvalidInputException($"{role}: {gamut.Name} {fault}");
    }

    private static InvalidInputException Missing(string name) => new($"A track needs a {name}");
}
