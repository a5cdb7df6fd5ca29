using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Gamut.Colorimetry;

namespace Gamut.Geometry;

/// <summary>The column of space along L* that a face cuts through.</summary>
internal readonly struct Prism
{
    // A face seen edge-on casts no column.
    private const double EdgeOn = 1e-10;
    private readonly Vector256<double> _perA;
    private readonly Vector256<double> _perB;
    private readonly Vector256<double> _atOrigin;

    private Prism(Lab p, Lab q, Lab r)
    {
        var signed = (q.A - p.A) * (r.B - p.B) - (q.B - p.B) * (r.A - p.A);
        if (Math.Abs(signed) < EdgeOn)
        {
            return;
        }

        DoubleArea = Math.Abs(signed);
        _perA = Gradient((r.B - p.B) / signed, (p.B - q.B) / signed);
        _perB = Gradient((p.A - r.A) / signed, (q.A - p.A) / signed);
        _atOrigin = Vector256.Create(0, 0, 1, -p.L) - _perA * p.A - _perB * p.B;

        Vector256<double> Gradient(double u, double v) => Vector256.Create(u, v, -u - v, u * (p.L - q.L) + v * (p.L - r.L));
    }

    /// <summary>Twice the face's area on the a*b* plane; 0 when it is edge-on.</summary>
    public double DoubleArea { get; }

    public static Prism[] Under(Mesh mesh)
    {
        var prisms = new Prism[mesh.Faces.Length];
        for (var i = 0; i < prisms.Length; i++)
        {
            var (a, b, c) = mesh.Faces[i];
            prisms[i] = new Prism(mesh.Vertices[a], mesh.Vertices[b], mesh.Vertices[c]);
        }

        return prisms;
    }

    /// <summary>A point's three barycentric coordinates and its height above the face: all four are positive inside the column and above.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Locate(in Lab point) => _perA * point.A + _perB * point.B + (_atOrigin + Vector256.Create(0, 0, 0, point.L));
}
