namespace Gamut.Geometry;

public enum IntersectionMethod
{
    /// <summary>The true volume common to the two polyhedra, which the standard's two methods approximate.</summary>
    Exact,

    /// <summary>ISO/TS 18621-11, 5.3.1.2.</summary>
    Voxel,

    /// <summary>ISO/TS 18621-11, 5.3.1.1.</summary>
    Triangulated,
}

public static class Intersection
{
    /// <summary>The volume common to two valid meshes. It is held between 0 and the smaller volume, which a count or a fold can pass.</summary>
    public static double Volume(PreparedMesh first, PreparedMesh second, IntersectionMethod method = IntersectionMethod.Exact)
    {
        // Less of the smaller reaches beyond the larger, which is less work; and the answer is the same to the last bit in either order.
        (first, second) = first.Volume.Volume <= second.Volume.Volume ? (first, second) : (second, first);
        var volume = method switch
        {
            IntersectionMethod.Exact => ExactIntersection.Volume(first, second),
            IntersectionMethod.Voxel => VoxelIntersection.Volume(first, second),
            IntersectionMethod.Triangulated => TriangulatedIntersection.Volume(first, second),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };

        // Rounding must not make a gamut that lies inside another miss a coverage limit of 1.
        var smaller = first.Volume.Volume;
        var rounding = 1e-10 * smaller;
        return volume < rounding ? 0 : volume > smaller - rounding ? smaller : volume;
    }
}
