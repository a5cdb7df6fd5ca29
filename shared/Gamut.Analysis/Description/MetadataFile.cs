using System.Text.Json;
using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>Reads a JSON object of metadata, with the names of <see cref="GamutMetadata.Fields"/>.</summary>
public static class MetadataFile
{
    private const int MaxSize = 1 << 20;

    /// <exception cref="InvalidInputException">The file is not such an object, or names an item that does not exist.</exception>
    public static GamutMetadata Read(string path)
    {
        var bytes = InputFiles.Read(path);
        var text = bytes.Length <= MaxSize ? JsonFile.Decode(path, bytes.Span) : throw new InvalidInputException($"{path}: a metadata file may have at most 1 MB");
        var items = JsonFile.Parse<Dictionary<string, JsonElement>>(path, text);
        try
        {
            return items.Aggregate(new GamutMetadata(), (metadata, item) => Find(item.Key).Set(metadata, item.Value.ValueKind switch
            {
                JsonValueKind.String or JsonValueKind.Number or JsonValueKind.Null => item.Value.ToString(),
                _ => throw new InvalidInputException($"{item.Key} must be text"),
            }));
        }
        catch (Exception error) when (error is InvalidInputException or InvalidOperationException)
        {
            throw new InvalidInputException($"{path}: {error.Message}", error);
        }
    }

    private static MetadataField Find(string name) =>
        GamutMetadata.Fields.FirstOrDefault(field => field.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException($"\"{name}\" is not a metadata item. The items are {string.Join(", ", GamutMetadata.Fields.Select(field => field.Name))}");
}
