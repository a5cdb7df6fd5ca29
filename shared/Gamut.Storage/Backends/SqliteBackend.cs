using System.Collections.Immutable;
using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace Gamut.Storage;

/// <summary>One table for each collection, with indexes on expressions over its JSON keys, and one table of files.</summary>
internal sealed partial class SqliteBackend(string path) : IBackend
{
    private const string Prefix = "documents_";
    private const string Columns = "id, revision, format, keys, outbox, body";

    private readonly string _readers = new SqliteConnectionStringBuilder { DataSource = path, Mode = SqliteOpenMode.ReadWrite }.ToString();

    // SQLite has one writer at a time, and its own wait for the lock sleeps; queueing here is fair and prompt.
    private readonly SemaphoreSlim _writing = new(1);
    private SqliteConnection? _writer;
    private SqliteConnection? _frozen;
    private volatile bool _writable;
    private volatile bool _opened;

    /// <summary>Until a write has succeeded, and after one has failed, it tries a write that changes nothing: the file's own mark, "GAMT".</summary>
    public Task PingAsync() => _writable ? CollectionsAsync() : WriteAsync("PRAGMA application_id = 1195461972");

    public Task<IReadOnlyList<string>> CollectionsAsync() => ReadAsync(
        $"SELECT name FROM sqlite_schema WHERE type = 'table' AND name GLOB '{Prefix}*' ORDER BY name", [], reader => reader.GetString(0)[Prefix.Length..]);

    public Task CreateAsync(string collection, IReadOnlyList<string[]> indexes)
    {
        var table = Table(collection);
        var statements = indexes.Select(keys =>
            $"CREATE INDEX IF NOT EXISTS {table}_{string.Join('_', keys)} ON {table} ({string.Join(", ", keys.Select(Key))}, id) WHERE {Key(keys[0])} IS NOT NULL;");
        return WriteAsync($"""
            SAVEPOINT creating;
            CREATE TABLE IF NOT EXISTS {table} (
                id TEXT PRIMARY KEY, revision INTEGER NOT NULL, format INTEGER NOT NULL, keys TEXT NOT NULL, outbox TEXT NOT NULL, body TEXT NOT NULL);
            {string.Concat(statements)}
            RELEASE creating;
            """);
    }

    public async Task<Row?> FindAsync(string collection, string id) =>
        (await ReadAsync($"SELECT {Columns} FROM {Table(collection)} WHERE id = @0", [id], ReadRow)).SingleOrDefault();

    public async Task<bool> InsertAsync(string collection, Row row) => 1 == await WriteAsync(
        $"INSERT INTO {Table(collection)} ({Columns}) VALUES (@0, @1, @2, @3, @4, CAST(@5 AS TEXT)) ON CONFLICT DO NOTHING", Values(row));

    public async Task<bool> ReplaceAsync(string collection, Row row) => 1 == await WriteAsync(
        $"UPDATE {Table(collection)} SET revision = @1, format = @2, keys = @3, outbox = @4, body = CAST(@5 AS TEXT) WHERE id = @0 AND revision = @1 - 1",
        Values(row));

    public Task DeleteAsync(string collection, string id) => WriteAsync($"DELETE FROM {Table(collection)} WHERE id = @0", id);

    public async Task<IReadOnlyList<Row>> QueryAsync(string collection, Query query)
    {
        List<object> values = [];
        var source = await CandidatesAsync(collection, query, values) ?? Table(collection);
        var direction = query.Descending ? "DESC" : "ASC";
        var order = query.OrderBy is null ? $"id {direction}" : $"{Key(query.OrderBy)} {direction}, id {direction}";
        return await ReadAsync($"SELECT {Columns} FROM {source} WHERE {Where(query, values)} ORDER BY {order} LIMIT {query.Limit}", values, ReadRow);
    }

    public async Task<long> CountAsync(string collection, Query query)
    {
        List<object> values = [];
        return (await ReadAsync($"SELECT count(*) FROM {Table(collection)} WHERE {Where(query, values)}", values, reader => reader.GetInt64(0)))[0];
    }

    public async Task PutFileAsync(string hash, byte[] bytes)
    {
        if ((await ReadAsync("SELECT 1 FROM files WHERE hash = @0", [hash], _ => true)).Count == 0)
        {
            await WriteAsync("INSERT INTO files (hash, content) VALUES (@0, @1) ON CONFLICT DO NOTHING", hash, bytes);
        }
    }

    public async Task<byte[]?> FindFileAsync(string hash) =>
        (await ReadAsync("SELECT content FROM files WHERE hash = @0", [hash], reader => (byte[])reader.GetValue(0))).SingleOrDefault();

    public Task<IReadOnlyList<string>> FilesAsync() => ReadAsync("SELECT hash FROM files", [], reader => reader.GetString(0));

    public IDisposable Freeze()
    {
        _frozen = new SqliteConnection(_readers + ";Pooling=False");
        _frozen.Open();
        using var begin = new SqliteCommand("BEGIN", _frozen);
        begin.ExecuteNonQuery();
        return _frozen;
    }

