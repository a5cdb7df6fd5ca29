using Gamut.Colorimetry;

namespace Gamut.Geometry;

/// <summary>
/// A line along L*. Positions on the a*b* plane are rounded to 2^-18 and compared exactly, and ties go as if the line
/// were nudged aside, so one that passes through an edge or a vertex meets exactly one of the faces there.
/// </summary>
internal readonly struct LightnessRay(double a, double b)
{
    private const double Scale = 1 << 18;
    private readonly long _a = Fix(a);
    private readonly long _b = Fix(b);

    public bool Crosses(in Lab p, in Lab q, in Lab r, out double lightness)
    {
        long pa = Fix(p.A) - _a, pb = Fix(p.B) - _b, qa = Fix(q.A) - _a, qb = Fix(q.B) - _b, ra = Fix(r.A) - _a, rb = Fix(r.B) - _b;
        long u = qa * rb - qb * ra, v = ra * pb - rb * pa, w = pa * qb - pb * qa;
        var side = Side(u, ra - qa, rb - qb);
        var crosses = side != 0 && Side(v, pa - ra, pb - rb) == side && Side(w, qa - pa, qb - pb) == side;
        lightness = crosses ? p.L + (v * (q.L - p.L) + w * (r.L - p.L)) / (u + v + w) : 0;
        return crosses;
    }

    private static long Fix(double coordinate) => (long)Math.Round(coordinate * Scale);

    private static int Side(long area, long alongA, long alongB) => Math.Sign(area != 0 ? area : alongB != 0 ? -alongB : alongA);
}
