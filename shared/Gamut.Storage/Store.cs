using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Diagnostics.Metrics;
using System.Security.Cryptography;
using System.Text.Json;

namespace Gamut.Storage;

/// <summary>
/// Documents and files, in SQLite or MongoDB. A write is durable when it returns, and atomic for one document
/// together with the messages that it owes. Any call can throw <see cref="StoreUnavailableException"/>.
/// </summary>
internal sealed class Store : IDisposable
{
    internal static readonly Meter Meter = new("Gamut");

    private static readonly Counter<long> Operations =
        Meter.CreateCounter<long>("gamut.store.operations", description: "Documents and files written, and files read.");

    private readonly ConcurrentDictionary<string, bool> _created = [];

    private Store(IBackend backend) => Backend = backend;

    /// <summary>Raised after a write that owes messages, with the document's collection and id.</summary>
    internal event Action<string, string, OwedMessage[]>? Owed;

    internal IBackend Backend { get; }

    /// <summary>The embedded store in a data folder, which is made when it is first needed.</summary>
    public static Store Sqlite(string folder) => new(new SqliteBackend(SqlitePath(folder)));

    public static Store MongoDb(string connectionString) => new(new MongoBackend(connectionString));

    public static string SqlitePath(string folder) => Path.GetFullPath(Path.Combine(folder, "gamut.db"));

    public static string HashOf(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public Task PingAsync() => Backend.PingAsync();

    public async Task<T?> FindAsync<T>(DocumentSet<T> set, string id)
        where T : class => await Backend.FindAsync(await OpenAsync(set), id) is { } row ? Read(set, row) : null;

    /// <summary>Stores a new document and the messages that it owes. Does nothing, and gives false, when the id is taken.</summary>
    public async Task<bool> InsertAsync<T>(DocumentSet<T> set, T document, params IReadOnlyList<object> messages)
        where T : class => await TryWriteAsync(set, null, new Change<T>(document, messages));

    /// <summary>
    /// Changes a document, or creates it when <paramref name="decide"/> is given null. When another writer gets in first,
    /// <paramref name="decide"/> runs again on the newer state, so it must have no effects. It returns null to leave things alone.
    /// </summary>
    /// <returns>The document as it then stands, and whether this call changed it.</returns>
    public async Task<(T? Document, bool Changed)> UpdateAsync<T>(DocumentSet<T> set, string id, Func<T?, Change<T>?> decide)
        where T : class
    {
        while (true)
        {
            var row = await Backend.FindAsync(await OpenAsync(set), id);
            var current = row is null ? null : Read(set, row);
            if (decide(current) is not { } change)
            {
                return (current, false);
            }

            if (set.IdOf(change.Document) != id)
            {
                throw new InvalidOperationException($"A change to {set.Name}/{id} must keep its id.");
            }

            if (await TryWriteAsync(set, row, change))
            {
                return (change.Document, true);
            }
        }
    }

    /// <summary>Removes a document, with any messages that it still owes.</summary>
    public async Task DeleteAsync<T>(DocumentSet<T> set, string id)
        where T : class => await Backend.DeleteAsync(await OpenAsync(set), id);

    public async Task<Page<T>> QueryAsync<T>(DocumentSet<T> set, Query query)
        where T : class
    {
        var page = await QueryRowsAsync(await OpenAsync(set), Checked(set, query));
        return new Page<T>([.. page.Items.Select(row => Read(set, row))], page.Next);
    }

    /// <summary>Every match, fetched a page at a time.</summary>
    public async IAsyncEnumerable<T> AllAsync<T>(DocumentSet<T> set, Query query)
        where T : class
    {
        await foreach (var row in AllRowsAsync(await OpenAsync(set), Checked(set, query)))
        {
            yield return Read(set, row);
        }
    }

    public async Task<long> CountAsync<T>(DocumentSet<T> set, Query query)
        where T : class => await Backend.CountAsync(await OpenAsync(set), Checked(set, query));

    /// <summary>Stores a file once, however often it is given, and returns its SHA-256.</summary>
    public async Task<string> PutFileAsync(byte[] bytes)
    {
        var hash = HashOf(bytes);
        await Backend.PutFileAsync(hash, bytes);
        Count("file_write");
        return hash;
    }

    public async Task<byte[]> ReadFileAsync(string hash)
    {
        Count("file_read");
        return await Backend.FindFileAsync(hash) ?? throw new InvalidDataException($"The store has no file {hash}.");
    }

    public void Dispose() => Backend.Dispose();

    /// <summary>Rewrites a document's outbox, of any collection. <paramref name="decide"/> returns null to leave it alone.</summary>
    internal async Task<bool> UpdateOutboxAsync(string collection, string id, Func<OwedMessage[], OwedMessage[]?> decide)
    {
        while (await Backend.FindAsync(collection, id) is { } row && decide(row.Outbox) is { } outbox)
        {
            if (await Backend.ReplaceAsync(collection, row.Owing(outbox) with { Revision = row.Revision + 1 }))
            {
                Count("outbox_write");
                return true;
            }
        }

        return false;
    }

    internal async IAsyncEnumerable<Row> AllRowsAsync(string collection, Query query)
    {
        do
        {
            var page = await QueryRowsAsync(collection, query);
            foreach (var row in page.Items)
            {
                yield return row;
            }

            query = query with { After = page.Next };
        }
        while (query.After is not null);
    }

    private static void Count(string operation) => Operations.Add(1, new KeyValuePair<string, object?>("operation", operation));

    private static T Read<T>(DocumentSet<T> set, Row row)
        where T : class => row.Format <= set.Format
        ? JsonSerializer.Deserialize<T>(row.Body, StoreJson.Options)!
        : throw new InvalidDataException($"{set.Name}/{row.Id} has format {row.Format}, from a later release; this one reads up to {set.Format}.");

    private static Query Checked<T>(DocumentSet<T> set, Query query)
        where T : class =>
        query.Conditions.Select(condition => condition.Key).Append(query.OrderBy).FirstOrDefault(key => key is not null && !set.Keys.ContainsKey(key)) is { } unknown
            ? throw new ArgumentException($"{set.Name} declares no key \"{unknown}\".", nameof(query))
            : query;

    private async Task<Page<Row>> QueryRowsAsync(string collection, Query query)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(query.Limit);
        var rows = await Backend.QueryAsync(collection, query with { Limit = query.Limit + 1 });
        return rows.Count > query.Limit ? new Page<Row>([.. rows.Take(query.Limit)], query.CursorAt(rows[query.Limit - 1])) : new Page<Row>(rows, null);
    }

