using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text.Json;
using Gamut.Colorimetry;
using Gamut.Geometry;

namespace Gamut.Analysis;

/// <summary>
/// A description as compact bytes, for stores and the built-in references; not for users' files.
/// Version 1 is "GAMUT", a version byte, the facts as JSON, the device boundary, and a byte that says whether the
/// usable one is absent (0), the same (1) or follows (2). A boundary is its vertices, faces and device values.
/// Each array is a 32-bit length in bytes and then its little-endian contents; a length of −1 stands for the target's own.
/// </summary>
public static class PackedDescription
{
    private const byte Version = 1;

    private static ReadOnlySpan<byte> Signature => "GAMUT"u8;

    public static byte[] Write(GamutDescription description)
    {
        using var stream = new MemoryStream();
        var target = BoundaryTarget.Named(description.Target);
        stream.Write(Signature);
        stream.WriteByte(Version);
        Put<byte>(stream, JsonSerializer.SerializeToUtf8Bytes<GamutFacts>(description, GamutJson.Options));
        PutBoundary(description.Device);
        stream.WriteByte((byte)(description.Usable is null ? 0 : description.Usable == description.Device ? 1 : 2));
        if (description.Usable is { } usable && usable != description.Device)
        {
            PutBoundary(usable);
        }

        return stream.ToArray();

        void PutBoundary(GamutBoundary boundary)
        {
            Put(stream, boundary.Mesh.Vertices.AsSpan());
            Put(stream, boundary.Mesh.Faces.AsSpan(), boundary.Mesh.Faces == target?.Faces);
            Put(stream, boundary.DeviceValues.AsSpan(), boundary.DeviceValues == target?.DeviceValues);
        }
    }

    /// <exception cref="InvalidDataException">The bytes were not written by this release or an earlier one.</exception>
    public static GamutDescription Read(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.StartsWith(Signature) || bytes[Signature.Length..] is not [Version, .. var rest])
        {
            throw new InvalidDataException("This is not a packed gamut description of a version that this release knows.");
        }

        var facts = JsonSerializer.Deserialize<GamutFacts>(Take<byte>(ref rest, null).AsSpan(), GamutJson.Options)!;
        var target = BoundaryTarget.Named(facts.Target);
        var device = TakeBoundary(ref rest, target);
        var usable = rest[0];
        rest = rest[1..];
        return new GamutDescription(facts, device, usable == 0 ? null : usable == 1 ? device : TakeBoundary(ref rest, target));
    }

    private static GamutBoundary TakeBoundary(ref ReadOnlySpan<byte> rest, BoundaryTarget? target) =>
        new(new Mesh(Take<Lab>(ref rest, null), Take(ref rest, target?.Faces)), Take(ref rest, target?.DeviceValues));

    private static void Put<T>(MemoryStream stream, ReadOnlySpan<T> items, bool isTargets = false)
        where T : struct
    {
        var bytes = isTargets ? [] : MemoryMarshal.AsBytes(items);
        stream.Write(BitConverter.GetBytes(isTargets ? -1 : bytes.Length));
        stream.Write(bytes);
    }

    private static ImmutableArray<T> Take<T>(ref ReadOnlySpan<byte> rest, ImmutableArray<T>? targets)
        where T : struct
    {
        var length = BitConverter.ToInt32(rest);
        var bytes = rest.Slice(sizeof(int), Math.Max(length, 0));
        rest = rest[(sizeof(int) + bytes.Length)..];
        return length < 0 ? targets!.Value : ImmutableArray.Create(MemoryMarshal.Cast<byte, T>(bytes));
    }
}
