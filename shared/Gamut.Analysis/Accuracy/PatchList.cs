using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>Named patches as flat arrays, the way that transforms take them. Device values, colours or ids may be empty.</summary>
internal sealed record PatchList(string Name, ColorantSpace? Colorants, double[] DeviceValues, Lab[] Colors, string[] Ids)
{
    public int Channels => Colorants?.Channels ?? 0;

    public string IdOf(int patch) => Ids.Length > 0 ? Ids[patch] : $"{patch + 1}";

    public ReadOnlySpan<double> DeviceValuesOf(int patch) => DeviceValues.AsSpan(patch * Channels, Channels);
}
