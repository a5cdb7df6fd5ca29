using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Gamut.Geometry;

/// <summary>Finds which of many boxes a box touches. Each node tests its eight children at once.</summary>
internal sealed class BoxTree
{
    private const int Width = 8;
    private const int NodeSize = 6 * Width;

    // For each mask of eight bits, the positions of those that are set.
    private static readonly Vector256<int>[] SetBits = ListSetBits();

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

        SortByPlace(ref keys);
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
        Vector256<float> minX = Vector256.Create(query.MinX), minY = Vector256.Create(query.MinY), minZ = Vector256.Create(query.MinZ);
        Vector256<float> maxX = Vector256.Create(query.MaxX), maxY = Vector256.Create(query.MaxY), maxZ = Vector256.Create(query.MaxZ);

        // Level by level, with the list as the queue. A node's children are appended without a branch, which would be mispredicted.
        CollectionsMarshal.SetCount(found, 2 * (_order.Length + Width * _levels.Count));
        var queue = CollectionsMarshal.AsSpan(found);
        int start = 0, end = 1;
        queue[0] = 0;
        for (var level = _levels.Count - 1; level >= 0; level--)
        {
            var rows = MemoryMarshal.Cast<float, Vector256<float>>(_levels[level]);
            for (var stop = end; start < stop; start++)
            {
                var bounds = rows.Slice(6 * queue[start], 6);
                var touching = (Vector256.LessThanOrEqual(bounds[0], maxX) & Vector256.LessThanOrEqual(bounds[1], maxY) & Vector256.LessThanOrEqual(bounds[2], maxZ)
                    & Vector256.GreaterThanOrEqual(bounds[3], minX) & Vector256.GreaterThanOrEqual(bounds[4], minY) & Vector256.GreaterThanOrEqual(bounds[5], minZ))
                    .ExtractMostSignificantBits();
                (SetBits[touching] + Vector256.Create(Width * queue[start])).CopyTo(queue[end..]);
                end += BitOperations.PopCount(touching);
            }
        }

        for (var i = start; i < end; i++)
        {
            queue[i - start] = _order[queue[i]];
        }

        CollectionsMarshal.SetCount(found, end - start);
    }

    /// <summary>A radix sort on the 30 bits of Z-order, which is several times as fast as comparing.</summary>
    private static void SortByPlace(ref long[] keys)
    {
        var sorted = new long[keys.Length];
        Span<int> ends = stackalloc int[1025];
        for (var shift = 32; shift < 62; shift += 10)
        {
            ends.Clear();
            foreach (var key in keys)
            {
                ends[(int)(key >> shift & 1023) + 1]++;
            }

            for (var i = 1; i < ends.Length; i++)
            {
                ends[i] += ends[i - 1];
            }

            foreach (var key in keys)
            {
                sorted[ends[(int)(key >> shift & 1023)]++] = key;
            }

            (keys, sorted) = (sorted, keys);
        }
    }

    private static Vector256<int>[] ListSetBits()
    {
        var lists = new int[Width << Width];
        for (var mask = 0; mask < 1 << Width; mask++)
        {
            for (int rest = mask, at = Width * mask; rest != 0; rest &= rest - 1)
            {
                lists[at++] = BitOperations.TrailingZeroCount(rest);
            }
        }

        return MemoryMarshal.Cast<int, Vector256<int>>(lists).ToArray();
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
