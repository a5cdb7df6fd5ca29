using System.Globalization;
using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Storage;

namespace Gamut.Gateway;

/// <summary>Reads the text of query parameters and form fields. Blank text is as good as none.</summary>
internal static class Arguments
{
    private const int LongestLabel = 200;

    public static T? Choice<T>(string name, string? text)
        where T : struct, Enum => string.IsNullOrWhiteSpace(text)
        ? null
        : Spelling.Parse<T>(text.Trim()) ?? throw Refuse(name, text, $"one of {string.Join(", ", Spelling.All<T>())}");

    public static double? Number(string name, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number
        : throw Refuse(name, text, "a number, with a point for decimals");

    public static bool Flag(string name, string? text) =>
        !string.IsNullOrWhiteSpace(text) && (bool.TryParse(text, out var flag) ? flag : throw Refuse(name, text, "true or false"));

    /// <summary>Plants are in many time zones, so a time must state its own.</summary>
    public static DateTimeOffset? Time(string name, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : DateTimeOffset.TryParseExact(
            text.Trim().Replace("Z", "+00:00", StringComparison.OrdinalIgnoreCase),
            ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", "yyyy-MM-dd'T'HH:mmzzz"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time.ToUniversalTime()
            : throw Refuse(name, text, "a time with its offset, such as 2026-03-01T14:30:00Z or 2026-03-01T15:30:00+01:00");

    /// <summary>A name or an id of the caller's own.</summary>
    public static string? Label(string name, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : text.Trim() is { Length: <= LongestLabel } label && !label.Any(char.IsControl) ? label
        : throw new InvalidInputException($"{name} must be one line of at most {LongestLabel} characters");

    /// <summary>A query for one page of a list, from its <c>limit</c> and <c>after</c>.</summary>
    public static Query Page(int? limit, string? after) => limit is null or (>= 1 and <= 200)
        ? new Query { Limit = limit ?? 50, After = string.IsNullOrEmpty(after) ? null : after }
        : throw Refuse("limit", limit.Value.ToString(CultureInfo.InvariantCulture), "from 1 to 200");

    private static InvalidInputException Refuse(string name, string text, string allowed) =>
        new($"{name} is \"{(text.Length > 60 ? text[..60] + "…" : text)}\", but must be {allowed}");
}
