using Gamut.Colorimetry;
using Gamut.Storage;

namespace Gamut.Gateway;

/// <summary>Accepts an upload: once this returns, the file and the first step of its analysis are in the store.</summary>
internal sealed class GamutIntake(Store store, Limits limits)
{
    public Task<AcceptedJob> AcceptAsync(Caller caller, Upload upload, byte[] content, string? idempotencyKey) => Submission.AcceptAsync(
        store, GamutRecord.Set, limits, caller, idempotencyKey, new { upload, file = idempotencyKey is null ? null : Store.HashOf(content) },
        id => CreateAsync(id, caller, upload, content));

    private async Task<GamutRecord> CreateAsync(string id, Caller caller, Upload upload, byte[] content)
    {
        var site = caller.SiteFor(upload.Site);
        if (upload.Options.Baseline is { } baseline && await store.FindVisibleAsync(caller, baseline) is null)
        {
            throw new InvalidInputException($"baseline: there is no gamut \"{baseline}\"");
        }

        var now = DateTimeOffset.UtcNow;
        return new GamutRecord
        {
            Id = id,
            FileName = upload.FileName,
            File = await store.PutFileAsync(content),
            Site = site,
            Track = upload.Track,
            JobId = upload.JobId,
            CreatedAt = now,
            MeasuredAt = upload.MeasuredAt ?? now,
            Options = upload.Options,
        };
    }
}
