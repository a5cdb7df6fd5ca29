using System.Buffers.Binary;
using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>iccMAX's gamutBoundaryDescType, big-endian.</summary>
internal static class GbdTag
{
    private const int HeaderSize = 20;

    public static bool Recognizes(ReadOnlySpan<byte> bytes) => bytes.StartsWith("gbd \0\0\0\0"u8);

    public static byte[] Write(GamutBoundary boundary)
    {
        var mesh = boundary.Mesh;
        int[] words =
        [
            BinaryPrimitives.ReadInt32BigEndian("gbd "u8), 0, 3 << 16 | boundary.Channels, mesh.Vertices.Length, mesh.Faces.Length,
            .. mesh.Faces.SelectMany(face => new[] { face.A, face.B, face.C }),
            .. mesh.Vertices.SelectMany(vertex => new[] { vertex.L, vertex.A, vertex.B }).Concat(boundary.DeviceValues)
                .Select(value => BitConverter.SingleToInt32Bits((float)value)),
        ];
        var bytes = new byte[4 * words.Length];
        for (var i = 0; i < words.Length; i++)
        {
            BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(4 * i), words[i]);
        }

        return bytes;
    }

    public static GamutDescription Read(string fileName, ReadOnlyMemory<byte> bytes)
    {
        if (bytes.Length < HeaderSize)
        {
            throw new InvalidInputException($"{fileName}: the gbd tag is cut off inside its header");
        }

        long colorChannels = Word(2) >> 16, channels = Word(2) & 0xFFFF, vertexCount = Word(3), faceCount = Word(4);
        if (colorChannels != 3 || channels > ColorantSpace.MaxChannels)
        {
            throw new InvalidInputException($"{fileName}: the gbd tag has {colorChannels} colour and {channels} device channels; it must have 3, and at most 15");
        }

        ImportedMesh.CheckSize(fileName, vertexCount, faceCount);
        int colorsAt = HeaderSize / 4 + 3 * (int)faceCount, deviceAt = colorsAt + 3 * (int)vertexCount, end = deviceAt + (int)(channels * vertexCount);
        if (4 * end > bytes.Length)
        {
            throw new InvalidInputException($"{fileName}: the gbd tag is cut off: its counts call for {4 * end:N0} bytes, but the file has {bytes.Length:N0}");
        }

        // Real profiles count vertices from 0, and ICC's own examples from 1.
        var corners = Enumerable.Range(HeaderSize / 4, 3 * (int)faceCount).Select(Word).ToArray();
        var first = corners.Min() > 0 && corners.Max() == vertexCount ? 1 : 0;
        var vertices = Enumerable.Range(0, (int)vertexCount).Select(i => colorsAt + 3 * i).Select(at => new Lab(Number(at), Number(at + 1), Number(at + 2)));
        return ImportedMesh.Describe(fileName, ImportedMesh.Boundary(
            fileName, [.. vertices], [.. corners.Select(corner => (double)(corner - first))], [.. Enumerable.Range(deviceAt, end - deviceAt).Select(Number)]));

        long Word(int index) => BinaryPrimitives.ReadUInt32BigEndian(bytes.Span[(4 * index)..]);

        double Number(int index) => BinaryPrimitives.ReadSingleBigEndian(bytes.Span[(4 * index)..]);
    }
}
