using System.Globalization;
using System.Text;
using Gamut.Geometry;

namespace Gamut.Analysis;

/// <summary>ArgyllCMS's gamut surface file: CGATS with a table of vertices and one of faces.</summary>
internal static class GamFile
{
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
}