    public void Dispose()
    {
        using var pooled = new SqliteConnection(_readers);
        SqliteConnection.ClearPool(pooled);
        _writer?.Dispose();
        _writing.Dispose();
    }

    private static string Table(string collection) => Prefix + IBackend.Checked(collection);

    private static string Key(string name) => $"json_extract(keys, '$.{IBackend.Checked(name)}')";

    private static string Where(Query query, List<object> values)
    {
        var terms = query.Conditions.Select(condition => condition.Test switch
        {
            Test.OneOf => $"{Key(condition.Key)} IN ({string.Join(", ", condition.Values.Select(Parameter))})",
            Test.AtLeast => $"{Key(condition.Key)} >= {Parameter(condition.Values[0])}",
            Test.Below => $"{Key(condition.Key)} < {Parameter(condition.Values[0])}",
            _ => $"instr({Key(condition.Key)}, {Parameter(condition.Values[0])}) > 0",
        }).ToList();
        if (query.OrderBy is not null)
        {
            terms.Add($"{Key(query.OrderBy)} IS NOT NULL");
        }

        if (query.ReadCursor() is var (key, id))
        {
            var beyond = query.Descending ? "<" : ">";
            terms.Add(query.OrderBy is null
                ? $"id {beyond} {Parameter(id)}"
                : $"{Key(query.OrderBy)} {beyond}= {Parameter(key)} AND ({Key(query.OrderBy)} {beyond} {Parameter(key)} OR id {beyond} {Parameter(id)})");
        }

        return string.Join(" AND ", terms.DefaultIfEmpty("1"));

        string Parameter(string value)
        {
            values.Add(value);
            return $"@{values.Count - 1}";
        }
    }

    private static object[] Values(Row row) =>
        [row.Id, row.Revision, row.Format, JsonSerializer.Serialize(row.Keys), JsonSerializer.Serialize(row.Outbox, StoreJson.Options), row.Body];

    private static Row ReadRow(SqliteDataReader reader) => new(
        reader.GetString(0),
        reader.GetInt32(1),
        reader.GetInt32(2),
        JsonSerializer.Deserialize<ImmutableDictionary<string, string>>(reader.GetString(3))!,
        JsonSerializer.Deserialize<OwedMessage[]>(reader.GetString(4), StoreJson.Options)!,
        reader.GetFieldValue<byte[]>(5));

    private static SqliteCommand Command(SqliteConnection connection, string sql, IReadOnlyList<object> values)
    {
        var command = new SqliteCommand(sql, connection);
        for (var i = 0; i < values.Count; i++)
        {
            command.Parameters.AddWithValue($"@{i}", values[i]);
        }

        return command;
    }

    /// <summary>Anything but a mistake in the statement (1), a value too big (18) or a broken constraint (19).</summary>
    private static bool IsOutage(Exception exception) =>
        exception is SqliteException { SqliteErrorCode: not (1 or 18 or 19) } or IOException or UnauthorizedAccessException;

    private StoreUnavailableException Unavailable(Exception exception) => new($"{path}: {exception.Message}", exception);

    private async Task<IReadOnlyList<T>> ReadAsync<T>(string sql, IReadOnlyList<object> values, Func<SqliteDataReader, T> read)
    {
        if (!_opened)
        {
            await WriteAsync("SELECT 1");
        }

        try
        {
            using var pooled = _frozen?.State == System.Data.ConnectionState.Open ? null : new SqliteConnection(_readers);
            pooled?.Open();
            using var command = Command(pooled ?? _frozen!, sql, values);
            using var reader = command.ExecuteReader();
            List<T> results = [];
            while (reader.Read())
            {
                results.Add(read(reader));
            }

            return results;
        }
        catch (Exception exception) when (IsOutage(exception))
        {
            throw Unavailable(exception);
        }
    }

    private async Task<int> WriteAsync(string sql, params object[] values)
    {
        await _writing.WaitAsync();
        try
        {
            using var command = Command(_writer ??= OpenWriter(), sql, values);
            var changed = command.ExecuteNonQuery();
            _opened = _writable = true;
            return changed;
        }
        catch (Exception exception) when (IsOutage(exception))
        {
            // Closing rolls back whatever the fault left open.
            _writable = false;
            _writer?.Dispose();
            _writer = null;
            throw Unavailable(exception);
        }
        finally
        {
            _writing.Release();
        }
    }

    private SqliteConnection OpenWriter()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            connection.Open();
            using var command = new SqliteCommand(
                """
                PRAGMA page_size = 8192;
                PRAGMA journal_mode = WAL;
                PRAGMA synchronous = FULL;
                PRAGMA journal_size_limit = 67108864;
                CREATE TABLE IF NOT EXISTS files (hash TEXT PRIMARY KEY, content BLOB NOT NULL);
                """,
                connection);
            command.ExecuteNonQuery();
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }
}
