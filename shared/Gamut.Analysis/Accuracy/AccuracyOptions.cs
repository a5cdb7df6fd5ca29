namespace Gamut.Analysis;

/// <summary>The files, by path, that a profile is tested on.</summary>
public sealed record AccuracyOptions
{
    internal const int DefaultWorst = 5;

    /// <summary>Device values for the round trips, in place of the default chart.</summary>
    public string? Chart { get; init; }

    /// <summary>Measurements for the forward and inverse models, in place of those embedded in the profile.</summary>
    public string? Data { get; init; }

    /// <summary>Further sets to take round trips from: device values, or else colours.</summary>
    public IReadOnlyList<string> Sets { get; init; } = [];

    /// <summary>How many of each test's worst patches to list.</summary>
    public int Worst { get; init; } = DefaultWorst;
}
