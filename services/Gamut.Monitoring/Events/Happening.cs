using System.Text.Json;
using Gamut.Storage;

namespace Gamut.Monitoring;

/// <summary>An event before it has a place in the feed. Its type and subject make its id, so it has the same one however often it is raised.</summary>
internal sealed record Happening(string Type, string Subject, DateTimeOffset Time, string? Site, string? JobId, object Data)
{
    public string Id => $"{Type}:{Subject}";

    public static Happening Described(GamutRecord gamut) => OfUpload("gamut.described", gamut, new
    {
        GamutId = gamut.Id,
        gamut.Site,
        gamut.Track,
        gamut.JobId,
        gamut.FileName,
        gamut.MeasuredAt,
        gamut.Description!.Method,
        gamut.Description.Estimate,
        DeviceVolume = gamut.Description.Device.Volume,
        UsableVolume = gamut.Description.Usable?.Volume,
        gamut.Description.Warnings,
    });

    public static Happening Failed(GamutRecord gamut, string reason) =>
        OfUpload("gamut.analysis.failed", gamut, new { GamutId = gamut.Id, gamut.Site, gamut.Track, gamut.JobId, gamut.FileName, Reason = reason });

    public static Happening Judged(Verdict verdict) => new("gamut.verdict", verdict.GamutId, verdict.JudgedAt, verdict.Site, verdict.JobId, verdict);

    public static Happening Opened(Alert alert) => new("gamut.alert.opened", alert.Id, alert.OpenedAt, alert.Site, alert.JobId, alert);

    public static Happening Closed(Alert alert) => new("gamut.alert.closed", alert.Id, alert.ClosedAt!.Value, alert.Site, alert.JobId, alert);

    public CloudEvent At(long sequence) => new(
        "1.0", Id, "urn:gamut-platform", Type, Subject, Time, "application/json", JsonSerializer.SerializeToElement(Data, StoreJson.Options), FeedEvent.IdOf(sequence), Site, JobId);

    private static Happening OfUpload(string type, GamutRecord gamut, object data) => new(type, gamut.Id, gamut.EndedAt ?? DateTimeOffset.UtcNow, gamut.Site, gamut.JobId, data);
}