    private async Task<bool> TryWriteAsync<T>(DocumentSet<T> set, Row? before, Change<T> change)
        where T : class
    {
        OwedMessage[] owed = [.. change.Messages.Select(message => OwedMessage.Of(message, leased: Owed is not null))];
        var keys = set.Keys.Select(key => (key.Key, Value: key.Value(change.Document)))
            .Where(key => key.Value is not null).ToImmutableDictionary(key => key.Key, key => key.Value!);
        var body = JsonSerializer.SerializeToUtf8Bytes(change.Document, StoreJson.Options);
        var row = new Row(set.IdOf(change.Document), (before?.Revision ?? 0) + 1, set.Format, keys, [], body).Owing([.. before?.Outbox ?? [], .. owed]);
        var collection = await OpenAsync(set);
        if (!await (before is null ? Backend.InsertAsync(collection, row) : Backend.ReplaceAsync(collection, row)))
        {
            return false;
        }

        Count("document_write");
        Owed?.Invoke(collection, row.Id, owed);
        return true;
    }

    private async ValueTask<string> OpenAsync<T>(DocumentSet<T> set)
        where T : class
    {
        if (!_created.ContainsKey(set.Name))
        {
            await Backend.CreateAsync(set.Name, set.Indexes.Add([Row.OwedKey]));
            await (set.TextKey is { } key ? Backend.IndexTextAsync(set.Name, key) : Task.CompletedTask);
            _created[set.Name] = true;
        }

        return set.Name;
    }
}
