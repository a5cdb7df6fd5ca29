using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>Fixed sets of device values for any number of colorants, one colour after another.</summary>
internal static class DeviceSamples
{
    private const int InteriorSamples = 2000;
    private const int SamplesPerLayer = 10_000;

    // By the number of solid inks under a square: the darker it is, the less of CIELAB it spans.
    private static readonly int[] FewestSteps = [10, 6, 2];

    public static double[] White(ColorantSpace colorants) => [.. Enumerable.Repeat(colorants.WhiteValue, colorants.Channels)];

    /// <summary>
    /// A gamut's surface comes from the squares of the device cube, where two inks vary and each other one is off or solid.
    /// These are grids on those squares, up to four inks at a time as in real overprints, and enough inside to make a solid.
    /// </summary>
    public static double[] ForBoundary(int channels)
    {
        var squares = (
            from first in Enumerable.Range(0, channels)
            from second in Enumerable.Range(0, first)
            from solids in Overprints(channels, 2)
            where (solids & (1 << first | 1 << second)) == 0
            select (first, second, solids)).ToList();
        var layers = squares.CountBy(square => int.PopCount(square.solids)).ToDictionary();
        var samples = new List<double>();
        foreach (var (first, second, solids) in squares)
        {
            var layer = int.PopCount(solids);
            var steps = Math.Clamp((int)Math.Sqrt(SamplesPerLayer / layers[layer]) - 1, FewestSteps[layer], 20);
            for (var i = 0; i < (steps + 1) * (steps + 1); i++)
            {
                var color = Solid(channels, solids);
                (color[first], color[second]) = ((double)(i % (steps + 1)) / steps, (double)(i / (steps + 1)) / steps);
                samples.AddRange(color);
            }
        }

        return [.. samples, .. Scattered(channels, InteriorSamples).Select((value, i) => IsOneOfFour(i / channels, i % channels) ? value : 0)];

        bool IsOneOfFour(int sample, int channel) => (channel + sample) % channels < 4;
    }

    /// <summary>Bit masks of every choice of at most so many inks, the bare substrate included.</summary>
    public static IEnumerable<int> Overprints(int channels, int mostInks) =>
        Enumerable.Range(0, 1 << channels).Where(mask => int.PopCount(mask) <= mostInks);

    public static double[] Solid(int channels, int mask)
    {
        var color = new double[channels];
        for (var channel = 0; channel < channels; channel++)
        {
            color[channel] = mask >> channel & 1;
        }

        return color;
    }

    /// <summary>Evenly scattered points that fall on no grid: multiples of the powers of the generalised golden ratio.</summary>
    public static double[] Scattered(int channels, int count)
    {
        var ratio = 2.0;
        for (var i = 0; i < 50; i++)
        {
            ratio = Math.Pow(1 + ratio, 1.0 / (channels + 1));
        }

        var values = new double[count * channels];
        for (var channel = 0; channel < channels; channel++)
        {
            var step = Math.Pow(ratio, -(channel + 1));
            for (var i = 0; i < count; i++)
            {
                var position = 0.5 + (i + 1) * step;
                values[i * channels + channel] = position - Math.Floor(position);
            }
        }

        return values;
    }
}
