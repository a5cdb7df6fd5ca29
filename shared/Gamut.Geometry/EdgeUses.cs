namespace Gamut.Geometry;

/// <summary>An edge, with the number of faces that walk it from its lower vertex to its higher one, and back.</summary>
internal readonly record struct EdgeUses(int Low, int High, int Forward, int Backward)
{
    /// <summary>Lists each edge once. A counting sort by the lower vertex keeps this linear.</summary>
    public static List<EdgeUses> Of(ReadOnlySpan<Face> faces, int vertexCount)
    {
        var ends = new int[vertexCount + 1];
        foreach (var (a, b, c) in faces)
        {
            ends[Math.Min(a, b) + 1]++;
            ends[Math.Min(b, c) + 1]++;
            ends[Math.Min(c, a) + 1]++;
        }

        for (var i = 0; i < vertexCount; i++)
        {
            ends[i + 1] += ends[i];
        }

        var walks = new int[3 * faces.Length];
        foreach (var (a, b, c) in faces)
        {
            Walk(a, b);
            Walk(b, c);
            Walk(c, a);
        }

        var edges = new List<EdgeUses>(walks.Length / 2 + walks.Length / 16);
        for (int low = 0, start = 0; low < vertexCount; start = ends[low++])
        {
            var group = walks.AsSpan(start..ends[low]);
            Sort(group);
            for (var i = 0; i < group.Length;)
            {
                int high = group[i] / 2, first = i, backward = 0;
                for (; i < group.Length && group[i] / 2 == high; i++)
                {
                    backward += group[i] % 2;
                }

                edges.Add(new EdgeUses(low, high, i - first - backward, backward));
            }
        }

        return edges;

        void Walk(int from, int to) => walks[ends[Math.Min(from, to)]++] = from < to ? 2 * to : 2 * from + 1;
    }

    // A vertex has a handful of edges, but for the poles.
    private static void Sort(Span<int> group)
    {
        if (group.Length > 16)
        {
            group.Sort();
            return;
        }

        for (var i = 1; i < group.Length; i++)
        {
            for (var j = i; j > 0 && group[j - 1] > group[j]; j--)
            {
                (group[j - 1], group[j]) = (group[j], group[j - 1]);
            }
        }
    }
}
