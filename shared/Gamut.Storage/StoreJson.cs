using System.Text.Json;
using System.Text.Json.Serialization;
using Gamut.Analysis;

namespace Gamut.Storage;

/// <summary>The product's JSON, with every choice spelt out by name. Documents are stored in it, and the API speaks it.</summary>
internal static class StoreJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        GamutJson.Configure(options).Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        return options;
    }
}
