using Gamut.Colorimetry;

namespace Gamut.Geometry;

/// <summary>
/// ISO/TS 18621-11, 5.3.1.1: the alpha shape of the points where each mesh's edges cross the other's faces,
/// and of each one's vertices inside the other.
/// </summary>
internal static class TriangulatedIntersection
{
    // Half the default radius: points this far apart leave no hole that the radius could fall through.
    private const double LongestStep = AlphaShape.DefaultRadius / 2;

    public static double Volume(PreparedMesh first, PreparedMesh second)
    {
        var points = new List<Lab>();
        var firstIsWithin = Collect(first, second, points);
        var secondIsWithin = Collect(second, first, points);
        if (firstIsWithin || secondIsWithin)
        {
            return (firstIsWithin ? first : second).Volume.Volume;
        }

        AddInterior(first, second, points);
        return Tetrahedralization.Of([.. points]) is { } cells ? new AlphaComplex(cells).Volume(AlphaShape.DefaultRadius) : 0;
    }

    /// <summary>Adds the points that one mesh contributes, and returns whether it lies wholly within the other.</summary>
    private static bool Collect(PreparedMesh own, PreparedMesh other, List<Lab> points)
    {
        var near = new List<int>();
        var vertices = own.Mesh.Vertices;
        var seen = new bool[vertices.Length];
        foreach (var edge in EdgeUses.Of(own.Mesh.Faces.AsSpan(), vertices.Length))
        {
            Vector from = vertices[edge.Low], to = vertices[edge.High];
            other.Tree.Find(Box.Around(from, to, to), near);
            foreach (var index in near)
            {
                if (Crossing(from, to, other.Mesh, other.Mesh.Faces[index]) is { } crossing)
                {
                    points.Add(crossing);
                }
            }

            // Long edges are sampled along their length, so that coarse meshes work as fine ones do.
            var steps = (int)Math.Ceiling((to - from).Length / LongestStep);
            for (var step = seen[edge.Low] ? 1 : 0; step < steps; step++)
            {
                AddIfInside(from + (to - from) * ((double)step / steps));
            }

            if (!seen[edge.High])
            {
                AddIfInside(to);
            }

            seen[edge.Low] = seen[edge.High] = true;
        }

        // Vertices and edges alone cannot tell where two surfaces touch or coincide.
        return ExactIntersection.Volume(own, other) >= own.Volume.Volume * (1 - 1e-9);

        void AddIfInside(Vector point)
        {
            if (Contains(other, point, near))
            {
                points.Add(point.ToLab());
            }
        }
    }

    // Surface points alone give tetrahedra as large as the gamut, and an alpha shape that is a leaky shell.
    private static void AddInterior(PreparedMesh first, PreparedMesh second, List<Lab> points)
    {
        var bounds = points.Aggregate(Box.Empty, (box, point) => box.Union(Box.Around(point)));
        var near = new List<int>();
        for (double l = bounds.MinX; l < bounds.MaxX; l += LongestStep)
        {
            for (double a = bounds.MinY; a < bounds.MaxY; a += LongestStep)
            {
                for (double b = bounds.MinZ; b < bounds.MaxZ; b += LongestStep)
                {
                    if (Contains(first, new Vector(l, a, b), near) && Contains(second, new Vector(l, a, b), near))
                    {
                        points.Add(new Lab(l, a, b));
                    }
                }
            }
        }
    }

    private static bool Contains(PreparedMesh solid, Vector point, List<int> near)
    {
        var margin = new Vector(0, 0.001, 0.001);
        solid.Tree.Find(Box.Around(point - margin, point, point + margin) with { MinX = float.MinValue }, near);
        var ray = new LightnessRay(point.Y, point.Z);
        var inside = false;
        foreach (var index in near)
        {
            var (a, b, c) = solid.Mesh.Faces[index];
            inside ^= ray.Crosses(solid.Mesh.Vertices[a], solid.Mesh.Vertices[b], solid.Mesh.Vertices[c], out var lightness) && lightness <= point.X;
        }

        return inside;
    }

    private static Lab? Crossing(Vector from, Vector to, Mesh mesh, Face face)
    {
        const double Slack = 1e-9;
        Vector corner = mesh.Vertices[face.A], side = mesh.Vertices[face.B] - corner, otherSide = mesh.Vertices[face.C] - corner;
        Vector along = to - from, offset = from - corner, normal = side.Cross(otherSide), swept = offset.Cross(along);
        var approach = -along.Dot(normal);
        double t = offset.Dot(normal) / approach, u = otherSide.Dot(swept) / approach, v = -side.Dot(swept) / approach;
        return Math.Abs(approach) > Slack && t is >= -Slack and <= 1 + Slack && u >= -Slack && v >= -Slack && u + v <= 1 + Slack
            ? (from + along * t).ToLab()
            : null;
    }
}
