using System.Globalization;
using Gamut.Colorimetry;
using Gamut.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Gamut.Gateway;

/// <param name="Next">Continues the feed. Null only on an empty page.</param>
/// <param name="Cursor">Where to resume, now or later.</param>
internal sealed record FeedPage(IReadOnlyList<CloudEvent> Items, string? Next, string Cursor);

internal static class EventRoutes
{
    public static void MapEvents(this RouteGroupBuilder api) =>
        api.MapGet("/events", ReadAsync).WithTags("Events").WithSummary("Read the events in order, from the start or after a cursor");

    private static async Task<FeedPage> ReadAsync(Caller caller, Store store, string? site, int? limit, string? after)
    {
        var last = string.IsNullOrEmpty(after) ? 0
            : after.Length <= FeedEvent.IdOf(0).Length && long.TryParse(after, NumberStyles.None, CultureInfo.InvariantCulture, out var sequence) ? sequence
            : throw new InvalidInputException("after must be the cursor of an earlier page, or an event's sequence");
        var query = (Arguments.Page(limit, null) with { OrderBy = "sequence" }).AtLeast("sequence", FeedEvent.IdOf(last + 1)).WhereAny("site", caller.SitesFor(site));
        var events = (await store.QueryAsync(FeedEvent.Set, query)).Items.Select(entry => entry.Event).ToArray();
        var next = events.LastOrDefault()?.Sequence;
        return new FeedPage(events, next, next ?? FeedEvent.IdOf(last));
    }
}
