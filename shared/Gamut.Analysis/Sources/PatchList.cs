using System.Runtime.CompilerServices;
using Gamut.Colorimetry;
using Gamut.Icc;
using Gamut.Measurements;

namespace Gamut.Analysis;

/// <summary>Named patches as flat arrays, the way that transforms take them. Device values, colours or ids may be empty.</summary>
internal sealed record PatchList(string Name, ColorantSpace? Colorants, double[] DeviceValues, Lab[] Colors, string[] Ids)
{
    public int Channels => Colorants?.Channels ?? 0;

    public static PatchList Of(string name, MeasurementSet set) => new(
        name, set.Colorants, [.. set.Patches.SelectMany(patch => patch.Device)], [.. set.Patches.Select(patch => patch.Color)], [.. set.Patches.Select(patch => patch.Id)]);

    public static Lab Mean(IReadOnlyCollection<Lab> colors) => new(colors.Average(color => color.L), colors.Average(color => color.A), colors.Average(color => color.B));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SquaredDistance(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double sum = 0;
        for (var i = 0; i < first.Length; i++)
        {
            sum += (first[i] - second[i]) * (first[i] - second[i]);
        }

        return sum;
    }

    public string IdOf(int patch) => Ids.Length > 0 ? Ids[patch] : $"{patch + 1}";

    public ReadOnlySpan<double> DeviceValuesOf(int patch) => DeviceValues.AsSpan(patch * Channels, Channels);

    /// <summary>Colorants that are known only by their number go with any inks of that number.</summary>
    public void RequireColorantsOf(IccProfile profile)
    {
        var unnamed = ColorantSpace.Unnamed(profile.Colorants.Channels);
        if (Colorants is { } own && own != profile.Colorants
            && !(Channels == unnamed.Channels && (own == unnamed || profile.Colorants == unnamed) && own.WhiteValue == profile.Colorants.WhiteValue))
        {
            throw new InvalidInputException($"{Name}: the device values are {own}, but {profile.FileName} is a profile for {profile.Colorants}");
        }
    }

    public PatchList Pick(int[] patches) =>
        new(Name, Colorants, [.. patches.SelectMany(patch => DeviceValuesOf(patch).ToArray())], [.. patches.Select(patch => Colors[patch])], [.. patches.Select(IdOf)]);

    /// <summary>One patch for each set of device values, with the mean colour of its repeats, in the order of the device values.</summary>
    public PatchList Averaged()
    {
        var byDevice = Comparer<int>.Create((p, q) => DeviceValuesOf(p).SequenceCompareTo(DeviceValuesOf(q)));
        var groups = new List<List<int>>();
        foreach (var patch in Enumerable.Range(0, Colors.Length).Order(byDevice))
        {
            if (groups.Count == 0 || byDevice.Compare(groups[^1][0], patch) != 0)
            {
                groups.Add([]);
            }

            groups[^1].Add(patch);
        }

        return Pick([.. groups.Select(group => group[0])]) with { Colors = [.. groups.Select(group => Mean(group.ConvertAll(patch => Colors[patch])))] };
    }

    /// <summary>At most so many patches, each in turn the farthest from those before it, so that any start of the list covers the chart.</summary>
    public PatchList Spread(int most)
    {
        var picked = new int[Math.Min(most, Colors.Length)];
        var nearest = new double[Colors.Length];
        Array.Fill(nearest, double.MaxValue);
        for (var turn = 1; turn < picked.Length; turn++)
        {
            var latest = DeviceValuesOf(picked[turn - 1]);
            var farthest = -1.0;
            for (var patch = 0; patch < nearest.Length; patch++)
            {
                nearest[patch] = double.MinNative(nearest[patch], SquaredDistance(latest, DeviceValuesOf(patch)));

                // The margin keeps rounding in the device values from deciding between equals.
                if (nearest[patch] > farthest + 1e-12)
                {
                    (farthest, picked[turn]) = (nearest[patch], patch);
                }
            }
        }

        return Pick(picked);
    }
}
