using Gamut.Colorimetry;

namespace Gamut.Geometry;

/// <summary>ISO/TS 18621-11, 5.3.1.2: counts the integer CIELAB points inside both meshes, by the parity of surface crossings.</summary>
internal static class VoxelIntersection
{
    private const int Side = 4096;

    public static double Volume(PreparedMesh first, PreparedMesh second)
    {
        long[] p = first.VoxelRuns, q = second.VoxelRuns;
        long count = 0;
        for (int i = 0, j = 0; i + 1 < p.Length && j + 1 < q.Length;)
        {
            count += Math.Max(0, Math.Min(p[i + 1], q[j + 1]) - Math.Max(p[i], q[j]));
            (i, j) = p[i + 1] < q[j + 1] ? (i + 2, j) : (i, j + 2);
        }

        return count;
    }

    /// <summary>Numbers all integer points column by column, and lists where each run of inside points starts and ends.</summary>
    public static long[] Runs(Mesh mesh)
    {
        var crossings = new List<long>();
        foreach (var face in mesh.Faces)
        {
            Lab p = mesh.Vertices[face.A], q = mesh.Vertices[face.B], r = mesh.Vertices[face.C];

            // The margin takes in a vertex that the ray rounds on to a grid line.
            var box = Box.Around(p, q, r);
            for (var a = (int)Math.Ceiling(box.MinY - 0.001); a <= box.MaxY + 0.001; a++)
            {
                for (var b = (int)Math.Ceiling(box.MinZ - 0.001); b <= box.MaxZ + 0.001; b++)
                {
                    if (new LightnessRay(a, b).Crosses(p, q, r, out var lightness))
                    {
                        crossings.Add(((long)a * Side + b) * Side + (long)Math.Ceiling(lightness - 1e-9));
                    }
                }
            }
        }

        crossings.Sort();
        return [.. crossings];
    }
}
