using System.Collections.Concurrent;
using System.Text.Json;

namespace Gamut.Storage;

/// <summary>
/// A trigram index that names the few documents that could hold some text. It only ever gains rows:
/// the query tests each candidate, so one that is out of date does no harm.
/// </summary>
internal sealed partial class SqliteBackend
{
    /// <summary>Text that is in more documents than this fills a page soon enough when they are simply read in order.</summary>
    internal const int MostCandidates = 300;

    private readonly ConcurrentDictionary<string, string> _textKeys = [];

    public async Task IndexTextAsync(string collection, string key)
    {
        var (table, index) = (Table(collection), TextTable(collection, key));
        var (was, now) = (Key(key).Replace("(keys", "(old.keys", StringComparison.Ordinal), Key(key).Replace("(keys", "(new.keys", StringComparison.Ordinal));
        await WriteAsync($"""
            BEGIN IMMEDIATE;
            CREATE VIRTUAL TABLE IF NOT EXISTS {index} USING fts5(id UNINDEXED, text, tokenize = 'trigram case_sensitive 1');
            INSERT INTO {index} SELECT id, {Key(key)} FROM {table} LIMIT iif(EXISTS (SELECT 1 FROM {index}), 0, -1);
            CREATE TRIGGER IF NOT EXISTS {index}_inserted AFTER INSERT ON {table} BEGIN INSERT INTO {index} VALUES (new.id, {now}); END;
            CREATE TRIGGER IF NOT EXISTS {index}_updated AFTER UPDATE ON {table} WHEN {now} IS NOT {was} BEGIN INSERT INTO {index} VALUES (new.id, {now}); END;
            COMMIT;
            """);
        _textKeys[collection] = key;
    }

    private static string TextTable(string collection, string key) => $"text_{IBackend.Checked(collection)}_{IBackend.Checked(key)}";

    /// <summary>What to select from in place of the whole table, or null when the index cannot narrow it.</summary>
    private async Task<string?> CandidatesAsync(string collection, Query query, List<object> values)
    {
        var key = _textKeys.GetValueOrDefault(collection);
        var phrases = query.Conditions.Where(condition => condition.Test == Test.Contains && condition.Key == key).Select(condition => condition.Values[0])
            .Where(text => text.EnumerateRunes().Count() >= 3 && !text.Contains('\0'))
            .Select(text => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"").ToList();
        if (phrases.Count == 0)
        {
            return null;
        }

        var ids = await ReadAsync(
            $"SELECT id FROM {TextTable(collection, key!)} WHERE text MATCH @0 LIMIT {MostCandidates + 1}", [string.Join(" AND ", phrases)], reader => reader.GetString(0));
        if (ids.Count > MostCandidates)
        {
            return null;
        }

        // A cross join makes SQLite start from the candidates.
        values.Add(JsonSerializer.Serialize(ids.Distinct()));
        return $"(SELECT value AS candidate FROM json_each(@{values.Count - 1})) CROSS JOIN {Table(collection)} ON id = candidate";
    }
}
