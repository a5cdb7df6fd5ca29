using System.CommandLine;
using Gamut.Colorimetry;

namespace Gamut.Cli;

/// <summary>Writes a result to a file, whole or not at all.</summary>
internal static class OutputFile
{
    public static Option<string> Flag(string description, bool required = false) =>
        new("--output", "-o") { HelpName = "FILE", Description = description, Required = required };

    /// <summary>The file's extension in lower case, which must be one of those given.</summary>
    public static string Extension(string path, params string[] allowed)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        return allowed.Contains(extension)
            ? extension
            : throw new InvalidInputException($"{path}: the name must end in one of {string.Join(", ", allowed)}, which chooses the format");
    }

    /// <summary>Writes beside the file and then renames, so a failure leaves an earlier file as it was.</summary>
    public static void Write(string path, ReadOnlySpan<byte> bytes)
    {
        var target = new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;
        var draft = Path.Combine(Path.GetDirectoryName(target) ?? "", $".gamut-{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                file.Write(bytes);
                file.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            var cause = error switch
            {
                _ when Directory.Exists(target) => "it is a folder",
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission is denied",
                _ => error.Message.Split(" : '")[0],
            };
            throw new InvalidInputException($"{path}: the file cannot be written: {cause}", error);
        }
    }
}
