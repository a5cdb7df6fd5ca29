using System.Diagnostics;

namespace Gamut.Benchmarks;

internal static class Timing
{
    public static double Once(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static double Median(IEnumerable<double> seconds)
    {
        var sorted = seconds.Order().ToArray();
        return sorted[sorted.Length / 2];
    }

    /// <summary>The median of a second of calls, after two seconds in which the JIT settles.</summary>
    public static double Warm(Action work)
    {
        Repeat(work, 2);
        return Median(Repeat(work, 1));
    }

    public static double Process(string program, params IEnumerable<string> arguments) => Once(() => Succeed(program, arguments));

    public static ProgramRun Succeed(string program, params IEnumerable<string> arguments) =>
        Programs.Run(program, arguments) is var run && run.ExitCode == 0 ? run : throw new InvalidOperationException($"{program} failed: {run.Error}");

    private static List<double> Repeat(Action work, double seconds)
    {
        List<double> times = [];
        for (double total = 0; total < seconds; total += times[^1])
        {
            times.Add(Once(work));
        }

        return times;
    }
}
