using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>The CIEDE2000 differences over a set of patches.</summary>
/// <param name="P95">The 95th percentile, interpolated between the two nearest patches.</param>
/// <param name="Histogram">Patches in each step of <see cref="HistogramStep"/> from 0, up to the last step that has any. The step from 10 takes all above it.</param>
/// <param name="Worst">The patches that differ most, worst first.</param>
public sealed record DeltaEStatistics(
    int Count, double Median, double P95, double Max, double Mean, IReadOnlyList<int> Histogram, IReadOnlyList<PatchDifference> Worst)
{
    public const double HistogramStep = 0.1;
    private const int LastStep = 100;

    internal static DeltaEStatistics Of(PatchList patches, Lab[] expected, Lab[] actual, int worst)
    {
        var differences = new double[expected.Length];
        var order = new int[expected.Length];
        double sum = 0;
        for (var i = 0; i < differences.Length; i++)
        {
            sum += differences[order[i] = i] = DeltaE.Ciede2000(expected[i], actual[i]);
        }

        Array.Sort(differences, order);
        var histogram = new int[Step(differences[^1]) + 1];
        foreach (var difference in differences)
        {
            histogram[Step(difference)]++;
        }

        var worstPatches = new PatchDifference[Math.Min(worst, order.Length)];
        for (var rank = 0; rank < worstPatches.Length; rank++)
        {
            var i = order[^(rank + 1)];
            worstPatches[rank] = new PatchDifference(patches.IdOf(i), differences[^(rank + 1)], patches.DeviceValuesOf(i).ToArray(), expected[i], actual[i]);
        }

        return new DeltaEStatistics(order.Length, Percentile(0.5), Percentile(0.95), differences[^1], sum / order.Length, histogram, worstPatches);

        static int Step(double difference) => (int)Math.Min(difference / HistogramStep, LastStep);

        double Percentile(double share)
        {
            var position = share * (differences.Length - 1);
            return double.Lerp(differences[(int)position], differences[(int)Math.Ceiling(position)], position % 1);
        }
    }
}

/// <param name="DeviceValues">From 0 to 1. Empty for a patch that is only a colour.</param>
public sealed record PatchDifference(string Id, double DeltaE, IReadOnlyList<double> DeviceValues, Lab Expected, Lab Actual);
