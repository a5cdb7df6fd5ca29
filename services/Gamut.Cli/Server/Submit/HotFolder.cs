using System.Diagnostics;

namespace Gamut.Cli;

/// <summary>
/// Submits each file that is dropped in a folder, then moves it to <c>done</c> or <c>failed</c> there.
/// It polls, because change notices do not cross network shares.
/// </summary>
/// <param name="quiet">How long a file must stay unchanged before it counts as written.</param>
internal sealed class HotFolder(string folder, TimeSpan quiet, Submitter submitter, Terminal terminal)
{
    private static readonly string[] Unfinished = [".tmp", ".part", ".partial", ".crdownload", ".filepart", "~"];

    private readonly HashSet<FileState> _stuck = [];
    private Dictionary<FileState, long> _firstSeen = [];
    private string? _trouble;

    public async Task WatchAsync(CancellationToken cancellation)
    {
        terminal.Tell($"Watching {folder}. Press Ctrl-C to stop.");
        while (true)
        {
            try
            {
                foreach (var file in Settled())
                {
                    await SubmitAsync(file, cancellation);
                }

                _trouble = null;
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                // A share that has gone away may come back.
                if (fault.Message != _trouble)
                {
                    terminal.Warn(_trouble = fault.Message);
                }
            }

            await Task.Delay(TimeSpan.FromMilliseconds(250), cancellation);
        }
    }

    private static bool IsWanted(FileInfo file) => file.Name is not (['.' or '~', ..] or "Thumbs.db" or "desktop.ini")
        && !file.Attributes.HasFlag(FileAttributes.Hidden)
        && file.Length > 0
        && !Array.Exists(Unfinished, ending => file.Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static bool IsLocked(string path)
    {
        try
        {
            using var alone = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.None);
            return false;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A file that may not be read goes on, to be reported.
            return fault is IOException;
        }
    }

    /// <summary>Oldest first, so that the files that waited out an outage keep their order.</summary>
    private List<FileState> Settled()
    {
        _firstSeen = new DirectoryInfo(folder).EnumerateFiles().Where(IsWanted).Select(FileState.Of)
            .ToDictionary(file => file, file => _firstSeen.GetValueOrDefault(file, Stopwatch.GetTimestamp()));
        return [.. _firstSeen.Where(seen => Stopwatch.GetElapsedTime(seen.Value) >= quiet).Select(seen => seen.Key).Except(_stuck).OrderBy(file => file.Written)];
    }

    private async Task SubmitAsync(FileState file, CancellationToken cancellation)
    {
        if (file.HasChanged() || IsLocked(file.Path))
        {
            return;
        }

        // It is the same occasion after a restart, so a file that was sent but not yet moved makes no second job.
        var error = await submitter.SubmitAsync(file.Path, $"{Environment.MachineName}\n{file.Path}\n{file.Written.Ticks}", cancellation);
        if (file.HasChanged())
        {
            return;
        }

        try
        {
            var moved = MoveTo(error is null ? "done" : "failed", file.Path);
            await (error is null ? Task.CompletedTask : File.WriteAllTextAsync(moved + ".error.txt", error + "\n", CancellationToken.None));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            _stuck.Add(file);
            terminal.Warn($"{file.Path} was submitted, but cannot be moved: {fault.Message}");
        }
    }

    /// <summary>Never over an earlier file of the same name.</summary>
    private string MoveTo(string subfolder, string path)
    {
        var home = Directory.CreateDirectory(Path.Combine(folder, subfolder)).FullName;
        var target = Enumerable.Range(1, int.MaxValue - 1)
            .Select(copy => Path.Combine(home, copy == 1 ? Path.GetFileName(path) : $"{Path.GetFileNameWithoutExtension(path)} ({copy}){Path.GetExtension(path)}"))
            .First(candidate => !Path.Exists(candidate));
        File.Move(path, target);
        return target;
    }

    private sealed record FileState(string Path, long Length, DateTime Written)
    {
        public static FileState Of(FileInfo file) => new(file.FullName, file.Length, file.LastWriteTimeUtc);

        public bool HasChanged() => new FileInfo(Path) is not { Exists: true } now || Of(now) != this;
    }
}
