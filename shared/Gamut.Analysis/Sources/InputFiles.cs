using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>Reads a user's file whole, within the size limit.</summary>
public static class InputFiles
{
    public const int MaxSize = 128 << 20;

    /// <exception cref="InvalidInputException">The file is missing, unreadable or too large.</exception>
    public static ReadOnlyMemory<byte> Read(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            var size = file.CanSeek ? file.Length : 0;

            // A pipe does not know its length, and a file can grow while it is read.
            var buffer = size <= MaxSize ? GC.AllocateUninitializedArray<byte>((int)Math.Max(size + 1, 4096)) : throw TooLarge(path);
            var length = 0;
            while ((length += file.ReadAtLeast(buffer.AsSpan(length), buffer.Length - length, throwOnEndOfStream: false)) == buffer.Length)
            {
                Array.Resize(ref buffer, length <= MaxSize ? Math.Min(4 * length, MaxSize + 1) : throw TooLarge(path));
            }

            return buffer.AsMemory(0, length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error switch
            {
                _ when Directory.Exists(path) => "this is a folder, not a file",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                UnauthorizedAccessException => "permission to read the file is denied",
                _ => $"the file cannot be read: {error.Message}",
            };
            throw new InvalidInputException($"{path}: {cause}", error);
        }
    }

    internal static InvalidInputException TooLarge(string name) => new($"{name}: the file is larger than the limit of {MaxSize >> 20} MB");
}
