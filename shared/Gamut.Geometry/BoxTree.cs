using System.Numerics;
using System.Runtime.Intrinsics;

namespace Gamut.Geometry;

/// <summary>Finds which of many boxes a box touches. Each node tests its eight children at once.</summary>
internal sealed class BoxTree
{
    private const int Width = 8;
    private const int NodeSize = 6 * Width;

    // From the leaves up. A node holds the six bounds of its children, eight of each in a row.
    private readonly List<float[]> _levels = [];
    private readonly int[] _order;

    public BoxTree(Box[] boxes)
    {
        var bounds = Box.Empty;
        foreach (var box in boxes)
        {
            bounds = bounds.Union(box);
        }

        var keys = new long[boxes.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = (long)bounds.ZOrder(boxes[i].Centre) << 32 | (uint)i;
        }

        Array.Sort(keys);
        _order = new int[keys.Length];
        var level = new Box[keys.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            level[i] = boxes[_order[i] = (int)keys[i]];
        }

        do
        {
            level = AddLevel(level);
        }
        while (level.Length > 1);
    }

    /// <summary>Replaces the contents of <paramref name="found"/> with the indices of the boxes that touch the query.</summary>
    public void Find(in Box query, List<int> found)
    {
        found.Clear();
        Find(query, _levels.Count - 1, 0, found);
    }

    private void Find(in Box query, int level, int node, List<int> found)
    {
        ReadOnlySpan<float> bounds = _levels[level].AsSpan(node * NodeSize, NodeSize);
        var touching = Vector256.LessThanOrEqual(Vector256.Create(bounds), Vector256.Create(query.MaxX))
            & Vector256.LessThanOrEqual(Vector256.Create(bounds[8..]), Vector256.Create(query.MaxY))
            & Vector256.LessThanOrEqual(Vector256.Create(bounds[16..]), Vector256.Create(query.MaxZ))
            & Vector256.GreaterThanOrEqual(Vector256.Create(bounds[24..]), Vector256.Create(query.MinX))
            & Vector256.GreaterThanOrEqual(Vector256.Create(bounds[32..]), Vector256.Create(query.MinY))
            & Vector256.GreaterThanOrEqual(Vector256.Create(bounds[40..]), Vector256.Create(query.MinZ));
        for (var mask = touching.ExtractMostSignificantBits(); mask != 0; mask &= mask - 1)
        {
            var child = node * Width + BitOperations.TrailingZeroCount(mask);
            if (level == 0)
            {
                found.Add(_order[child]);
            }
            else
            {
                Find(query, level - 1, child, found);
            }
        }
    }

    private Box[] AddLevel(Box[] children)
    {
        var parents = new Box[Math.Max(1, (children.Length + Width - 1) / Width)];
        var bounds = new float[parents.Length * NodeSize];
        for (var i = 0; i < parents.Length * Width; i++)
        {
            var child = i < children.Length ? children[i] : Box.Empty;
            var at = i / Width * NodeSize + i % Width;
            (bounds[at], bounds[at + 8], bounds[at + 16], bounds[at + 24], bounds[at + 32], bounds[at + 40]) = child;
            parents[i / Width] = i % Width == 0 ? child : parents[i / Width].Union(child);
        }

        _levels.Add(bounds);
        return parents;
    }
}
