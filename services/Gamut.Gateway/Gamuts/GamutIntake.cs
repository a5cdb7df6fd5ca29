using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Storage;

namespace Gamut.Gateway;

/// <summary>Accepts an upload: once this returns, the file and the first step of its analysis are in the store.</summary>
internal sealed class GamutIntake(Store store, Limits limits)
{
    public Task<AcceptedJob> AcceptAsync(Caller caller, Upload upload, byte[] content, string? idempotencyKey) => Submission.AcceptAsync(
        store, GamutRecord.Set, limits, caller, idempotencyKey, new { upload, file = idempotencyKey is null ? null : Store.HashOf(content) },
        id => CreateAsync(id, caller, upload, content));

    /// <summary>An upload takes its track's site, metadata and baseline, except for metadata that it states itself.</summary>
    private static Upload Inheriting(Upload upload, TrackSettings track) => upload with
    {
        Site = upload.Site is null || KeyText.Folded(upload.Site) == KeyText.Folded(track.Site)
            ? track.Site
            : throw new InvalidInputException($"site is \"{upload.Site}\", but the track belongs to \"{track.Site}\""),
        Options = upload.Options with
        {
            MediaRelative = upload.Options.MediaRelative || track.MediaRelative,
            WedgeBaseline = track.Baseline is { } baseline && !References.IsReference(baseline) ? baseline : null,
            Metadata = track.Metadata!.With(new GamutMetadata { DeviceName = track.Device, SubstrateName = track.Substrate }).With(upload.Options.Metadata),
        },
    };

    private async Task<GamutRecord> CreateAsync(string id, Caller caller, Upload upload, byte[] content)
    {
        if (upload.Track is { } name)
        {
            upload = Inheriting(upload, (await store.FindTrackAsync(caller, name))?.Settings ?? throw new InvalidInputException($"track: there is no track \"{name}\". Create it first"));
        }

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
