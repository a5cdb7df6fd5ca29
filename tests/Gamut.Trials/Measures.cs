using System.Buffers.Binary;

namespace Gamut.Trials;

/// <summary>What the trials share.</summary>
internal static class Measures
{
    public static string Load => File.ReadAllText("/proc/loadavg").Split(' ')[0];

    public static double Megabytes(long bytes) => bytes / 1048576.0;

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    /// <summary>The same profile with another creator signature, so that neither its file nor its description is one that the store has.</summary>
    public static byte[] Distinct(byte[] profile, int serial)
    {
        var copy = profile.ToArray();
        BinaryPrimitives.WriteInt32BigEndian(copy.AsSpan(80), serial);

        // The profile's id would no longer match, and zero means that it has none.
        copy.AsSpan(84, 16).Clear();
        return copy;
    }

    /// <summary>A track with a reference and a baseline, so that each upload is compared with both.</summary>
    public static Task<HttpResponseMessage> PutTrackAsync(this Api api, string id, string site, string device = "press", string substrate = "paper", string baseline = "ref:FOGRA51") =>
        api.PutAsJsonAsync($"tracks/{id}", new { site, device, substrate, reference = "ref:CRPC6", baseline, kind = "device" });

    public static Task InParallelAsync(int count, int atOnce, Func<int, Task> work) =>
        Parallel.ForAsync(0, count, new ParallelOptions { MaxDegreeOfParallelism = atOnce }, async (index, _) => await work(index));

    /// <summary>Prints a finding with its verdict, and gives that.</summary>
    public static bool Check(bool met, string finding)
    {
        Console.WriteLine($"{(met ? "ok    " : "MISSED")} {finding}");
        return met;
    }
}
