using System.Runtime.ExceptionServices;
using Gamut.Analysis;
using Gamut.Colorimetry;

namespace Gamut.Cli;

/// <summary>The descriptions of a command's sources, in order, without those that were refused.</summary>
/// <param name="HasFirst">Whether the first source is among them.</param>
internal sealed record SourceBatch(IReadOnlyList<GamutDescription> Gamuts, bool IsComplete, bool HasFirst)
{
    public int ExitCode => IsComplete ? Cli.ExitCode.Success : Cli.ExitCode.BadInput;

    public static SourceBatch Describe(string[] sources, DescribeOptions options, GamutKind? kind, Terminal terminal)
    {
        var gamuts = new GamutDescription?[sources.Length];
        var errors = new Exception?[sources.Length];
        var progress = terminal.Progress("Reading");
        int taken = 0, done = 0;

        // Plain threads: the thread pool and Parallel cost more to start than two profiles do to read.
        var threads = new Thread[Math.Min(sources.Length, Environment.ProcessorCount) - 1];
        for (var i = 0; i < threads.Length; i++)
        {
            (threads[i] = new Thread(Work)).Start();
        }

        Work();
        Array.ForEach(threads, thread => thread.Join());
        foreach (var error in errors)
        {
            if (error is InvalidInputException)
            {
                terminal.Fail(error.Message);
            }
            else if (error is not null)
            {
                ExceptionDispatchInfo.Throw(error);
            }
        }

        var described = gamuts.OfType<GamutDescription>().ToArray();
        return new SourceBatch(described, described.Length == sources.Length, gamuts[0] is not null);

        void Work()
        {
            for (int i; (i = Interlocked.Increment(ref taken) - 1) < sources.Length; progress(Interlocked.Increment(ref done), sources.Length))
            {
                try
                {
                    var gamut = DescribeOne(sources, sources[i], options);
                    gamut.Boundary(kind ?? GamutKind.Device);
                    gamuts[i] = gamut;
                }
                catch (Exception error)
                {
                    errors[i] = error;
                }
            }
        }
    }

    // Files of one name in different folders go by their paths. So do saved descriptions among other sources,
    // since the name inside is that of the file they were made from, which may be here too.
    private static GamutDescription DescribeOne(string[] sources, string source, DescribeOptions options)
    {
        var fileName = Path.GetFileName(source);
        var name = Array.Exists(sources, other => other != source && Path.GetFileName(other) == fileName) ? source : fileName;
        var gamut = GamutSource.Open(source, options, name).Describe();
        return sources.Length > 1 && !References.IsReference(source) ? gamut with { Name = name } : gamut;
    }
}
