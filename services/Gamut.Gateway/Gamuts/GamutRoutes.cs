using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace Gamut.Gateway;

internal static class GamutRoutes
{
    /// <summary>What the colours themselves rest on. These can be completed, but not changed from what the analysis used.</summary>
    private static readonly string[] Colorimetry = ["colorantSpace", "colorSpace", "measurementCondition", "observer", "illuminant"];

    public static void MapGamuts(this RouteGroupBuilder api)
    {
        var gamuts = api.MapGroup("/gamuts").WithTags("Gamuts");
        gamuts.MapPost("", UploadAsync).Needs(Role.Submit).RequireRateLimiting(Limits.Uploads)
            .WithSummary("Upload a file to be described").AddOpenApiOperationTransformer(UploadForm.DescribeAsync);
        gamuts.MapGet("", ListAsync).WithSummary("Search the gamuts, newest first").AddOpenApiOperationTransformer(GamutSearch.DescribeAsync);
        gamuts.MapGet("/{id}", async (Caller caller, Store store, string id) => GamutResource.Of(await store.GamutAsync(caller, id)))
            .WithSummary("Get a gamut's status and description");
        gamuts.MapPatch("/{id}/metadata", CompleteAsync).Needs(Role.Submit).WithSummary("Set metadata items, or clear them with null");
        api.MapGet("/references", () => new Page<ReferenceGamut>(References.All, null)).WithTags("Gamuts").WithSummary("List the built-in references");
    }

    private static async Task<Accepted<AcceptedJob>> UploadAsync(
        HttpRequest request, Caller caller, GamutIntake intake, Limits limits, [FromHeader(Name = Submission.KeyHeader)] string? idempotencyKey)
    {
        var (upload, content) = await UploadForm.ReadAsync(request, limits);
        var job = await intake.AcceptAsync(caller, upload, content, idempotencyKey);
        return TypedResults.Accepted($"/api/v1/gamuts/{job.Id}", job);
    }

    private static async Task<Page<GamutResource>> ListAsync(HttpRequest request, Caller caller, Store store, int? limit, string? after)
    {
        var page = await store.QueryAsync(GamutRecord.Set, GamutSearch.Narrow(Arguments.Page(limit, after), request.Query).WhereAny("site", caller.SiteKeys));
        return new Page<GamutResource>([.. page.Items.Select(GamutResource.Of)], page.Next);
    }

    private static async Task<GamutResource> CompleteAsync(Caller caller, Store store, string id, Dictionary<string, string?> items)
    {
        var analysed = PackedDescription.Read(await store.ReadFileAsync((await store.GamutAsync(caller, id)).Ready().PackedFile!)).Metadata;
        var (gamut, _) = await store.UpdateAsync(GamutRecord.Set, id, current => new(current! with
        {
            Description = current.Description! with { Metadata = items.Aggregate(current.Description.Metadata, (metadata, item) => Set(metadata, item, analysed)) },
        }));
        return GamutResource.Of(gamut!);
    }

    private static GamutMetadata Set(GamutMetadata metadata, KeyValuePair<string, string?> item, GamutMetadata analysed)
    {
        var field = GamutMetadata.Fields.FirstOrDefault(field => field.Name == Upload.FullName(item.Key))
            ?? throw new InvalidInputException($"\"{item.Key}\" is not a metadata item. They are {string.Join(", ", GamutMetadata.Fields.Select(each => each.Name))}");
        var changed = field.Set(metadata, item.Value);
        return Colorimetry.Contains(field.Name) && field.Get(analysed) is { } used && used != field.Get(changed)
            ? throw new InvalidInputException($"{field.Name} cannot change: the gamut was worked out as {used}. Upload the file again instead")
            : changed;
    }
}
