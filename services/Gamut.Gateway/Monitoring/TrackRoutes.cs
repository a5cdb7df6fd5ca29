using Gamut.Analysis;
using Gamut.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Gamut.Gateway;

internal static class TrackRoutes
{
    public static void MapTracks(this RouteGroupBuilder api)
    {
        var group = api.MapGroup("").WithTags("Tracks");
        group.MapGet("/tracks", ListAsync).WithSummary("List the tracks, worst first");
        group.MapGet("/tracks/{id}", async (Caller caller, Store store, string id) => TrackResource.Of(await store.TrackAsync(caller, id)))
            .WithSummary("Get a track and its state");
        group.MapPut("/tracks/{id}", async (Caller caller, Store store, string id, TrackSettings settings) => TrackResource.Of(await TrackEditor.PutAsync(store, caller, id, settings)))
            .WithSummary("Create a track, or replace its settings");
        group.MapGet("/tracks/{id}/verdicts", VerdictsAsync).WithSummary("List a track's verdicts, newest measurement first");
        group.MapGet("/gamuts/{id}/verdict", VerdictAsync).WithSummary("Get the verdict on an upload");
        group.MapGet("/default-limits", () => TrackLimits.Default).WithSummary("Get the limits that a track takes by default");
    }

    public static async Task<Track?> FindTrackAsync(this Store store, Caller caller, string id) =>
        await store.FindAsync(Track.Set, id) is { } track && caller.Sees(track.Settings.Site) ? track : null;

    /// <summary>The sites to look in: the caller's, narrowed to the one asked for. Null for all.</summary>
    public static IEnumerable<string>? SitesFor(this Caller caller, string? asked) =>
        Arguments.Label("site", asked) is not { } site ? caller.SiteKeys : caller.Sees(site) ? [KeyText.Folded(site)] : [];

    private static async Task<Track> TrackAsync(this Store store, Caller caller, string id) =>
        await store.FindTrackAsync(caller, id) ?? throw ApiException.NotFound("track", id);

    private static async Task<Page<TrackResource>> ListAsync(Caller caller, Store store, string? site, string? state, int? limit, string? after)
    {
        var query = (Arguments.Page(limit, after) with { OrderBy = "urgency" }).WhereAny("site", caller.SitesFor(site))
            .Where("state", Arguments.Choice<TrackState>("state", state) is { } wanted ? Spelling.Of(wanted) : null);
        var page = await store.QueryAsync(Track.Set, query);
        return new Page<TrackResource>([.. page.Items.Select(TrackResource.Of)], page.Next);
    }

    private static async Task<Page<Verdict>> VerdictsAsync(Caller caller, Store store, string id, int? limit, string? after) => await store.QueryAsync(
        Verdict.Set, (Arguments.Page(limit, after) with { OrderBy = "measuredAt", Descending = true }).Where("track", (await store.TrackAsync(caller, id)).Id));

    private static async Task<Verdict> VerdictAsync(Caller caller, Store store, string id) =>
        await store.FindAsync(Verdict.Set, id) is { } verdict && caller.Sees(verdict.Site) ? verdict : throw ApiException.NotFound("verdict on the gamut", id);
}
