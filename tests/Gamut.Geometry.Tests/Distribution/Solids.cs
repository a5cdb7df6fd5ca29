using Gamut.Colorimetry;

namespace Gamut.Geometry.Tests.Distribution;

/// <summary>Meshes whose distributions are known from school geometry.</summary>
internal static class Solids
{
    public static Mesh Box(double l0, double l1, double a0, double a1, double b0, double b1) =>
        Rings(2, 4, (row, column) => new Lab(row == 0 ? l1 : l0, column is 0 or 3 ? a1 : a0, column < 2 ? b1 : b0));

    /// <summary>Two cones, base to base at L* 50, with poles that repeat one colour as the standard's target does.</summary>
    public static Mesh Spindle(double radius, int sides) =>
        Rings(3, sides, (row, column) => Polar(100 - 50 * row, row == 1 ? radius : 0, 360.0 * column / sides));

    /// <summary>A lumpy, leaning, seeded solid that is not convex and may miss the neutral axis.</summary>
    public static Mesh Lump(int seed)
    {
        var random = new Random(seed);
        double a = random.Next(-40, 40), b = random.Next(-40, 40), lean = random.NextDouble() * 6;
        return Rings(7, 11, (row, column) =>
        {
            var point = Polar(90 - 13 * row, row is 0 or 6 ? 0 : 10 + 35 * random.NextDouble(), 360.0 * column / 11);
            return new Lab(point.L + 0.1 * point.A, point.A + a, point.B + b + lean * row);
        });
    }

    public static Mesh Join(Mesh first, Mesh second)
    {
        var offset = first.Vertices.Length;
        return new Mesh(
            [.. first.Vertices, .. second.Vertices],
            [.. first.Faces, .. second.Faces.Select(face => new Face(face.A + offset, face.B + offset, face.C + offset))]);
    }

    public static Mesh InsideOut(Mesh mesh) => new(mesh.Vertices, [.. mesh.Faces.Select(face => new Face(face.A, face.C, face.B))]);

    /// <summary>The sum of 5.2.</summary>
    public static double VolumeOf(Mesh mesh) =>
        mesh.Faces.Sum(face => -((Vector)mesh.Vertices[face.A]).Dot(((Vector)mesh.Vertices[face.B]).Cross(mesh.Vertices[face.C])) / 6);

    private static Lab Polar(double lightness, double chroma, double hue) =>
        new(lightness, chroma * double.CosPi(hue / 180), chroma * double.SinPi(hue / 180));

    /// <summary>Rings from light to dark, each in order of rising hue, with a lid at both ends.</summary>
    private static Mesh Rings(int rows, int columns, Func<int, int, Lab> vertex)
    {
        List<Face> faces = [];
        for (var i = 0; i < (rows - 1) * columns; i++)
        {
            var right = i - i % columns + (i + 1) % columns;
            faces.AddRange(new Face(i, right, i + columns), new Face(right, right + columns, i + columns));
        }

        var bottom = (rows - 1) * columns;
        for (var i = 2; i < columns; i++)
        {
            faces.AddRange(new Face(0, i, i - 1), new Face(bottom, bottom + i - 1, bottom + i));
        }

        return new Mesh([.. Enumerable.Range(0, rows * columns).Select(i => vertex(i / columns, i % columns))], [.. faces]);
    }
}
