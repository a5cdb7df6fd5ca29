using System.Diagnostics.Metrics;
using Gamut.Analysis;
using Gamut.Contracts.V1;
using Gamut.Hosting;
using Gamut.Storage;
using MassTransit;

namespace Gamut.Monitoring;

/// <summary>
/// Announces an upload, and judges it if it has a track. Each step does nothing the second time, and the message
/// stays owed until the last is done, so a process that dies between two steps loses nothing.
/// </summary>
internal sealed class UploadEndedConsumer(Store store, EventFeed feed, Judge judge) : IConsumer<GamutDescribed>, IConsumer<AnalysisFailed>
{
    private static readonly Counter<long> Verdicts = Telemetry.Meter.CreateCounter<long>("gamut.verdicts", description: "Verdicts on tracks, by state.");

    public async Task Consume(ConsumeContext<GamutDescribed> context)
    {
        var gamut = (await store.FindAsync(GamutRecord.Set, context.Message.GamutId))!;
        await feed.AppendAsync(Happening.Described(gamut));
        if (gamut.Track is null || await store.FindAsync(Track.Set, gamut.Track) is not { } track)
        {
            return;
        }

        if (await store.FindAsync(Verdict.Set, gamut.Id) is null && await judge.JudgeAsync(track, gamut) is var reached && await store.InsertAsync(Verdict.Set, reached))
        {
            Verdicts.Add(1, new KeyValuePair<string, object?>("state", Spelling.Of(reached.State)));
        }

        var verdict = (await store.FindAsync(Verdict.Set, gamut.Id))!;
        await feed.AppendAsync(Happening.Judged(verdict));
        await store.UpdateAsync(Track.Set, track.Id, current => current?.With(verdict, DateTimeOffset.UtcNow));
    }

    public async Task Consume(ConsumeContext<AnalysisFailed> context) =>
        await feed.AppendAsync(Happening.Failed((await store.FindAsync(GamutRecord.Set, context.Message.GamutId))!, context.Message.Reason));
}
