using Gamut.Storage;

namespace Gamut.Monitoring;

/// <summary>Holds comparisons against a track's limits, and says in words how they came out.</summary>
internal static class LimitChecks
{
    private static readonly Rule Coverage = new("minCoverage", "Coverage of", "0.0 %", limits => limits.MinCoverage!, figures => figures.Coverage);

    private static readonly Rule[] Drift =
    [
        new("minGci", "The GCI with", "0.000", limits => limits.MinGci!, figures => figures.Gci),
        new("maxVolumeChange", "The change of volume from", "0.0 %", limits => limits.MaxVolumeChange!, figures => figures.VolumeChange),
        new("maxWhiteDeltaE", "The ΔE00 of paper white from", "0.0", limits => limits.MaxWhiteDeltaE!, figures => figures.WhiteDeltaE),
        new("maxBlackDeltaE", "The ΔE00 of black from", "0.0", limits => limits.MaxBlackDeltaE!, figures => figures.BlackDeltaE),
    ];

    /// <summary>
    /// Coverage is held against the reference, and drift against the baseline. A good press need not resemble its reference,
    /// so without a baseline a drift limit applies to the reference only where it was changed from its default.
    /// </summary>
    public static List<LimitCheck> Of(TrackSettings track, TrackComparison? reference, TrackComparison? baseline)
    {
        var limits = track.Limits!;
        var changed = Drift.Where(rule => track.Baseline is null && rule.Limit(limits) != rule.Limit(TrackLimits.Default));
        return [.. Check(changed.Prepend(Coverage), "reference", reference), .. Check(Drift, "baseline", baseline)];

        IEnumerable<LimitCheck> Check(IEnumerable<Rule> rules, string against, TrackComparison? figures) => figures is null ? [] :
            from rule in rules
            let limit = rule.Limit(limits)
            let value = rule.Value(figures)
            select new LimitCheck(rule.Name, against, value, limit.Warn!.Value, limit.Fail!.Value, limit.Judge(Math.Abs(value), rule.IsMinimum));
    }

    public static string Summarise(List<LimitCheck> checks, TrackComparison? reference, TrackComparison? baseline, List<string> mismatches)
    {
        var missed = checks.Where(check => check.State > TrackState.Pass).OrderByDescending(check => check.State).ToList();
        if (missed.Count == 0)
        {
            return mismatches.Count > 0 ? string.Join(' ', mismatches.Distinct()) : $"Within all limits. It covers {reference!.Coverage:0.0 %} of {reference.Name}.";
        }

        var (lost, from) = missed.Exists(check => check.Against == "baseline") ? (baseline!.Shrinkage, "the baseline") : (reference!.Shrinkage, reference.Name);
        string[] place = lost is null ? [] : [$"{lost.Share:0.0 %} of {from} is out of reach. {lost.Where}"];
        return string.Join(' ', [.. missed.Select(check => Sentence(check, check.Against == "baseline" ? "the baseline" : reference!.Name)), .. place, .. mismatches.Distinct()]);
    }

    private static string Sentence(LimitCheck check, string against)
    {
        var rule = Drift.Prepend(Coverage).First(each => each.Name == check.Limit);
        var (level, limit) = check.State == TrackState.Fail ? ("fail", check.Fail) : ("warn", check.Warn);

        // More digits where the value would otherwise read the same as its limit.
        var format = Text(Math.Abs(check.Value), rule.Format) == Text(limit, rule.Format) ? rule.Format.Replace("0.0", "0.000", StringComparison.Ordinal) : rule.Format;
        return $"{rule.Subject} {against} is {Text(check.Value, format)}, {(rule.IsMinimum ? "below" : "beyond")} the {level} limit of {Text(limit, format)} ({rule.Name}).";

        static string Text(double number, string format) => number.ToString(format, System.Globalization.CultureInfo.InvariantCulture);
    }

    private sealed record Rule(string Name, string Subject, string Format, Func<TrackLimits, Limit> Limit, Func<TrackComparison, double> Value)
    {
        public bool IsMinimum => Name.StartsWith("min", StringComparison.Ordinal);
    }
}
