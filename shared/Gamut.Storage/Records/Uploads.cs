using Gamut.Analysis;
using Gamut.Colorimetry;

namespace Gamut.Storage;

/// <summary>What the stages of an upload's analysis share.</summary>
internal static class Uploads
{
    /// <summary>
    /// Runs one stage, unless the upload is already past it, and hands on to the next in the same write.
    /// <paramref name="work"/> gives the record with the stage's results in it.
    /// </summary>
    public static async Task RunStageAsync(this Store store, string id, GamutStage stage, Func<GamutRecord, Task<GamutRecord>> work)
    {
        if (await store.FindAsync(GamutRecord.Set, id) is not { Status: JobStatus.Pending } gamut || gamut.Stage != stage)
        {
            return;
        }

        var done = await work(gamut);
        var next = stage == GamutStage.Volume ? done with { Status = JobStatus.Ready } : done with { Stage = stage + 1 };
        await store.AdvanceAsync(GamutRecord.Set, id, current =>
            current.Stage == stage ? new(next, next.Status == JobStatus.Pending ? [.. next.NextSteps()] : []) : null);
    }

    /// <summary>Parses the original file, with the upload's options.</summary>
    public static async Task<GamutSource> OpenSourceAsync(this Store store, GamutRecord gamut)
    {
        var options = new DescribeOptions
        {
            Method = gamut.Options.Method,
            AlphaRadius = gamut.Options.AlphaRadius,
            MediaRelative = gamut.Options.MediaRelative,
            DeviceScale = gamut.Options.DeviceScale,
            Metadata = gamut.Options.Metadata,
            Baseline = gamut.Options.Baseline is { } id ? await OpenBaselineAsync(store, id) : null,
        };
        var bytes = await store.ReadFileAsync(gamut.File);
        var source = GamutSource.Read(gamut.FileName, bytes, options);
        return gamut.Options is { Baseline: null, Method: null or BoundaryMethod.Model, WedgeBaseline: { } fallback } && source.IsControlWedge
            && await OpenBaselineAsync(store, fallback) is { Kind: SourceKind.Profile } profile
            ? GamutSource.Read(gamut.FileName, bytes, options with { Baseline = profile })
            : source;
    }

    /// <summary>The boundaries of an upload that is past conversion, with its metadata as it now stands.</summary>
    public static async Task<GamutDescription> ReadDescriptionAsync(this Store store, GamutRecord gamut)
    {
        var description = PackedDescription.Read(await store.ReadFileAsync(gamut.PackedFile!));
        return description with { Metadata = gamut.Description?.Metadata ?? description.Metadata };
    }

    private static async Task<GamutSource> OpenBaselineAsync(Store store, string id)
    {
        var baseline = await store.FindAsync(GamutRecord.Set, id) ?? throw new InvalidInputException($"baseline: there is no gamut \"{id}\"");
        return GamutSource.Read(baseline.FileName, await store.ReadFileAsync(baseline.File));
    }
}
