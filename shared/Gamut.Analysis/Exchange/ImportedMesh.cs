using System.Collections.Immutable;
using Gamut.Colorimetry;
using Gamut.Geometry;

namespace Gamut.Analysis;

/// <summary>The checks that every mesh from a file passes, whatever its format.</summary>
internal static class ImportedMesh
{
    /// <summary>The most vertices, and the most faces.</summary>
    public const int MaxElements = 200_000;

    // A gamut's faces cover each direction about once. Many layers would make every pair of faces overlap.
    private const int MaxLayers = 10;

    // The squares on the faces' longest edges add up to about ten times the square on a gamut's width, however fine its mesh.
    private const int MaxSlenderness = 500;

    public static void CheckSize(string fileName, long vertices, long faces)
    {
        if (vertices is < 4 or > MaxElements || faces is < 4 or > MaxElements)
        {
            throw new InvalidInputException(
                $"{fileName}: the mesh has {vertices:N0} vertices and {faces:N0} faces, where 4 to {MaxElements:N0} of each can be read");
        }
    }

    /// <param name="corners">Three vertex indices from 0 for each face.</param>
    public static GamutBoundary Boundary(string fileName, Lab[] vertices, ReadOnlySpan<double> corners, ImmutableArray<double> deviceValues)
    {
        CheckSize(fileName, vertices.Length, corners.Length / 3);
        if (Array.FindIndex(vertices, vertex => !Mesh.CanHold(vertex)) is >= 0 and var bad)
        {
            throw new InvalidInputException($"{fileName}: vertex {bad} is not a CIELAB colour: it is not a number, or lies beyond ±{Mesh.MaxCoordinate:0}");
        }

        var faces = new Face[corners.Length / 3];
        for (var i = 0; i < faces.Length; i++)
        {
            faces[i] = new Face(Index(corners[3 * i]), Index(corners[3 * i + 1]), Index(corners[3 * i + 2]));

            int Index(double corner) => double.IsInteger(corner) && corner >= 0 && corner < vertices.Length
                ? (int)corner
                : throw new InvalidInputException($"{fileName}: face {i} names vertex {corner}, but the vertices are 0 to {vertices.Length - 1}");
        }

        if (deviceValues.Any(value => value is not (>= 0 and <= 1)))
        {
            throw new InvalidInputException($"{fileName}: some device values are not numbers from 0 to 1");
        }

        var boundary = new GamutBoundary(new Mesh([.. vertices], [.. faces]), deviceValues);
        var fault = boundary.Volume.SolidAngle > MaxLayers * 4 * Math.PI ? $"its faces wrap its centre more than {MaxLayers} times"
            : Slenderness(boundary.Mesh) > MaxSlenderness ? "too many of its faces are slivers that run across it"
            : null;
        return fault is null ? boundary : throw new InvalidInputException($"{fileName}: the mesh is tangled: {fault}");
    }

    /// <summary>Describes a bare mesh. Programs disagree on the winding, so one that is wholly inside out is turned.</summary>
    public static GamutDescription Describe(string fileName, GamutBoundary boundary)
    {
        List<string> notes = ["A mesh file does not say how it was made; its boundary is listed as the device gamut."];
        if (boundary.Topology.Fault is null && boundary.Volume.Volume < 0)
        {
            var faces = boundary.Mesh.Faces.Select(face => new Face(face.A, face.C, face.B));
            boundary = new GamutBoundary(new Mesh(boundary.Mesh.Vertices, [.. faces]), boundary.DeviceValues);
            notes.Add("The faces were wound anticlockwise, and were turned round.");
        }

        var facts = new GamutFacts { Name = fileName, Method = BoundaryMethod.Mesh, Warnings = [], Notes = notes, Metadata = new() { ColorSpace = "CIELAB" } };
        return new GamutDescription(facts, boundary).Validate();
    }

    private static double Slenderness(Mesh mesh)
    {
        var corners = mesh.Faces.Select(face => (A: mesh.Vertices[face.A], B: mesh.Vertices[face.B], C: mesh.Vertices[face.C])).ToArray();
        var width = corners.Max(face => Math.Max(DeltaE.Cie76(face.A, corners[0].A), DeltaE.Cie76(face.B, corners[0].A)));
        return corners.Sum(face => Math.Pow(Math.Max(DeltaE.Cie76(face.A, face.B), Math.Max(DeltaE.Cie76(face.B, face.C), DeltaE.Cie76(face.C, face.A))) / width, 2));
    }
}
