using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.Serialization;

namespace Gamut.Platform.Tests;

internal static class Yaml
{
    /// <summary>Each document as JSON, with merge keys applied and every scalar as text.</summary>
    public static List<JsonElement> Documents(string text)
    {
        var parser = new MergingParser(new Parser(new StringReader(text)));
        parser.Consume<StreamStart>();
        List<JsonElement> documents = [];
        while (parser.Accept<DocumentStart>(out _))
        {
            documents.Add(JsonSerializer.SerializeToElement(new Deserializer().Deserialize(parser)));
        }

        return documents.FindAll(document => document.ValueKind == JsonValueKind.Object);
    }

    public static JsonElement File(string path) => Documents(System.IO.File.ReadAllText(Repository.PathOf(path))).Single();

    public static IEnumerable<JsonElement> Each(this JsonElement json, string path) => json.At(path).EnumerateArray();
}
