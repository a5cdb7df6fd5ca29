using System.Runtime.CompilerServices;

namespace Gamut.Geometry;

/// <summary>
/// Exact signs for points with whole-number coordinates at most <see cref="MaxSpan"/> apart. Differences, squares and
/// 2 × 2 minors are then exact in doubles. A result too small to trust is worked out again in 128-bit integers.
/// </summary>
internal static class Predicates
{
    public const double MaxSpan = 1 << 23;

    /// <summary>The sign of (b − a) × (c − a) · (d − a).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Orientation(in Vector a, in Vector b, in Vector c, in Vector d)
    {
        Vector normal = (b - a).Cross(c - a), offset = d - a;
        double x = normal.X * offset.X, y = normal.Y * offset.Y, z = normal.Z * offset.Z, sum = x + y + z;
        return Math.Abs(sum) > 1e-15 * (Math.Abs(x) + Math.Abs(y) + Math.Abs(z)) ? (sum > 0 ? 1 : -1) : Int128.Sign(ExactDot(normal, offset));
    }

    /// <summary>Whether a point is strictly inside the sphere through a tetrahedron of positive orientation.</summary>
    public static bool InSphere(in Vector a, in Vector b, in Vector c, in Vector d, in Vector point)
    {
        Vector p = a - point, q = b - point, r = c - point, s = d - point, pq = p.Cross(q), rs = r.Cross(s);
        double pp = p.Dot(p), qq = q.Dot(q), rr = r.Dot(r), ss = s.Dot(s);
        var determinant = pp * rs.Dot(q) - qq * rs.Dot(p) + rr * pq.Dot(s) - ss * pq.Dot(r);

        // Each of the four terms is at most reach^2.5, and carries a few roundings of that size.
        var reach = double.MaxNative(double.MaxNative(pp, qq), double.MaxNative(rr, ss));
        if (determinant * determinant > 1e-27 * reach * (reach * reach) * (reach * reach))
        {
            return determinant > 0;
        }

        return (long)pp * ExactDot(rs, q) - (long)qq * ExactDot(rs, p) + (long)rr * ExactDot(pq, s) - (long)ss * ExactDot(pq, r) > 0;
    }

    public static Int128 ExactDot(Vector p, Vector q) =>
        Math.BigMul((long)p.X, (long)q.X) + Math.BigMul((long)p.Y, (long)q.Y) + Math.BigMul((long)p.Z, (long)q.Z);
}
