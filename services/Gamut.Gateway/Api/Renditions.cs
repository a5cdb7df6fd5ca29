using System.Diagnostics;
using Gamut.Analysis;
using Gamut.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Gamut.Gateway;

/// <summary>Asks a service for a report or a distribution, and waits for it, so that the caller makes one plain GET.</summary>
internal static class Renditions
{
    public const string FormatHelp = "html (the default), pdf or xlsx.";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(55);

    public static async Task<byte[]> FetchAsync(Store store, RenditionRequest request, CancellationToken aborted)
    {
        var rendition = await Rendition.RequestAsync(store, request);
        for (var clock = Stopwatch.StartNew(); rendition.Status == JobStatus.Pending && clock.Elapsed < Patience;)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(10) + (clock.Elapsed / 20), aborted);
            rendition = (await store.FindAsync(Rendition.Set, rendition.Id))!;
        }

        return rendition.Status switch
        {
            JobStatus.Ready => await store.ReadFileAsync(rendition.File!),
            JobStatus.Failed => throw new ApiException(rendition.Parked ? StatusCodes.Status500InternalServerError : StatusCodes.Status400BadRequest, rendition.Error!),
            _ => throw new ApiException(StatusCodes.Status503ServiceUnavailable, "It is still being made. Ask again."),
        };
    }

    /// <param name="name">The download's name, without an extension.</param>
    public static async Task<FileContentHttpResult> ReportAsync(HttpContext context, Store store, RenditionRequest request, string? format, string name)
    {
        var type = Arguments.Choice<ReportType>("format", format) ?? ReportType.Html;
        var bytes = await FetchAsync(store, request with { Report = type }, context.RequestAborted);
        if (type == ReportType.Html)
        {
            // A report has scripts of its own. It runs as no origin, so they cannot call the API as the reader.
            context.Response.Headers.ContentSecurityPolicy = "sandbox allow-scripts allow-downloads allow-modals";
            return TypedResults.File(bytes, "text/html; charset=utf-8");
        }

        var mediaType = type == ReportType.Pdf ? "application/pdf" : "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
        return TypedResults.File(bytes, mediaType, $"{name}.{Spelling.Of(type)}");
    }
}
