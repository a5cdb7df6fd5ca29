using System.Collections.Immutable;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Gamut.Colorimetry;
using MongoDB.Bson;
using MongoDB.Driver;
using MongoDB.Driver.GridFS;

namespace Gamut.Storage;

/// <summary>One MongoDB collection for each of ours, and GridFS for files. No write needs a transaction.</summary>
internal sealed class MongoBackend : IBackend
{
    private const string Prefix = "documents_";

    private readonly MongoClient _client;
    private readonly IMongoDatabase _database;
    private readonly GridFSBucket _bucket;
    private volatile bool _filesIndexed;

    public MongoBackend(string connectionString)
    {
        MongoUrl url;
        try
        {
            url = MongoUrl.Create(connectionString);
        }
        catch (Exception exception) when (exception is MongoConfigurationException or ArgumentException or FormatException)
        {
            // The driver's message quotes the string, which can hold a password.
            throw new InvalidInputException("ConnectionStrings__MongoDB is not a MongoDB connection string, such as mongodb://host:27017/gamut.");
        }

        var settings = MongoClientSettings.FromUrl(url);
        if (!connectionString.Contains("serverSelectionTimeout", StringComparison.OrdinalIgnoreCase))
        {
            // The driver would keep a caller waiting for 30 seconds before its 503.
            settings.ServerSelectionTimeout = TimeSpan.FromSeconds(5);
        }

        if (settings.SocketTimeout == TimeSpan.Zero)
        {
            settings.SocketTimeout = TimeSpan.FromSeconds(60);
        }

        if (settings.WriteConcern.IsServerDefault)
        {
            settings.WriteConcern = WriteConcern.WMajority.With(journal: true);
        }

        _client = new MongoClient(settings);
        _database = _client.GetDatabase(url.DatabaseName ?? "gamut");
        _bucket = new GridFSBucket(_database);
    }

    private IMongoCollection<BsonDocument> Files => _database.GetCollection<BsonDocument>("fs.files");

    public Task PingAsync() => Guard(() => _database.RunCommandAsync<BsonDocument>(new BsonDocument("ping", 1)));

