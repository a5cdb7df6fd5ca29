using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Gamut.Geometry;

/// <summary>
/// The true volume common to two polyhedra. Each is a signed sum of the tetrahedra between its faces and one apex, so the
/// intersection is a signed sum over pairs of faces. The second mesh's wedges cover every direction equally, which leaves
/// the first's volume less the parts of its tetrahedra that reach beyond a face of the second: each a small convex clip.
/// The result is continuous in the vertices, so identical and touching meshes need no special case.
/// </summary>
internal static class ExactIntersection
{
    // Four cuts give a triangle at most seven corners; rounding on a sliver can add more.
    private const int MaxCorners = 16;

    public static double Volume(PreparedMesh first, PreparedMesh second)
    {
        var fan = second.Fan;
        var (faces, view) = (first.Mesh.Faces, new RadialView(first.Mesh, fan.Apex));
        var (others, corners) = (second.Mesh.Faces, fan.Offsets);
        Span<Vector256<double>> scratch = stackalloc Vector256<double>[2 * MaxCorners];
        var near = new List<int>(64);
        double sum = 0;
        for (var i = 0; i < faces.Length; i++)
        {
            Vector p = view.Offsets[faces[i].A], q = view.Offsets[faces[i].B], r = view.Offsets[faces[i].C];
            if (p == q || q == r || r == p)
            {
                continue;
            }

            fan.Directions.Find(view.Boxes[i], near);

            // Most candidates lie wholly to one side of the wedge, or short of its face. They are sifted out first, without a branch.
            var candidates = CollectionsMarshal.AsSpan(near);
            var count = 0;
            foreach (var index in candidates)
            {
                ref readonly var wedge = ref fan[index];
                candidates[count] = index;
                count += (wedge.Locate(p) & wedge.Locate(q) & wedge.Locate(r)).ExtractMostSignificantBits() == 0 ? 1 : 0;
            }

            // Of the rest, many lie to one side of an edge of this face.
            candidates = candidates[..count];
            count = 0;
            var facing = Vector256.Create(p.Dot((q - p).Cross(r - p)));
            Vector pq = p.Cross(q), qr = q.Cross(r), rp = r.Cross(p);
            var sides = (X: Vector256.Create(pq.X, qr.X, rp.X, 0) * facing, Y: Vector256.Create(pq.Y, qr.Y, rp.Y, 0) * facing, Z: Vector256.Create(pq.Z, qr.Z, rp.Z, 0) * facing);
            foreach (var index in candidates)
            {
                var (a, b, c) = others[index];
                candidates[count] = index;
                count += ((Side(sides, corners[a]) & Side(sides, corners[b]) & Side(sides, corners[c])).ExtractMostSignificantBits() & 7) == 0 ? 1 : 0;
            }

            foreach (var index in candidates[..count])
            {
                ref readonly var wedge = ref fan[index];
                Vector256<double> u = wedge.Locate(p), v = wedge.Locate(q), w = wedge.Locate(r);
                (scratch[0], scratch[1], scratch[2]) = (u, v, w);
                sum += wedge.Size * Beyond(scratch, (u | v | w).ExtractMostSignificantBits());
            }
        }

        return fan.Winding * first.Volume.Volume - sum / 6;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Side(in (Vector256<double> X, Vector256<double> Y, Vector256<double> Z) planes, in Vector point) =>
        planes.X * point.X + planes.Y * point.Y + planes.Z * point.Z;

    /// <summary>Cuts a triangle to where all four coordinates are positive, and returns the signed volume between it and the face, in the wedge's units.</summary>
    private static double Beyond(Span<Vector256<double>> scratch, uint cuts)
    {
        Span<Vector256<double>> polygon = scratch[..MaxCorners], next = scratch[MaxCorners..];
        var count = 3;
        while (cuts != 0)
        {
            // The face's own plane first, and after each cut only those that some corner is still beyond.
            var axis = BitOperations.Log2(cuts);
            count = Cut(polygon[..count], axis, next, out var beyond);
            cuts &= beyond & ~(1u << axis);
            if (count < 3)
            {
                return 0;
            }

            var spare = polygon;
            polygon = next;
            next = spare;
        }

        double volume = 0;
        for (var i = 2; i < count; i++)
        {
            // The tetrahedron under this triangle, less the one under its shadow on the face.
            Vector256<double> p = polygon[0], u = polygon[i - 1] - p, v = polygon[i] - p;
            var triple = new Vector(p[0], p[1], p[2]).Dot(new Vector(u[0], u[1], u[2]).Cross(new Vector(v[0], v[1], v[2])));
            volume += triple * (1 - 1 / ((1 + p[3]) * (1 + polygon[i - 1][3]) * (1 + polygon[i][3])));
        }

        return volume;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Cut(ReadOnlySpan<Vector256<double>> polygon, int axis, Span<Vector256<double>> kept, out uint beyond)
    {
        var count = 0;
        var signs = 0u;
        var previous = polygon[^1];
        var before = polygon[^1][axis];
        foreach (ref readonly var corner in polygon)
        {
            // Both candidates are always written and then kept or not: branches here would be mispredicted half the time.
            var here = corner[axis];
            var crossing = previous + (corner - previous) * (before / (before - here));
            var (crosses, stays) = ((before < 0) != (here < 0) ? 1 : 0, here < 0 ? 0 : 1);
            kept[count] = crossing;
            kept[count + crosses] = corner;
            count += crosses + stays;
            signs |= (crossing.ExtractMostSignificantBits() & (uint)-crosses) | (corner.ExtractMostSignificantBits() & (uint)-stays);
            (previous, before) = (corner, here);
        }

        beyond = signs;
        return count;
    }
}
