using Clipper2Lib;
using Gamut.Colorimetry;
using Gamut.Geometry;
using OxyPlot;

namespace Gamut.Reports;

internal static class Silhouette
{
    /// <summary>Clipper works in integers: this many to a unit.</summary>
    private const double Grain = 1000;

    /// <summary>The closed outlines of a mesh's shadow.</summary>
    public static IEnumerable<DataPoint[]> Of(Mesh mesh, Func<Lab, DataPoint> project)
    {
        var points = mesh.Vertices.Select(project).Select(point => new Point64(point.X * Grain, point.Y * Grain)).ToArray();

        // The faces that turn one way cover the whole shadow of a closed mesh.
        var faces = mesh.Faces.Select(face => new Path64([points[face.A], points[face.B], points[face.C]])).Where(face => Clipper.Area(face) > 0);
        return Clipper.Union(new Paths64(faces), FillRule.NonZero)
            .Where(outline => Math.Abs(Clipper.Area(outline)) > 0.01 * Grain * Grain)
            .Select(outline => outline.Append(outline[0]).Select(point => new DataPoint(point.X / Grain, point.Y / Grain)).ToArray());
    }
}
