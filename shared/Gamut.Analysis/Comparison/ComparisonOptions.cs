using Gamut.Geometry;

namespace Gamut.Analysis;

public sealed record ComparisonOptions
{
    /// <summary>By default usable when every gamut has a usable boundary, else device.</summary>
    public GamutKind? Kind { get; init; }

    public IntersectionMethod Intersection { get; init; }

    /// <summary>Compares the first gamut with each other one, instead of every pair.</summary>
    public bool AgainstFirst { get; init; }
}
