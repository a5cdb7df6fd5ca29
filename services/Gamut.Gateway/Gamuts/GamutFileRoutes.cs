using System.ComponentModel;
using Gamut.Analysis;
using Gamut.Geometry;
using Gamut.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Gamut.Gateway;

/// <summary>The files that a gamut gives. All but the original also take <c>ref:NAME</c> for an id.</summary>
internal static class GamutFileRoutes
{
    private const string KindHelp = "device or usable. By default usable, where there is one.";
    private const string Bytes = "application/octet-stream";

    public static void MapGamutFiles(this RouteGroupBuilder api)
    {
        var gamut = api.MapGroup("/gamuts/{id}").WithTags("Gamuts");
        gamut.MapGet("/original", OriginalAsync).WithSummary("Download the file as it was uploaded").Produces<Stream>(contentType: Bytes);
        gamut.MapGet("/export", ExportAsync).WithSummary("Download the description, or a mesh").Produces<Stream>(contentType: Bytes);
        gamut.MapGet("/report", ReportAsync).WithSummary("Get a report").Produces<Stream>(contentType: Bytes);
        gamut.MapGet("/distribution", DistributionAsync).WithSummary("Get the volume in each bin of hue, lightness or chroma").Produces<VolumeDistribution>();
    }

    private static async Task<FileContentHttpResult> OriginalAsync(Caller caller, Store store, string id)
    {
        var gamut = await store.GamutAsync(caller, id);
        return TypedResults.File(await store.ReadFileAsync(gamut.File), Bytes, gamut.FileName);
    }

    private static async Task<FileContentHttpResult> ExportAsync(
        Caller caller, Store store, string id, [Description("full (the default), compact, gam, gbd, ply or obj.")] string? format, [Description(KindHelp)] string? kind)
    {
        var (key, name) = await FindAsync(caller, store, id);
        var chosen = Arguments.Choice<ExportFormat>("format", format) ?? ExportFormat.Full;
        return TypedResults.File(
            GamutExport.Write(await store.ReadDescriptionAsync(key), chosen, Arguments.Choice<GamutKind>("kind", kind)),
            chosen is ExportFormat.Full or ExportFormat.Compact ? "application/json" : Bytes,
            name + GamutExport.ExtensionOf(chosen));
    }

    private static async Task<FileContentHttpResult> ReportAsync(
        HttpContext context, Caller caller, Store store, string id, [Description(Renditions.FormatHelp)] string? format, [Description(KindHelp)] string? kind)
    {
        var (key, name) = await FindAsync(caller, store, id);
        return await Renditions.ReportAsync(context, store, new RenditionRequest([key], Arguments.Choice<GamutKind>("kind", kind)), format, name);
    }

    private static async Task<FileContentHttpResult> DistributionAsync(
        Caller caller, Store store, string id, [Description("hue (the default), lightness or chroma.")] string? by,
        [Description("The width of a bin.")] string? step, [Description(KindHelp)] string? kind, CancellationToken aborted)
    {
        var request = new RenditionRequest([(await FindAsync(caller, store, id)).Key], Arguments.Choice<GamutKind>("kind", kind))
        {
            By = Arguments.Choice<DistributionAxis>("by", by) ?? DistributionAxis.Hue,
            Step = Arguments.Number("step", step),
        };
        return TypedResults.File(await Renditions.FetchAsync(store, request, aborted), "application/json");
    }

    /// <summary>The gamut's key, and a name for its downloads.</summary>
    private static async Task<(string Key, string Name)> FindAsync(Caller caller, Store store, string id) => References.IsReference(id)
        ? (GamutKeys.Of(id), GamutKeys.Of(id).Split(':')[1])
        : (id, Path.GetFileNameWithoutExtension((await store.GamutAsync(caller, id)).Ready().FileName));
}
