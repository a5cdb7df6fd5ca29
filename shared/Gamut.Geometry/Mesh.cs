using System.Collections.Immutable;
using Gamut.Colorimetry;

namespace Gamut.Geometry;

/// <summary>A surface of triangles in CIELAB. Faces may have no area, and vertices may coincide or go unused.</summary>
public sealed class Mesh
{
    public Mesh(ImmutableArray<Lab> vertices, ImmutableArray<Face> faces)
    {
        var count = (uint)vertices.Length;
        foreach (var face in faces)
        {
            if ((uint)face.A >= count || (uint)face.B >= count || (uint)face.C >= count)
            {
                throw new ArgumentException($"{face} names a vertex that is not among the {count}.", nameof(faces));
            }
        }

        Vertices = vertices;
        Faces = faces;
    }

    public ImmutableArray<Lab> Vertices { get; }

    public ImmutableArray<Face> Faces { get; }
}
