using System.ComponentModel;
using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Geometry;
using Gamut.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace Gamut.Gateway;

internal static class ComparisonRoutes
{
    public static void MapComparisons(this RouteGroupBuilder api)
    {
        var comparisons = api.MapGroup("/comparisons").WithTags("Comparisons");
        comparisons.MapPost("", StartAsync).Needs(Role.Submit).WithSummary("Compare gamuts, each with every later one");
        comparisons.MapGet("/{id}", async (Caller caller, Store store, string id) => ComparisonResource.Of(await FindAsync(caller, store, id)))
            .WithSummary("Get a comparison's progress and result");
        comparisons.MapGet("/{id}/report", ReportAsync).WithSummary("Get a report on the gamuts of a comparison").Produces<Stream>(contentType: "application/octet-stream");
    }

    private static async Task<Accepted<AcceptedJob>> StartAsync(
        Caller caller, Store store, Limits limits, ComparisonRequest request, [FromHeader(Name = Submission.KeyHeader)] string? idempotencyKey)
    {
        if (request.Gamuts.Count > limits.GamutsPerComparison)
        {
            throw new ApiException(StatusCodes.Status413PayloadTooLarge, $"gamuts: there are {request.Gamuts.Count}, and the limit is {limits.GamutsPerComparison}.");
        }

        if (request.Gamuts.Count < 2 || request.Gamuts.Any(string.IsNullOrWhiteSpace))
        {
            throw new InvalidInputException("gamuts: name at least two, each by its id or as ref:NAME");
        }

        var job = await Submission.AcceptAsync(store, ComparisonRecord.Set, limits, caller, idempotencyKey, request, async id => new ComparisonRecord
        {
            Id = id,
            Gamuts = [.. request.Gamuts.Select(gamut => GamutKeys.Of(gamut))],
            Sites = [.. (await Task.WhenAll(request.Gamuts.Where(gamut => !References.IsReference(gamut)).Select(gamut => store.GamutAsync(caller, gamut))))
                .Select(gamut => gamut.Site).Distinct()],
            Kind = request.Kind,
            Intersection = request.Intersection ?? IntersectionMethod.Exact,
            AgainstFirst = request.AgainstFirst,
        });
        return TypedResults.Accepted($"/api/v1/comparisons/{job.Id}", job);
    }

    private static async Task<FileContentHttpResult> ReportAsync(
        HttpContext context, Caller caller, Store store, string id, [Description(Renditions.FormatHelp)] string? format)
    {
        var plan = (await FindAsync(caller, store, id)).Ready().Plan!;
        var request = new RenditionRequest([.. plan.Gamuts.Select(gamut => gamut.Key)], plan.Result.Kind, Intersection: plan.Result.Intersection)
        {
            Names = [.. plan.Gamuts.Select(gamut => gamut.Name)],
        };
        return await Renditions.ReportAsync(context, store, request, format, "comparison");
    }

    public static async Task<ComparisonRecord> FindAsync(Caller caller, Store store, string id) =>
        await store.FindAsync(ComparisonRecord.Set, id) is { } comparison && comparison.Sites.All(caller.Sees) ? comparison : throw ApiException.NotFound("comparison", id);
}
