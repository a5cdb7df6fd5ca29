using System.Text.Json;
using Gamut.Analysis;
using Gamut.Contracts.V1;
using Gamut.Geometry;

namespace Gamut.Storage;

internal enum ReportType
{
    Html,
    Pdf,
    Xlsx,
}

/// <summary>A report, when there is a <paramref name="Report"/>; else a volume distribution.</summary>
/// <param name="Gamuts">See <see cref="GamutKeys"/>.</param>
/// <param name="Names">What to call them, in place of their own names.</param>
internal sealed record RenditionRequest(
    IReadOnlyList<string> Gamuts,
    GamutKind? Kind = null,
    ReportType? Report = null,
    IntersectionMethod Intersection = default,
    DistributionAxis By = default,
    double? Step = null,
    IReadOnlyList<string>? Names = null);

/// <summary>A file that a service makes from described gamuts on first request, and that is then kept.</summary>
internal sealed record Rendition : Job
{
    public static DocumentSet<Rendition> Set { get; } = Jobs.Set<Rendition>("renditions");

    public required RenditionRequest Request { get; init; }

    public string? File { get; init; }

    /// <summary>Finds the rendition, or asks for it. Its id covers the gamuts' metadata and the release, so a stale one is never found.</summary>
    public static async Task<Rendition> RequestAsync(Store store, RenditionRequest request)
    {
        var summaries = await Task.WhenAll(request.Gamuts.Select(store.ReadSummaryAsync));
        var inputs = new { request, metadata = summaries.Select(summary => summary.Metadata), release = typeof(Rendition).Assembly.GetName().Version };
        var wanted = new Rendition { Id = Store.HashOf(JsonSerializer.SerializeToUtf8Bytes(inputs, StoreJson.Options)), Request = request };
        return (await store.UpdateAsync(Set, wanted.Id, found => found is null ? new(wanted, [.. wanted.NextSteps()]) : null)).Document!;
    }

    /// <summary>Makes and stores the file, unless that has been done.</summary>
    public static async Task RenderAsync(Store store, string id, Func<RenditionRequest, IReadOnlyList<GamutDescription>, byte[]> render)
    {
        if (await store.FindAsync(Set, id) is { Status: JobStatus.Pending, Request: var request })
        {
            var gamuts = await Task.WhenAll(request.Gamuts.Select(store.ReadDescriptionAsync));
            var file = await store.PutFileAsync(render(request, [.. gamuts.Select((gamut, index) => gamut with { Name = request.Names?[index] ?? gamut.Name })]));
            await store.AdvanceAsync(Set, id, rendition => new(rendition with { Status = JobStatus.Ready, File = file }));
        }
    }

    public override IEnumerable<object> NextSteps() => [Request.Report is null ? new DistributeVolume(Id) : new RenderReport(Id)];

    internal override object? EndEvent() => null;
}
