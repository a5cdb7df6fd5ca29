using System.Collections.Immutable;
using System.Text.Json;
using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>Writes and reads saved descriptions.</summary>
internal static class DescriptionFile
{
    private const int SolidsRow = 10 * BoundaryTarget.Columns;
    private static readonly string[] HueRing = ["red", "yellow", "green", "cyan", "blue", "magenta"];

    /// <summary>The compact form leaves out what the target fixes: the faces, and the device values and primaries.</summary>
    public static byte[] Write(GamutDescription description, bool compact)
    {
        var onTarget = description.Target is not null;
        if (compact && !onTarget)
        {
            throw new InvalidInputException(
                $"{description.Name}: ISO/TS 18621-11 allows the compact form only for a boundary made from its target, which this one is not. Save the full form");
        }

        var document = new DescriptionDocument(
            description, compact ? "compact" : "full", ToDocument(description.Device), description.Usable is { } usable ? ToDocument(usable) : null);
        return [.. JsonSerializer.SerializeToUtf8Bytes(document, GamutJson.Indented), (byte)'\n'];

        BoundaryDocument ToDocument(GamutBoundary boundary) => new()
        {
            Volume = boundary.Volume.Volume,
            MaxError = boundary.Volume.MaxError,
            MisorientedFaces = boundary.Volume.MisorientedFaces,
            SolidAngle = boundary.Volume.SolidAngle,
            Closed = boundary.Topology.IsClosed,
            Primaries = onTarget && !compact ? Primaries(boundary.Mesh.Vertices) : null,
            Vertices = [.. boundary.Mesh.Vertices.Select(vertex => new[] { vertex.L, vertex.A, vertex.B })],
            Faces = compact ? null : [.. boundary.Mesh.Faces.Select(face => new double[] { face.A, face.B, face.C })],
            DeviceValues = compact || boundary.Channels == 0 ? null : [.. boundary.DeviceValues.Chunk(boundary.Channels)],
        };
    }

    public static GamutDescription Read(string fileName, string text)
    {
        CheckFormat(fileName, JsonFile.Parse<FormatMark>(fileName, text));
        var document = JsonFile.Parse<DescriptionDocument>(fileName, text);
        var target = BoundaryTarget.Named(document.Target);
        if (document.Target is not null && target?.Colorants.Name != document.ColorantSpace)
        {
            throw new InvalidInputException($"{fileName}: \"{document.Target}\" is not the boundary target for {document.ColorantSpace ?? "unstated"} colorants");
        }

        var facts = document with { Metadata = JsonFile.Checked(fileName, document.Metadata) };
        var device = ToBoundary(fileName, document.Device, target, target?.DeviceValues ?? []);
        var usable = document.Usable is null ? null : ToBoundary(fileName, document.Usable, target, []);
        var isSame = usable is not null && usable.Mesh.Vertices.SequenceEqual(device.Mesh.Vertices) && usable.Mesh.Faces.SequenceEqual(device.Mesh.Faces);
        return new GamutDescription(facts, device, isSame ? device : usable).Validate();
    }

    private static void CheckFormat(string fileName, FormatMark mark)
    {
        if (mark.Format != DescriptionDocument.FormatName)
        {
            throw new InvalidInputException($"{fileName}: this JSON is not a saved gamut description. 'gamut describe -o FILE.json' writes one; '--json' prints only its figures");
        }

        if (mark.FormatVersion is not (>= 1 and <= DescriptionDocument.CurrentVersion))
        {
            throw new InvalidInputException(
                $"{fileName}: the description has format version {mark.FormatVersion}, but this release reads up to version {DescriptionDocument.CurrentVersion}");
        }
    }

    private static GamutBoundary ToBoundary(string fileName, BoundaryDocument document, BoundaryTarget? target, ImmutableArray<double> impliedDeviceValues)
    {
        var count = document.Vertices.Length;
        var faces = document.Faces ?? target?.Faces.Select(face => new double[] { face.A, face.B, face.C }).ToArray()
            ?? throw new InvalidInputException($"{fileName}: the description has no faces, and names no target that would give them");
        if (Array.Exists(document.Vertices, row => row.Length != 3) || Array.Exists(faces, row => row.Length != 3))
        {
            throw new InvalidInputException($"{fileName}: every vertex and every face must be a row of three numbers");
        }

        if (target is not null && count != target.Count)
        {
            throw new InvalidInputException($"{fileName}: the description has {count:N0} vertices, but its target has {target.Count}");
        }

        if (document.DeviceValues is { } rows && (rows.Length != count || Array.Exists(rows, row => row.Length != rows[0].Length)))
        {
            throw new InvalidInputException($"{fileName}: deviceValues must have one row for each vertex, all of one length");
        }

        var boundary = ImportedMesh.Boundary(
            fileName,
            Array.ConvertAll(document.Vertices, row => new Lab(row[0], row[1], row[2])),
            [.. faces.SelectMany(row => row)],
            document.DeviceValues is null ? impliedDeviceValues : [.. document.DeviceValues.SelectMany(row => row)]);
        if (boundary.Topology.Fault is { } fault)
        {
            throw new InvalidInputException($"{fileName}: a boundary is not valid: {fault}");
        }

        return document.Volume is not { } stated || Math.Abs(stated - boundary.Volume.Volume) <= 0.5 + 0.001 * stated
            ? boundary
            : throw new InvalidInputException($"{fileName}: the description states a volume of {stated:N0}, but its mesh holds {boundary.Volume.Volume:N0}: the file has been altered");
    }

    private static Dictionary<string, Lab> Primaries(ImmutableArray<Lab> vertices)
    {
        var primaries = new Dictionary<string, Lab> { ["white"] = vertices[0], ["black"] = vertices[^1] };
        for (var i = 0; i < HueRing.Length; i++)
        {
            primaries[HueRing[i]] = vertices[SolidsRow + 6 * i];
        }

        return primaries;
    }

    private sealed record FormatMark(string? Format = null, int FormatVersion = 0);
}
