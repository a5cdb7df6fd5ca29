using Gamut.Analysis;

namespace Gamut.Storage;

/// <summary>Whether two gamuts can be compared without a difference that is not the press's.</summary>
internal static class Likeness
{
    /// <summary>The reasons why not, in words. Empty when they can.</summary>
    public static IEnumerable<string> Mismatches(GamutDescription standard, GamutDescription measured, GamutKind? kind) =>
    [
        .. GamutComparison.Mismatches([standard, measured]),
        .. new[] { standard, measured }.Where(gamut => gamut.Sparse)
            .Select(gamut => $"{gamut.Name} has too few patches to span a gamut. A control wedge needs a track whose baseline is a profile."),
        .. new[] { standard, measured }.Where(gamut => kind == GamutKind.Usable && gamut.Usable is null)
            .Select(gamut => $"Usable gamuts are asked for, and {gamut.Name} has only a device gamut."),
    ];

    /// <summary>What does not stop a comparison, but should be known.</summary>
    public static IEnumerable<string> Doubts(GamutDescription standard, GamutDescription measured)
    {
        if (standard.Metadata.MeasurementCondition != measured.Metadata.MeasurementCondition)
        {
            var (unstated, stated) = standard.Metadata.MeasurementCondition is null ? (standard, measured) : (measured, standard);
            yield return $"{unstated.Name} states no measurement condition, and is taken to match the {stated.Metadata.MeasurementCondition} of {stated.Name}.";
        }

        if (standard.Method != measured.Method)
        {
            yield return $"{measured.Name} was built by the method {Spelling.Of(measured.Method)}, and {standard.Name} by {Spelling.Of(standard.Method)}.";
        }
    }
}
