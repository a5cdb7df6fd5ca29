namespace Gamut.Geometry;

/// <summary>The coordinate of CIELCh along which a volume is divided.</summary>
public enum DistributionAxis
{
    Hue,
    Lightness,
    Chroma,
}
