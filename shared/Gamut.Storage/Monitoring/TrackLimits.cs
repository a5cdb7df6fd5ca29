using Gamut.Colorimetry;

namespace Gamut.Storage;

/// <summary>From best to worst. For a verdict, none means that the measurement could not be judged in full.</summary>
internal enum TrackState
{
    None,
    Pass,
    Warn,
    Fail,
}

/// <summary>A value beyond one of these gives that state. One that is left out follows from the default.</summary>
internal sealed record Limit(double? Warn = null, double? Fail = null)
{
    public TrackState Judge(double value, bool isMinimum) =>
        (isMinimum ? value < Fail : value > Fail) ? TrackState.Fail : (isMinimum ? value < Warn : value > Warn) ? TrackState.Warn : TrackState.Pass;
}

/// <summary>Ratios are fractions, and colour differences are CIEDE2000.</summary>
internal sealed record TrackLimits(
    Limit? MinCoverage = null, Limit? MinGci = null, Limit? MaxVolumeChange = null, Limit? MaxWhiteDeltaE = null, Limit? MaxBlackDeltaE = null)
{
    public static TrackLimits Default { get; } = new(new(0.95, 0.9), new(0.95, 0.9), new(0.04, 0.08), new(2, 3), new(3, 5));

    /// <summary>With every limit filled in and checked.</summary>
    /// <exception cref="InvalidInputException">A limit is out of range, or would fail before it warns.</exception>
    public TrackLimits Completed() => new(
        Complete("minCoverage", MinCoverage, Default.MinCoverage!, 1),
        Complete("minGci", MinGci, Default.MinGci!, 1),
        Complete("maxVolumeChange", MaxVolumeChange, Default.MaxVolumeChange!, 1),
        Complete("maxWhiteDeltaE", MaxWhiteDeltaE, Default.MaxWhiteDeltaE!, 100),
        Complete("maxBlackDeltaE", MaxBlackDeltaE, Default.MaxBlackDeltaE!, 100));

    private static Limit Complete(string name, Limit? given, Limit standard, double most)
    {
        if (given?.Warn < 0 || given?.Warn > most || given?.Fail < 0 || given?.Fail > most)
        {
            throw new InvalidInputException($"limits.{name} must be from 0 to {most}{(most == 1 ? ": it is a fraction, so 95 % is 0.95" : "")}");
        }

        // Where the default for the missing half would lie on the wrong side of the given one, it keeps its usual distance instead.
        var gap = standard.Fail!.Value - standard.Warn!.Value;
        var warn = given?.Warn ?? ((given?.Fail - standard.Warn) * gap <= 0 ? Within(given!.Fail!.Value - gap) : standard.Warn.Value);
        var fail = given?.Fail ?? ((standard.Fail - warn) * gap <= 0 ? Within(warn + gap) : standard.Fail.Value);
        return (fail - warn) * gap >= 0
            ? new Limit(warn, fail)
            : throw new InvalidInputException($"limits.{name}: fail ({fail}) must not be {(gap < 0 ? "above" : "below")} warn ({warn})");

        double Within(double value) => Math.Round(Math.Clamp(value, 0, most), 10);
    }
}
