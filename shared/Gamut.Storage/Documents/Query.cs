using System.Buffers.Text;
using System.Collections.Immutable;
using System.Text.Json;
using Gamut.Colorimetry;

namespace Gamut.Storage;

/// <summary>A page of documents. <paramref name="Next"/> continues the list, and is null at its end.</summary>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? Next);

/// <summary>Which documents to find. Each method adds a condition, or nothing when its value is null.</summary>
internal sealed record Query
{
    /// <summary>The key to order by, with ties in order of id. Documents without it are left out. By default, the id.</summary>
    public string? OrderBy { get; init; }

    public bool Descending { get; init; }

    public int Limit { get; init; } = 100;

    /// <summary>The <see cref="Page{T}.Next"/> of the page before.</summary>
    public string? After { get; init; }

    internal ImmutableList<Condition> Conditions { get; private init; } = [];

    public Query Where(string key, string? value) => Add(key, Test.OneOf, value);

    public Query WhereAny(string key, IEnumerable<string>? values) =>
        values is null ? this : this with { Conditions = Conditions.Add(new Condition(key, Test.OneOf, [.. values])) };

    public Query AtLeast(string key, string? value) => Add(key, Test.AtLeast, value);

    public Query Below(string key, string? value) => Add(key, Test.Below, value);

    public Query Containing(string key, string? value) => Add(key, Test.Contains, value);

    internal string CursorAt(Row row) =>
        Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes<string[]>([OrderBy is null ? "" : row.Keys[OrderBy], row.Id]));

    internal (string Key, string Id)? ReadCursor()
    {
        if (After is null)
        {
            return null;
        }

        try
        {
            return JsonSerializer.Deserialize<string?[]>(Base64Url.DecodeFromChars(After)) is [{ } key, { } id]
                ? (key, id)
                : throw new FormatException();
        }
        catch (Exception exception) when (exception is FormatException or JsonException)
        {
            throw new InvalidInputException("after: this is not the `next` value of an earlier page.", exception);
        }
    }

    private Query Add(string key, Test test, string? value) =>
        value is null ? this : this with { Conditions = Conditions.Add(new Condition(key, test, [value])) };
}

internal enum Test
{
    OneOf,
    AtLeast,
    Below,
    Contains,
}

internal sealed record Condition(string Key, Test Test, string[] Values);
