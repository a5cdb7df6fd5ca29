namespace Gamut.Analysis;

/// <summary>The procedure that gave a boundary (ISO/TS 18621-11, 4.4).</summary>
public enum BoundaryMethod
{
    /// <summary>4.4.2: through an ICC profile.</summary>
    Profile,

    /// <summary>4.4.3: through a characterization model.</summary>
    Model,

    /// <summary>4.4.4: the boundary target, printed and measured.</summary>
    Target,

    /// <summary>4.4.5: the alpha shape of characterization data.</summary>
    AlphaShape,

    /// <summary>Read from a mesh file that does not say how it was made.</summary>
    Mesh,
}
