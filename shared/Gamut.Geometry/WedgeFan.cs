namespace Gamut.Geometry;

/// <summary>The wedges of all a mesh's faces from one apex, indexed by direction.</summary>
internal sealed class WedgeFan
{
    private const int PageBits = 8;
    private const int PageSize = 1 << PageBits;

    // Any apex will do that is not on the surface. The middle of a box's diagonal can be, so it is moved off every round number.
    private static readonly Vector Nudge = new(0.0137035999, 0.0271828183, 0.0161803399);

    // In pages: one array would go on the large object heap, whose collections cost more than the intersection.
    private readonly Wedge[][] _pages;

    public WedgeFan(Mesh mesh)
    {
        Apex = ((Vector)mesh.Lightest + mesh.Darkest) * 0.5 + Nudge;
        var view = new RadialView(mesh, Apex);
        var ray = new LightnessRay(Apex.Y, Apex.Z);
        Offsets = view.Offsets;
        Directions = new BoxTree(view.Boxes);
        _pages = new Wedge[(mesh.Faces.Length >> PageBits) + 1][];
        for (var i = 0; i < mesh.Faces.Length; i++)
        {
            (_pages[i >> PageBits] ??= new Wedge[PageSize])[i & (PageSize - 1)] = new Wedge(view.Offsets[mesh.Faces[i].A], view.Offsets[mesh.Faces[i].B], view.Offsets[mesh.Faces[i].C]);
        }

        var above = new List<int>();
        Directions.Find(Box.Around(new Vector(1, 0, 0)).Widened(0.01f), above);
        foreach (var index in above)
        {
            var (a, b, c) = mesh.Faces[index];
            if (ray.Crosses(mesh.Vertices[a], mesh.Vertices[b], mesh.Vertices[c], out var lightness) && lightness > Apex.X)
            {
                Winding -= Math.Sign((view.Offsets[b] - view.Offsets[a]).Cross(view.Offsets[c] - view.Offsets[a]).X);
            }
        }
    }

    public Vector Apex { get; }

    /// <summary>The vertices, from the apex.</summary>
    public Vector[] Offsets { get; }

    public BoxTree Directions { get; }

    /// <summary>How many times the surface goes round the apex: 1 when that is inside, 0 when it is outside.</summary>
    public int Winding { get; }

    public ref readonly Wedge this[int face] => ref _pages[face >> PageBits][face & (PageSize - 1)];
}
