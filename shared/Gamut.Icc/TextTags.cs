using System.IO.Compression;
using System.Text;

namespace Gamut.Icc;

/// <summary>Reads the tag types that hold text.</summary>
internal static class TextTags
{
    private const int MaxLabelLength = 500;
    private const int MaxInflatedSize = 64 << 20;

    /// <summary>A short text. Null when it is empty.</summary>
    public static string? Label(TagData tag)
    {
        var text = tag.Type switch
        {
            "text" => Decode8Bit(tag.Slice(8, Math.Max(0, tag.Length - 8)).Span),
            "desc" => Decode8Bit(tag.Slice(12, tag.UInt32(8)).Span),
            "mluc" => Localized(tag),
            _ => throw tag.WrongType(),
        };
        return text.Split('\0')[0].Trim() is { Length: > 0 } label ? label : null;
    }

    /// <summary>A whole file kept in a tag: plain, or deflated in X-Rite's ZXML type. Both are padded with NULs.</summary>
    public static ReadOnlyMemory<byte> Document(TagData tag) => (tag.Type switch
    {
        "text" or "utf8" => tag.Slice(8, Math.Max(0, tag.Length - 8)),
        "ZXML" or "zxml" => Inflate(tag),
        _ => throw tag.WrongType(),
    }).TrimEnd((byte)0);

    // The specification asks for ASCII; real profiles also hold UTF-8 and Latin-1.
    private static string Decode8Bit(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[..Math.Min(bytes.Length, 4 * MaxLabelLength)];
        return (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
    }

    private static string Localized(TagData tag)
    {
        var count = tag.UInt32(8);
        if (count == 0)
        {
            return "";
        }

        long chosen = 16;
        for (long record = 16; record < 16 + 12 * count; record += 12)
        {
            if (tag.Slice(record, 2).Span.SequenceEqual("en"u8))
            {
                chosen = record;
                break;
            }
        }

        return Encoding.BigEndianUnicode.GetString(tag.Slice(tag.UInt32(chosen + 8), Math.Min(tag.UInt32(chosen + 4), 2 * MaxLabelLength)).Span);
    }

    private static ReadOnlyMemory<byte> Inflate(TagData tag)
    {
        using var deflated = new ZLibStream(new MemoryStream(tag.Slice(12, Math.Max(0, tag.Length - 12)).ToArray()), CompressionMode.Decompress);
        var buffer = GC.AllocateUninitializedArray<byte>((int)Math.Min(32L * tag.Length, 4 << 20));
        var length = 0;
        try
        {
            while ((length += deflated.ReadAtLeast(buffer.AsSpan(length), buffer.Length - length, throwOnEndOfStream: false)) == buffer.Length)
            {
                if (length >= MaxInflatedSize)
                {
                    throw tag.Damaged($"inflates past the limit of {MaxInflatedSize >> 20} MB");
                }

                Array.Resize(ref buffer, Math.Min(3 * length, MaxInflatedSize));
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw tag.Damaged("cannot be inflated");
        }

        return buffer.AsMemory(0, length);
    }
}
