using Gamut.Analysis;
using Gamut.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Gamut.Gateway;

internal sealed record Acknowledgement(string? Note = null);

internal static class AlertRoutes
{
    public static void MapAlerts(this RouteGroupBuilder api)
    {
        var alerts = api.MapGroup("/alerts").WithTags("Alerts");
        alerts.MapGet("", ListAsync).WithSummary("List the alerts, newest first");
        alerts.MapGet("/{id}", FindAsync).WithSummary("Get an alert");
        alerts.MapPost("/{id}/acknowledgement", AcknowledgeAsync).Needs(Role.Submit).WithSummary("Say that someone has seen an alert. The first to do so is kept");
    }

    private static Task<Page<Alert>> ListAsync(Caller caller, Store store, string? site, string? track, string? status, int? limit, string? after) => store.QueryAsync(
        Alert.Set,
        (Arguments.Page(limit, after) with { OrderBy = "openedAt", Descending = true }).WhereAny("site", caller.SitesFor(site))
            .Where("track", Arguments.Label("track", track))
            .Where("status", Arguments.Choice<AlertStatus>("status", status) is { } wanted ? Spelling.Of(wanted) : null));

    private static async Task<Alert> FindAsync(Caller caller, Store store, string id) =>
        await store.FindAsync(Alert.Set, id) is { } alert && caller.Sees(alert.Site) ? alert : throw ApiException.NotFound("alert", id);

    private static async Task<Alert> AcknowledgeAsync(Caller caller, Store store, string id, Acknowledgement? body)
    {
        var note = Arguments.Label("note", body?.Note);
        var (alert, _) = await store.UpdateAsync(Alert.Set, (await FindAsync(caller, store, id)).Id, current =>
            current!.AcknowledgedAt is null ? new(current with { AcknowledgedAt = DateTimeOffset.UtcNow, AcknowledgedBy = caller.Name, Note = note }) : null);
        return alert!;
    }
}
