using System.Globalization;
using System.Text;
using Gamut.Colorimetry;
using Gamut.Geometry;
using Gamut.Measurements;
using Gamut.Measurements.Tables;

namespace Gamut.Analysis;

/// <summary>ArgyllCMS's gamut surface file: CGATS with a table of vertices and one of faces.</summary>
internal static class GamFile
{
    public static bool Recognizes(string opening) =>
        opening.AsSpan().TrimStart(" \t\r\n\"").StartsWith("GAMUT") && opening.Contains("COLOR_REP", StringComparison.Ordinal)
        || opening.Contains("VERTEX_NO", StringComparison.OrdinalIgnoreCase);

    public static GamutDescription Read(string fileName, ReadOnlySpan<byte> bytes)
    {
        var log = new ReadLog(fileName);
        var tables = CgatsReader.Read(bytes, log);
        if (tables[0].Keyword("COLOR_REP")?.ToUpperInvariant() is not "LAB" and var space)
        {
            throw log.Refuse(space == "JAB" ? "the gamut is in CIECAM Jab, not CIELAB. Make it again without an appearance space" : "its COLOR_REP is not LAB");
        }

        var points = Columns(tables, log, "VERTEX_NO", "LAB_L", "LAB_A", "LAB_B").Chunk(4).OrderBy(row => row[0]).ToArray();
        if (points.Where((row, i) => row[0] != i).Any())
        {
            throw log.Refuse("its vertices are not numbered from 0 without gaps or repeats");
        }

        var vertices = Array.ConvertAll(points, row => new Lab(row[1], row[2], row[3]));
        var description = ImportedMesh.Describe(fileName, ImportedMesh.Boundary(fileName, vertices, Columns(tables, log, "VERTEX_0", "VERTEX_1", "VERTEX_2"), []));

        // These three keywords are our own.
        string[] usable = tables[0].Keyword("GAMUT_KIND") == "usable"
            ? ["The mesh was saved from a usable gamut, but a mesh is compared as a device gamut. A saved description (.json) keeps the two apart."]
            : [];
        return description with
        {
            Warnings = [.. log.Warnings, .. usable],
            MediaRelative = tables[0].Keyword("GAMUT_SCALING") == "media-relative",
            Metadata = description.Metadata with { MeasurementCondition = Spelling.Parse<MeasurementCondition>(tables[0].Keyword("MEASUREMENT_CONDITION"))?.ToString() },
        };
    }

    public static string Write(GamutDescription description, GamutKind kind, Mesh mesh)
    {
        var (white, black, invariant) = (mesh.Lightest, mesh.Darkest, CultureInfo.InvariantCulture);
        var text = new StringBuilder().Append(invariant, $"""
            GAMUT

            DESCRIPTOR "Gamut boundary"
            ORIGINATOR "Gamut Platform"
            COLOR_REP "LAB"
            GAMUT_CENTER "{(white.L + black.L) / 2:F6} {(white.A + black.A) / 2:F6} {(white.B + black.B) / 2:F6}"
            GAMUT_KIND "{Spelling.Of(kind)}"
            GAMUT_SCALING "{(description.MediaRelative ? "media-relative" : "absolute")}"
            MEASUREMENT_CONDITION "{description.Metadata.MeasurementCondition ?? "unknown"}"

            NUMBER_OF_FIELDS 4
            BEGIN_DATA_FORMAT
            VERTEX_NO LAB_L LAB_A LAB_B
            END_DATA_FORMAT

            NUMBER_OF_SETS {mesh.Vertices.Length}
            BEGIN_DATA

            """);
        foreach (var (number, vertex) in mesh.Vertices.Index())
        {
            text.Append(invariant, $"{number} {vertex.L:F6} {vertex.A:F6} {vertex.B:F6}\n");
        }

        text.Append(invariant, $"""
            END_DATA

            NUMBER_OF_FIELDS 3
            BEGIN_DATA_FORMAT
            VERTEX_0 VERTEX_1 VERTEX_2
            END_DATA_FORMAT

            NUMBER_OF_SETS {mesh.Faces.Length}
            BEGIN_DATA

            """);
        foreach (var face in mesh.Faces)
        {
            text.Append(invariant, $"{face.A} {face.B} {face.C}\n");
        }

        return text.Append("END_DATA\n").ToString();
    }

    /// <summary>The numbers under some fields, row by row, from the table that has them all.</summary>
    private static double[] Columns(List<Table> tables, ReadLog log, params string[] fields)
    {
        var table = tables.Find(table => Array.TrueForAll(fields, field => table.ColumnOf(field) >= 0))
            ?? throw log.Refuse($"it has no table of {string.Join(' ', fields)}; the file may be cut off");
        var columns = Array.ConvertAll(fields, table.ColumnOf);
        return [.. table.Rows.SelectMany(row => columns.Select(column => table.Number(row, column)))];
    }
}