    public Task<IReadOnlyList<string>> CollectionsAsync() => Guard<IReadOnlyList<string>>(async () =>
    [
        .. (await (await _database.ListCollectionNamesAsync()).ToListAsync())
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).Select(name => name[Prefix.Length..]).Order(StringComparer.Ordinal),
    ]);

    public Task CreateAsync(string collection, IReadOnlyList<string[]> indexes) => Guard(() => Collection(collection).Indexes.CreateManyAsync(
        indexes.Append([]).Select(keys => new CreateIndexModel<BsonDocument>(new BsonDocument(keys.Select(Key).Append("id").Select(key => new BsonElement(key, 1)))))));

    /// <summary>MongoDB has no index for parts of words, so it reads keys until the page is full.</summary>
    public Task IndexTextAsync(string collection, string key) => Task.CompletedTask;

    public Task<Row?> FindAsync(string collection, string id) => Guard(async () =>
        await Collection(collection).Find(new BsonDocument("id", id)).FirstOrDefaultAsync() is { } found ? ReadRow(found) : null);

    public Task<bool> InsertAsync(string collection, Row row) => Guard(async () =>
    {
        try
        {
            await Collection(collection).InsertOneAsync(ToBson(row));
            return true;
        }
        catch (MongoWriteException exception) when (exception.WriteError?.Category == ServerErrorCategory.DuplicateKey)
        {
            return false;
        }
    });

    public Task<bool> ReplaceAsync(string collection, Row row) => Guard(async () =>
        (await Collection(collection).ReplaceOneAsync(new BsonDocument { ["id"] = row.Id, ["revision"] = row.Revision - 1 }, ToBson(row))).MatchedCount == 1);

    public Task DeleteAsync(string collection, string id) => Guard(() => Collection(collection).DeleteOneAsync(new BsonDocument("id", id)));

    public Task<IReadOnlyList<Row>> QueryAsync(string collection, Query query) => Guard<IReadOnlyList<Row>>(async () =>
    {
        var direction = query.Descending ? -1 : 1;
        var order = query.OrderBy is null ? [] : new BsonDocument(Key(query.OrderBy), direction);
        var found = await Collection(collection).Find(Filter(query)).Sort(order.Add("id", direction)).Limit(query.Limit).ToListAsync();
        return found.ConvertAll(ReadRow);
    });

    public Task<long> CountAsync(string collection, Query query) => Guard(() => Collection(collection).CountDocumentsAsync(Filter(query)));

    public Task PutFileAsync(string hash, byte[] bytes) => Guard(async () =>
    {
        if (!_filesIndexed)
        {
            await Files.Indexes.CreateOneAsync(new CreateIndexModel<BsonDocument>(new BsonDocument("filename", 1), new CreateIndexOptions { Unique = true }));
            _filesIndexed = true;
        }

        if (await FileIdAsync(hash) is not null)
        {
            return false;
        }

        // The hash is the name rather than the id, so that chunks left by a killed upload never stand in the way of the next.
        var id = ObjectId.GenerateNewId();
        try
        {
            await _bucket.UploadFromBytesAsync(id, hash, bytes);
            return true;
        }
        catch (MongoWriteException exception) when (exception.WriteError?.Category == ServerErrorCategory.DuplicateKey)
        {
            await _database.GetCollection<BsonDocument>("fs.chunks").DeleteManyAsync(new BsonDocument("files_id", id));
            return false;
        }
    });

    public Task<byte[]?> FindFileAsync(string hash) => Guard(async () => await FileIdAsync(hash) is { } id ? await _bucket.DownloadAsBytesAsync(id) : null);

    public Task<IReadOnlyList<string>> FilesAsync() => Guard<IReadOnlyList<string>>(async () =>
        (await Files.Find(new BsonDocument()).ToListAsync()).ConvertAll(file => file["filename"].AsString));

    public IDisposable? Freeze() => null;

    public void Dispose() => _client.Dispose();

    private static string Key(string name) => "keys." + IBackend.Checked(name);

    private static BsonDocument Filter(Query query)
    {
        var terms = new BsonArray(query.Conditions.Select(condition => condition.Test switch
        {
            Test.OneOf => Term(Key(condition.Key), "$in", new BsonArray(condition.Values)),
            Test.AtLeast => Term(Key(condition.Key), "$gte", condition.Values[0]),
            Test.Below => Term(Key(condition.Key), "$lt", condition.Values[0]),
            _ => Term(Key(condition.Key), "$regex", Regex.Escape(condition.Values[0]).Replace("\0", @"\x00", StringComparison.Ordinal)),
        }));
        if (query.OrderBy is not null)
        {
            terms.Add(Term(Key(query.OrderBy), "$gte", ""));
        }

        if (query.ReadCursor() is var (key, id))
        {
            var beyond = query.Descending ? "$lt" : "$gt";
            if (query.OrderBy is null)
            {
                terms.Add(Term("id", beyond, id));
            }
            else
            {
                terms.Add(Term(Key(query.OrderBy), beyond + "e", key));
                terms.Add(new BsonDocument("$or", new BsonArray { Term(Key(query.OrderBy), beyond, key), Term("id", beyond, id) }));
            }
        }

        return terms.Count == 0 ? [] : new BsonDocument("$and", terms);

        static BsonDocument Term(string field, string test, BsonValue value) => new(field, new BsonDocument(test, value));
    }

    private static BsonDocument ToBson(Row row) => new()
    {
        // Made from our id, so that the primary key keeps ids unique from the first write, before any index is built.
        ["_id"] = new ObjectId(SHA256.HashData(Encoding.UTF8.GetBytes(row.Id))[..12]),
        ["id"] = row.Id,
        ["revision"] = row.Revision,
        ["format"] = row.Format,
        ["keys"] = new BsonDocument(row.Keys.Select(key => new BsonElement(key.Key, key.Value))),
        ["outbox"] = BsonJson.ToBson(JsonSerializer.SerializeToElement(row.Outbox, StoreJson.Options)),
        ["body"] = BsonJson.ToBson(JsonElement.Parse(row.Body)),
    };

    private static Row ReadRow(BsonDocument document) => new(
        document["id"].AsString,
        document["revision"].ToInt32(),
        document["format"].ToInt32(),
        document["keys"].AsBsonDocument.ToImmutableDictionary(key => key.Name, key => key.Value.AsString),
        JsonSerializer.Deserialize<OwedMessage[]>(BsonJson.ToJson(document["outbox"]), StoreJson.Options)!,
        BsonJson.ToJson(document["body"]));

    /// <summary>A document that the server rejects would be rejected for ever, unless the cause is its disk (14031) or a quota (8000).</summary>
    private static bool IsOutage(Exception exception) => exception
        is (MongoException and not (GridFSException or MongoWriteException { WriteError.Code: not (14031 or 8000) })) or TimeoutException or IOException or SocketException;

    private static async Task<T> Guard<T>(Func<Task<T>> call)
    {
        try
        {
            return await call();
        }
        catch (Exception exception) when (IsOutage(exception))
        {
            var reason = exception is TimeoutException ? "no server answered in time" : exception.Message;
            throw new StoreUnavailableException($"MongoDB: {reason}", exception);
        }
    }

    private IMongoCollection<BsonDocument> Collection(string name) => _database.GetCollection<BsonDocument>(Prefix + IBackend.Checked(name));

    private async Task<ObjectId?> FileIdAsync(string hash) =>
        (await Files.Find(new BsonDocument("filename", hash)).FirstOrDefaultAsync())?["_id"].AsObjectId;
}
