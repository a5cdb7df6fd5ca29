namespace Gamut.Analysis;

/// <summary>ISO/TS 18621-11, 4.3.</summary>
public enum GamutKind
{
    /// <summary>All that the device can print.</summary>
    Device,

    /// <summary>What it prints through the profile's separation, with its ink limit and black generation.</summary>
    Usable,
}
