using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>A table of numbers, written one row to a line, and read within the limits of a mesh.</summary>
internal sealed class NumberRows : JsonConverter<double[][]>
{
    public override double[][] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var rows = new List<double[]>();
        Span<double> row = stackalloc double[ColorantSpace.MaxChannels];
        Expect(reader.TokenType == JsonTokenType.StartArray, "a list of rows was expected");
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            Expect(reader.TokenType == JsonTokenType.StartArray, "a row of numbers was expected");
            Expect(rows.Count < ImportedMesh.MaxElements, "the mesh has more vertices or faces than the limit");
            var count = 0;
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                Expect(count < row.Length, "the row is too long");
                Expect(reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out row[count]) && double.IsFinite(row[count++]), "a number was expected");
            }

            rows.Add(row[..count].ToArray());
        }

        return [.. rows];
    }

    public override void Write(Utf8JsonWriter writer, double[][] value, JsonSerializerOptions options)
    {
        var indent = "\n" + new string(' ', 2 * writer.CurrentDepth);
        var rows = value.Select(row => $"{indent}  [{string.Join(", ", row.Select(number => number.ToString(CultureInfo.InvariantCulture)))}]");
        writer.WriteRawValue($"[{string.Join(',', rows)}{indent}]", skipInputValidation: true);
    }

    private static void Expect(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new JsonException(otherwise);
        }
    }
}
