using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Gamut.Gateway;

internal static class FleetRoutes
{
    public static void MapFleet(this RouteGroupBuilder api)
    {
        var group = api.MapGroup("/fleet").WithTags("Fleet");
        group.MapGet("/ranking", (Caller caller, Store store, Fleet fleet, string? reference, string? site, string? kind) => RankAsync(caller, store, fleet, reference, "0", site, kind))
            .WithSummary("Rank the presses by their coverage of a reference");
        group.MapGet("/capable", RankAsync).WithSummary("List the presses that reach a given coverage of a reference");
        group.MapGet("/matrix", (Caller caller, Fleet fleet, string? site, string? kind) => fleet.MatrixAsync(caller.SitesFor(site), Arguments.Choice<GamutKind>("kind", kind)))
            .WithSummary("Get the GCI of each press with each other one");
    }

    private static async Task<FleetRanking> RankAsync(Caller caller, Store store, Fleet fleet, string? reference, string? minCoverage, string? site, string? kind)
    {
        reference = Arguments.Label("reference", reference) ?? throw new InvalidInputException("reference is needed: a gamut's id, or a name such as ref:FOGRA51");
        if (!References.IsReference(reference))
        {
            (await store.GamutAsync(caller, reference)).Ready();
        }

        var least = Arguments.Number("minCoverage", minCoverage) ?? throw new InvalidInputException("minCoverage is needed: a fraction such as 0.95");
        return await fleet.RankAsync(reference, least, caller.SitesFor(site), Arguments.Choice<GamutKind>("kind", kind));
    }
}
