using Gamut.Contracts.V1;

namespace Gamut.Storage.Tests;

public class TrackTests
{
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly Track Empty = new("t", new TrackSettings { Reference = "ref:CRPC6" }, "ref:CRPC6", Start);

    // A letter is a verdict: pass, warn, fail or none. In lower case it has a mismatch.
    [Theory]
    [InlineData("PPP", "Pass", "")]
    [InlineData("PFFF", "Fail", "Fail open")]
    [InlineData("WWFWF", "Fail", "Warn Superseded, Fail open")]
    [InlineData("FWP", "Pass", "Fail Recovered")]
    [InlineData("WPW", "Warn", "Warn Recovered, Warn open")]
    [InlineData("Fnw", "Fail", "Fail open")]
    [InlineData("Pnf", "Fail", "Fail open")]
    public void An_alert_opens_once_as_the_state_worsens_and_closes_on_recovery(string verdicts, string state, string alerts)
    {
        var track = verdicts.Select(Judged).Aggregate(Empty, Apply);

        Assert.Equal((state, alerts), ($"{track.State}", string.Join(", ", track.Alerts.Select(alert => $"{alert.Severity} {alert.ClosedBecause?.ToString() ?? "open"}"))));
    }

    [Fact]
    public void The_newest_measurement_sets_the_state_in_any_order_and_with_repeats()
    {
        var random = new Random(41);
        for (var trial = 0; trial < 300; trial++)
        {
            var verdicts = random.GetItems<char>("PWFn", 6).Select(Judged).ToArray();
            Verdict[] arrivals = [.. verdicts, .. verdicts];
            random.Shuffle(arrivals);
            var track = arrivals.Aggregate(Empty, Apply);

            Assert.Equal(verdicts.LastOrDefault(verdict => verdict.State != TrackState.None)?.State ?? TrackState.None, track.State);
            Assert.Equal(verdicts[^1].GamutId, track.Latest.GamutId);
            Assert.Equal(track.State > TrackState.Pass ? 1 : 0, track.Alerts.Count(alert => alert.Status == AlertStatus.Open));
            Assert.All(verdicts, verdict => Assert.Null(track.With(verdict, Start)));
        }
    }

    [Fact]
    public void One_check_for_silence_is_owed_at_a_time()
    {
        var watched = (Empty with { Settings = Empty.Settings with { MaxSilenceHours = 24 } }).Watched(null, Start);
        var measured = watched.Document.With(Judged('P', 5), Start.AddHours(5));
        var early = (measured.Document with { SilenceCheckAt = null }).Watched(measured.Document, Start.AddHours(24));

        Assert.Equal([new Delayed(new CheckSilence("t", Start.AddHours(24)), Start.AddHours(24))], watched.Messages);
        Assert.Empty(measured.Messages);
        Assert.Equal((false, Start.AddHours(29)), (early.Document.Silent, early.Document.SilenceCheckAt));
        Assert.True(early.Document.Watched(early.Document, Start.AddHours(29)).Document.Silent);
    }

    [Theory]
    [InlineData(null, null, 0.95, 0.9)]
    [InlineData(0.98, null, 0.98, 0.9)]
    [InlineData(0.8, null, 0.8, 0.75)]
    [InlineData(null, 0.8, 0.95, 0.8)]
    [InlineData(null, 0.97, 1, 0.97)]
    public void Half_a_limit_takes_the_default_unless_that_would_cross_it(double? warn, double? fail, double fullWarn, double fullFail) =>
        Assert.Equal(new Limit(fullWarn, fullFail), new TrackLimits(new Limit(warn, fail)).Completed().MinCoverage);

    private static Track Apply(Track track, Verdict verdict) => track.With(verdict, Start)?.Document ?? track;

    private static Verdict Judged(char letter, int hour) => new()
    {
        GamutId = $"g{hour}",
        Track = "t",
        Site = null,
        JobId = null,
        Name = "press.icc",
        MeasuredAt = Start.AddHours(hour),
        UploadedAt = Start,
        JudgedAt = Start,
        State = (TrackState)"NPWF".IndexOf(char.ToUpperInvariant(letter)),
        Summary = "",
        Estimate = false,
        BaselineVersion = null,
        Limits = TrackLimits.Default,
        Checks = [],
        Mismatches = char.IsLower(letter) ? ["unlike"] : [],
        Warnings = [],
        Reference = null,
        Baseline = null,
    };
}
