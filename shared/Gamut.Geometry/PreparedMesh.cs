namespace Gamut.Geometry;

/// <summary>
/// A closed mesh with the indexes that intersections need. Each is built on first use and then kept,
/// so prepare a mesh once for all of its comparisons. It is safe to share between threads.
/// </summary>
public sealed class PreparedMesh(Mesh mesh)
{
    public Mesh Mesh { get; } = mesh;

    public MeshVolume Volume => field ??= MeshVolume.Of(Mesh);

    internal BoxTree Tree => field ??= new BoxTree(BoxFaces());

    internal WedgeFan Fan => field ??= new WedgeFan(Mesh);

    internal long[] VoxelRuns => field ??= VoxelIntersection.Runs(Mesh);

    private Box[] BoxFaces()
    {
        var boxes = new Box[Mesh.Faces.Length];
        for (var i = 0; i < boxes.Length; i++)
        {
            var (a, b, c) = Mesh.Faces[i];
            boxes[i] = Box.Around(Mesh.Vertices[a], Mesh.Vertices[b], Mesh.Vertices[c]);
        }

        return boxes;
    }
}
