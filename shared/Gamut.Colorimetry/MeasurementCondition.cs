namespace Gamut.Colorimetry;

/// <summary>The illumination conditions of ISO 13655.</summary>
public enum MeasurementCondition
{
    /// <summary>Incandescent light, with whatever ultraviolet it holds.</summary>
    M0,

    /// <summary>D50, ultraviolet included.</summary>
    M1,

    /// <summary>Ultraviolet excluded.</summary>
    M2,

    /// <summary>Ultraviolet excluded, and polarised.</summary>
    M3,
}
