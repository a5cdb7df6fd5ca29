using System.Collections.Immutable;

namespace Gamut.Geometry;

/// <summary>A volume divided by hue and by lightness at once.</summary>
public sealed class VolumeMap
{
    private readonly double[] _cells;

    internal VolumeMap(BinScale hues, BinScale lightnesses, double[] cells)
    {
        _cells = cells;
        var byHue = new double[hues.Count];
        var byLightness = new double[lightnesses.Count];
        for (var cell = 0; cell < _cells.Length; cell++)
        {
            byHue[cell / lightnesses.Count] += _cells[cell];
            byLightness[cell % lightnesses.Count] += _cells[cell];
        }

        Hues = hues.Label(byHue);
        Lightnesses = lightnesses.Label(byLightness);
        Volume = byHue.Sum();
    }

    /// <summary>The hue bins, each with its volume over all lightnesses.</summary>
    public ImmutableArray<VolumeBin> Hues { get; }

    /// <summary>The lightness bins, each with its volume over all hues.</summary>
    public ImmutableArray<VolumeBin> Lightnesses { get; }

    public double Volume { get; }

    /// <summary>The volume in one cell, by index into <see cref="Hues"/> and <see cref="Lightnesses"/>.</summary>
    public double this[int hue, int lightness] => _cells.AsSpan(hue * Lightnesses.Length, Lightnesses.Length)[lightness];
}
