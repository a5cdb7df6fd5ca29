using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Contracts.V1;
using Gamut.Storage;
using MassTransit;

namespace Gamut.Intersection;

/// <summary>Waits until a comparison's gamuts are ready, settles its kind and warnings, and hands out its blocks.</summary>
internal sealed class CompareGamutsConsumer(Store store) : IConsumer<CompareGamuts>
{
    public async Task Consume(ConsumeContext<CompareGamuts> context)
    {
        if (await store.FindAsync(ComparisonRecord.Set, context.Message.ComparisonId) is not { Status: JobStatus.Pending, Plan: null } comparison)
        {
            return;
        }

        var plan = await PlanAsync(comparison);
        var now = DateTimeOffset.UtcNow;
        var again = new Delayed(context.Message, now.AddSeconds(Math.Clamp((now - comparison.CreatedAt).TotalSeconds / 4, 0.1, 30)));
        var planned = comparison with { Plan = plan };
        await store.AdvanceAsync(ComparisonRecord.Set, comparison.Id, current =>
            current.Plan is null ? new(planned, plan is null ? [again] : [.. planned.NextSteps()]) : null);
    }

    /// <summary>By its file's name, and where another upload has that name, the end of its id too.</summary>
    private static DescriptionSummary Named(GamutRecord upload, GamutRecord?[] all) => upload.Description! with
    {
        Name = Array.Exists(all, other => other!.Id != upload.Id && other.FileName == upload.FileName) ? $"{upload.FileName} ({upload.Id[^8..]})" : upload.FileName,
    };

    /// <summary>Null while a gamut is pending.</summary>
    private async Task<ComparisonPlan?> PlanAsync(ComparisonRecord comparison)
    {
        var uploads = await Task.WhenAll(comparison.Gamuts.Where(gamut => !References.IsReference(gamut)).Select(id => store.FindAsync(GamutRecord.Set, id)));
        if (Array.Find(uploads, upload => upload!.Status == JobStatus.Failed) is { } failed)
        {
            throw new InvalidInputException($"The gamut {failed.Id} failed: {failed.Error}");
        }

        if (Array.Exists(uploads, upload => upload!.Status == JobStatus.Pending))
        {
            return null;
        }

        // References follow the uploads, as --media-relative would scale them all.
        var mediaRelative = uploads.Length > 0 && Array.TrueForAll(uploads, upload => upload!.Description!.MediaRelative);
        var keys = comparison.Gamuts.Select(gamut => GamutKeys.Of(gamut, mediaRelative)).ToList();
        var summaries = await Task.WhenAll(keys.Select(async key =>
            Array.Find(uploads, upload => upload!.Id == key) is { } upload ? Named(upload, uploads) : await store.ReadSummaryAsync(key)));
        var result = GamutComparison.Plan(summaries, comparison.Kind, comparison.Intersection);
        return new ComparisonPlan(
            result,
            [.. keys.Zip(summaries, (key, summary) => new ComparedGamut(key, summary.Name, (result.Kind == GamutKind.Usable ? summary.Usable! : summary.Device).Volume))]);
    }
}
