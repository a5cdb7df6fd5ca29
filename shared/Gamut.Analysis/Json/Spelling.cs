using System.Text.Json;

namespace Gamut.Analysis;

/// <summary>How choices are written in JSON, in flags and in tables: <c>AlphaShape</c> is <c>alpha-shape</c>.</summary>
public static class Spelling
{
    public static string Of(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string[] All<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);

    /// <summary>Null when the text is none of the choices.</summary>
    public static T? Parse<T>(string? text)
        where T : struct, Enum
    {
        var index = Array.FindIndex(All<T>(), name => name.Equals(text, StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : Enum.GetValues<T>()[index];
    }
}
