using System.Runtime.InteropServices;

namespace Gamut.Geometry;

/// <summary>
/// Takes one mesh away from another. The colours that two closed meshes share are minus the signed sum, over all pairs of faces,
/// of the space below the first's face and above the second's. That is continuous in the vertices, so meshes that touch or
/// coincide need no special case.
/// </summary>
internal sealed class RoofOverlaps
{
    private readonly FaceRoofs floors;
    private readonly Box[] boxes;
    private readonly List<int>?[] cells;
    private readonly int side;
    private readonly double reach;

    public RoofOverlaps(FaceRoofs removed)
    {
        floors = removed;
        side = Math.Clamp((int)Math.Sqrt(removed.Count), 1, 128);
        reach = Math.Max(removed.MaxChroma, 1);
        cells = new List<int>?[side * side];
        boxes = new Box[removed.Count];
        for (var face = 0; face < boxes.Length; face++)
        {
            var box = boxes[face] = Box.Of(removed[face]);
            for (var row = Cell(box.Min.Y); row <= Cell(box.Max.Y); row++)
            {
                for (var column = Cell(box.Min.Z); column <= Cell(box.Max.Z); column++)
                {
                    (cells[row * side + column] ??= []).Add(face);
                }
            }
        }
    }

    /// <summary>Gives the roofs that, added to the kept mesh's own, leave only what the removed mesh does not hold.</summary>
    public void Subtract(FaceRoofs kept, RoofAction add)
    {
        var lastTried = new int[floors.Count];
        Array.Fill(lastTried, -1);
        Span<Vector> scratch = stackalloc Vector[2 * Roof.MaxCorners];
        for (var face = 0; face < kept.Count; face++)
        {
            var box = Box.Of(kept[face]);
            for (var row = Cell(box.Min.Y); row <= Cell(box.Max.Y); row++)
            {
                for (var column = Cell(box.Min.Z); column <= Cell(box.Max.Z); column++)
                {
                    foreach (var floor in CollectionsMarshal.AsSpan(cells[row * side + column]))
                    {
                        if (lastTried[floor] != face && box.MayCover(boxes[floor]))
                        {
                            lastTried[floor] = face;
                            AddGap(kept[face], floor, kept.Sign(face) * floors.Sign(floor), scratch, add);
                        }
                    }
                }
            }
        }
    }

    private void AddGap(ReadOnlySpan<Vector> roof, int floorIndex, double sign, Span<Vector> scratch, RoofAction add)
    {
        var floor = floors[floorIndex];
        Span<Vector> even = scratch[..Roof.MaxCorners], odd = scratch[Roof.MaxCorners..];
        var part = ClipToLeft(roof, floor[0], floor[1], even);
        part = ClipToLeft(part, floor[1], floor[2], odd);
        part = ClipToLeft(part, floor[2], floor[0], even);
        if (part.IsEmpty)
        {
            return;
        }

        var slope = Roof.Slope(floor);
        var upwards = new Vector(1, -slope.Y, -slope.Z);
        part = Roof.Clip(part, upwards, upwards.Dot(floor[0]), odd);
        if (part.IsEmpty)
        {
            return;
        }

        add(part, sign);
        ref readonly var box = ref boxes[floorIndex];
        foreach (ref var corner in part)
        {
            // The clamp keeps the rounding error of a nearly upright face within the face.
            corner = corner with { X = Math.Clamp(floor[0].X + slope.Dot(corner - floor[0]), box.Min.X, box.Max.X) };
        }

        add(part, -sign);
    }

    private static Span<Vector> ClipToLeft(scoped ReadOnlySpan<Vector> roof, Vector from, Vector to, Span<Vector> buffer)
    {
        var left = new Vector(0, from.Z - to.Z, to.Y - from.Y);
        return Roof.Clip(roof, left, left.Dot(from), buffer);
    }

    private int Cell(double coordinate) => (int)Math.Clamp((coordinate + reach) / (2 * reach) * side, 0, side - 1);

    private readonly record struct Box(Vector Min, Vector Max)
    {
        public static Box Of(ReadOnlySpan<Vector> face) => new(Pick(face, Math.Min), Pick(face, Math.Max));

        /// <summary>Whether some of this box lies straight above some of the other.</summary>
        public bool MayCover(in Box other) =>
            Max.X > other.Min.X && Max.Y > other.Min.Y && Min.Y < other.Max.Y && Max.Z > other.Min.Z && Min.Z < other.Max.Z;

        private static Vector Pick(ReadOnlySpan<Vector> face, Func<double, double, double> pick) => new(
            pick(face[0].X, pick(face[1].X, face[2].X)),
            pick(face[0].Y, pick(face[1].Y, face[2].Y)),
            pick(face[0].Z, pick(face[1].Z, face[2].Z)));
    }
}
