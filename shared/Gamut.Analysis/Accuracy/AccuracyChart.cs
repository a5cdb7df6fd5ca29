using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>The default chart for ISO/TS 23564. It is fixed: a change to it needs a new name.</summary>
internal static class AccuracyChart
{
    private const int Count = 1617;

    /// <summary>The substrate, the solids and their overprints, and then scattered tints that miss a table's nodes.</summary>
    public static PatchList Default(ColorantSpace colorants)
    {
        var channels = colorants.Channels;
        var values = DeviceSamples.Overprints(channels, channels <= 4 ? 4 : 2).SelectMany(mask => DeviceSamples.Solid(channels, mask)).ToList();
        foreach (var share in DeviceSamples.Scattered(channels, Count - values.Count / channels))
        {
            // An even scatter would be nearly all shadows: this keeps the mean total of ink at 150 %.
            values.Add(Math.Pow(share, channels / 1.5 - 1));
        }

        return new PatchList($"Gamut Platform {colorants} chart 1", colorants, [.. values], [], []);
    }
}
