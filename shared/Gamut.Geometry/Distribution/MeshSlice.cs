using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Gamut.Colorimetry;

namespace Gamut.Geometry;

/// <summary>The outlines in which a plane cuts a mesh. Each ends at the point where it starts, unless the mesh has a gap.</summary>
public static class MeshSlice
{
    public static ImmutableArray<ImmutableArray<Lab>> AtLightness(Mesh mesh, double lightness) =>
        Join(Segments(mesh, new Vector(1, 0, 0), lightness));

    /// <summary>The plane holds the neutral axis, so it shows the opposite hue too.</summary>
    public static ImmutableArray<ImmutableArray<Lab>> AtHue(Mesh mesh, double hue)
    {
        var (sin, cos) = double.SinCosPi(hue / 180);
        return Join(Segments(mesh, new Vector(0, -sin, cos), 0));
    }

    /// <summary>A vertex in the plane counts as lying on the side to which the normal points.</summary>
    internal static List<(Vector From, Vector To)> Cut(Mesh mesh, Vector normal, double offset)
    {
        var vertices = ImmutableCollectionsMarshal.AsArray(mesh.Vertices)!;
        var heights = new double[vertices.Length];
        for (var i = 0; i < heights.Length; i++)
        {
            heights[i] = normal.Dot(vertices[i]) - offset;
        }

        var segments = new List<(Vector, Vector)>();
        foreach (var (a, b, c) in mesh.Faces.AsSpan())
        {
            bool overA = heights[a] >= 0, overB = heights[b] >= 0, overC = heights[c] >= 0;
            if (overA != overB || overB != overC)
            {
                var (lone, next, last) = overB == overC ? (a, b, c) : overA == overC ? (b, c, a) : (c, a, b);
                segments.Add(heights[lone] >= 0
                    ? (Crossing(lone, next), Crossing(lone, last))
                    : (Crossing(last, lone), Crossing(next, lone)));
            }
        }

        return segments;

        // Both faces of an edge do the same arithmetic here, so their segments meet exactly.
        Vector Crossing(int over, int under) =>
            vertices[over] + ((Vector)vertices[under] - vertices[over]) * (heights[over] / (heights[over] - heights[under]));
    }

    /// <summary>A mesh that only rests on the plane is cut from the other side.</summary>
    private static List<(Vector From, Vector To)> Segments(Mesh mesh, Vector normal, double offset) =>
        Cut(mesh, normal, offset) is { Count: > 0 } segments ? segments : Cut(mesh, normal * -1, -offset);

    private static ImmutableArray<ImmutableArray<Lab>> Join(List<(Vector From, Vector To)> segments)
    {
        var unused = new Dictionary<Vector, Stack<Vector>>();
        foreach (var (from, to) in segments.Where(segment => segment.From != segment.To))
        {
            unused.TryAdd(from, []);
            unused[from].Push(to);
        }

        var outlines = ImmutableArray.CreateBuilder<ImmutableArray<Lab>>();
        foreach (var (start, exits) in unused)
        {
            while (exits.Count > 0)
            {
                List<Lab> outline = [start.ToLab()];
                for (var at = start; unused.TryGetValue(at, out var onward) && onward.TryPop(out at);)
                {
                    outline.Add(at.ToLab());
                }

                outlines.Add([.. outline]);
            }
        }

        return outlines.ToImmutable();
    }
}
