using Gamut.Colorimetry;
using Gamut.Geometry;

namespace Gamut.Analysis;

/// <summary>The part of a reference that a gamut does not reach, and where it lies. Against a baseline, it is what the gamut has lost.</summary>
public sealed class Shortfall
{
    /// <summary>Less than this rounds to no cubic units, and counts as no shortfall.</summary>
    private const double Negligible = 0.5;

    private const double LightnessStep = 5;
    private const int MostHues = 3;

    private readonly ColorRegion _region;

    private Shortfall(GamutDescription reference, GamutDescription gamut, GamutKind kind)
    {
        (Reference, Name, Kind) = (reference.Name, gamut.Name, kind);
        var whole = reference.Boundary(kind);
        _region = ColorRegion.Difference(whole.Mesh, gamut.Boundary(kind).Mesh);
        Map = _region.Map(HueFamily.Step, LightnessStep);
        Volume = Map.Volume < Negligible ? 0 : Math.Min(Map.Volume, whole.Volume.Volume);
        Share = Volume / whole.Volume.Volume;
        Hues = Volume > 0 ? Leading(HueFamily.Of(Map.Hues)) : [];
        Lightness = Volume > 0 ? Densest(Map.Lightnesses) : null;
    }

    public string Reference { get; }

    public string Name { get; }

    public GamutKind Kind { get; }

    /// <summary>In cubic CIELAB units.</summary>
    public double Volume { get; }

    /// <summary>The out-of-gamut share of the reference, by the exact intersection.</summary>
    public double Share { get; }

    /// <summary>The shortfall in each 5° of hue and 5 L*.</summary>
    public VolumeMap Map { get; }

    /// <summary>The fewest hue families, up to three, that hold over half of the shortfall, largest first. Empty when there is none.</summary>
    public IReadOnlyList<HueFamily> Hues { get; }

    /// <summary>The narrowest range of lightness that holds over half of the shortfall. Null when there is none.</summary>
    public VolumeBin? Lightness { get; }

    /// <summary>Which hues and lightnesses hold the shortfall, in sentences that name neither gamut. Empty when there is none.</summary>
    public string Where => Lightness is { } band ? $"{HueSentence()} {LightnessSentence(band)}" : "";

    /// <summary>How much is out of reach and where, in plain language.</summary>
    public string Finding => Share switch
    {
        0 => $"{Name} reaches all of {Reference}.",
        > 0.99995 => $"{Name} reaches under 0.01 % of {Reference}.",
        < 0.00005 => FormattableString.Invariant($"{Name} reaches all of {Reference} but for a volume of {Volume:N0}, which is under 0.01 %."),
        _ => FormattableString.Invariant($"{Name} reaches {1 - Share:0.00 %} of {Reference}, leaving {Volume:N0} cubic CIELAB units out of reach. {Where}"),
    };

    /// <param name="kind">By default usable if both have it, else device.</param>
    /// <exception cref="InvalidInputException">One of them lacks the kind that is asked for.</exception>
    public static Shortfall Of(GamutDescription reference, GamutDescription gamut, GamutKind? kind = null) =>
        new(reference, gamut, GamutComparison.KindFor([reference, gamut], kind));

    /// <exception cref="InvalidInputException">The step is out of range.</exception>
    public VolumeDistribution Distribution(DistributionAxis by, double step = VolumeDistribution.DefaultStep)
    {
        // A fold in either surface can leave a bin a fraction of a unit below zero.
        var bins = _region.Bins(by, step).Select(bin => bin with { Volume = Volume > 0 ? Math.Max(0, bin.Volume) : 0 });
        return new VolumeDistribution(Name, Kind, by, Volume, [.. bins]) { Reference = Reference, Finding = Finding };
    }

    /// <summary>A clear margin over half, so that a share that reads "50 %" is never called most.</summary>
    private bool IsMost(double volume) => volume >= 0.505 * Map.Volume;

    private List<HueFamily> Leading(IEnumerable<HueFamily> families)
    {
        var largest = families.OrderByDescending(family => family.Volume).Take(MostHues).ToList();
        return [.. largest.TakeWhile((_, index) => !IsMost(largest.Take(index).Sum(family => family.Volume)))];
    }

    private VolumeBin Densest(IReadOnlyList<VolumeBin> bins) => Enumerable.Range(1, bins.Count)
        .Select(width => Enumerable.Range(0, bins.Count - width + 1)
            .Select(first => new VolumeBin(bins[first].From, bins[first + width - 1].To, bins.Skip(first).Take(width).Sum(bin => bin.Volume)))
            .MaxBy(band => band.Volume))
        .First(band => IsMost(band.Volume));

    private string HueSentence()
    {
        var parts = Hues.Select(family => FormattableString.Invariant($"the {family.Name} ({family.Volume / Map.Volume:0 %}, hue {family.From}–{family.To}°)")).ToArray();
        var list = parts.Length == 1 ? parts[0] : $"{string.Join(", ", parts[..^1])} and {parts[^1]}";
        return IsMost(Hues.Sum(family => family.Volume))
            ? $"Most of the shortfall is in {list}."
            : $"The shortfall is spread round the hue circle, and is largest in {list}.";
    }

    private string LightnessSentence(VolumeBin band)
    {
        var tones = band switch
        {
            { To: <= 40 } => ", in the dark colours",
            { From: >= 60 } => ", in the light colours",
            { From: >= 30, To: <= 70 } => ", in the mid-tones",
            _ => "",
        };
        return FormattableString.Invariant($"By lightness, {band.Volume / Map.Volume:0 %} of it lies between L* {band.From} and {band.To}{tones}.");
    }
}
