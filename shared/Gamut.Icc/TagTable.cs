using System.Buffers.Binary;
using Gamut.Colorimetry;

namespace Gamut.Icc;

/// <summary>The directory of a profile's tags.</summary>
internal sealed class TagTable
{
    private const int HeaderSize = 128;
    private const int MaxTags = 1000;

    // With more than this, the directory itself is broken.
    private const int MaxLostTags = 10;
    private readonly Dictionary<string, TagData> _tags = [];

    public TagTable(string fileName, ReadOnlyMemory<byte> bytes, List<string> warnings)
    {
        var span = bytes.Span;
        if (span.Length < HeaderSize + 4)
        {
            throw new InvalidInputException($"{fileName}: the profile is cut off inside its header, after {span.Length} bytes");
        }

        long declared = BinaryPrimitives.ReadUInt32BigEndian(span);
        if (declared > span.Length)
        {
            throw new InvalidInputException(
                $"{fileName}: the profile is cut off: its header declares {declared:N0} bytes, but the file has {span.Length:N0}");
        }

        long count = BinaryPrimitives.ReadUInt32BigEndian(span[HeaderSize..]);
        if (count > MaxTags || HeaderSize + 4 + 12 * count > span.Length)
        {
            throw new InvalidInputException(
                $"{fileName}: the profile is damaged: it declares {count:N0} tags, more than fit in the file or the limit of {MaxTags:N0}");
        }

        for (var i = 0; i < count; i++)
        {
            var entry = span.Slice(HeaderSize + 4 + 12 * i, 12);
            var signature = TagData.Printable(entry);
            long offset = BinaryPrimitives.ReadUInt32BigEndian(entry[4..]), size = BinaryPrimitives.ReadUInt32BigEndian(entry[8..]);
            if (offset + size <= span.Length)
            {
                _tags.TryAdd(signature, new TagData(fileName, signature, bytes.Slice((int)offset, (int)size)));
                continue;
            }

            var cause = $"'{signature}' tag runs past the end of the file (offset {offset:N0}, size {size:N0})";
            warnings.Add(DefinesColor(signature) || warnings.Count == MaxLostTags
                ? throw new InvalidInputException($"{fileName}: the profile is damaged: its {cause}")
                : $"The profile's {cause} and was ignored.");
        }
    }

    public TagData? Find(string signature) => _tags.TryGetValue(signature, out var tag) ? tag : null;

    private static bool DefinesColor(string signature) =>
        signature is "wtpt" or ['A', '2', 'B', _] or ['B', '2', 'A', _] or ['r' or 'g' or 'b', 'X', 'Y', 'Z'] or ['r' or 'g' or 'b', 'T', 'R', 'C'];
}
