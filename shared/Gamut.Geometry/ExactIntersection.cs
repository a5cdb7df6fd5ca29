using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Gamut.Colorimetry;

namespace Gamut.Geometry;

/// <summary>
/// The true volume common to two polyhedra. Each is a signed sum of the prisms under its faces, so the
/// intersection is the signed sum, over pairs of faces, of the lower of the two. The signs of a closed mesh
/// cancel at every a*b*, which leaves only the gaps where the first face is above the second.
/// The result is continuous in the vertices, so identical and touching meshes need no special case.
/// </summary>
internal static class ExactIntersection
{
    // Four cuts give a triangle at most seven corners; rounding on a sliver can add more.
    private const int MaxCorners = 16;

    public static double Volume(PreparedMesh first, PreparedMesh second)
    {
        var (mesh, boxes, prisms) = (first.Mesh, first.Boxes, second.Prisms);
        Span<Vector256<double>> scratch = stackalloc Vector256<double>[2 * MaxCorners];
        var below = new List<int>(64);
        double sum = 0;
        for (var i = 0; i < boxes.Length; i++)
        {
            Lab p = mesh.Vertices[mesh.Faces[i].A], q = mesh.Vertices[mesh.Faces[i].B], r = mesh.Vertices[mesh.Faces[i].C];
            if (p == q || q == r || r == p)
            {
                continue;
            }

            second.Tree.Find(boxes[i] with { MinX = float.MinValue }, below);
            foreach (var index in below)
            {
                ref readonly var prism = ref prisms[index];
                Vector256<double> u = prism.Locate(p), v = prism.Locate(q), w = prism.Locate(r);
                if ((u & v & w).ExtractMostSignificantBits() == 0 && prism.DoubleArea > 0)
                {
                    (scratch[0], scratch[1], scratch[2]) = (u, v, w);
                    sum += prism.DoubleArea * Gap(scratch, (u | v | w).ExtractMostSignificantBits());
                }
            }
        }

        return -sum / 6;
    }

    /// <summary>Cuts a triangle to where all four coordinates are positive, and returns six times the signed integral of the last.</summary>
    private static double Gap(Span<Vector256<double>> scratch, uint cuts)
    {
        Span<Vector256<double>> polygon = scratch[..MaxCorners], next = scratch[MaxCorners..];
        var count = 3;
        for (; cuts != 0; cuts &= cuts - 1)
        {
            count = Cut(polygon[..count], BitOperations.TrailingZeroCount(cuts), next);
            if (count < 3)
            {
                return 0;
            }

            var spare = polygon;
            polygon = next;
            next = spare;
        }

        double integral = 0;
        for (var i = 2; i < count; i++)
        {
            Vector256<double> u = polygon[i - 1] - polygon[0], v = polygon[i] - polygon[0];
            integral += (u[0] * v[1] - u[1] * v[0]) * (polygon[0] + polygon[i - 1] + polygon[i])[3];
        }

        return integral;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Cut(ReadOnlySpan<Vector256<double>> polygon, int axis, Span<Vector256<double>> kept)
    {
        var count = 0;
        var previous = polygon[^1];
        var before = polygon[^1][axis];
        foreach (ref readonly var corner in polygon)
        {
            // Both candidates are always written and then kept or not: branches here would be mispredicted half the time.
            var here = corner[axis];
            kept[count] = previous + (corner - previous) * (before / (before - here));
            count += (before < 0) != (here < 0) ? 1 : 0;
            kept[count] = corner;
            count += here < 0 ? 0 : 1;
            (previous, before) = (corner, here);
        }

        return count;
    }
}
