using System.Collections.Immutable;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json;
using Gamut.Colorimetry;

namespace Gamut.Storage;

/// <summary>What a backup holds.</summary>
/// <param name="Documents">How many documents each collection has.</param>
internal sealed record BackupManifest(int Format, Guid Id, DateTimeOffset CreatedAt, IReadOnlyDictionary<string, int> Documents, int Files);

/// <summary>Every collection and file of a store, as a zip archive that either kind of store can restore.</summary>
internal static class Backup
{
    private const int Format = 1;
    private const string ManifestEntry = "manifest.json";
    private const string FilesFolder = "files/";

    /// <summary>Holds the manifest of a restore while it is under way, so that an interrupted one can be run again.</summary>
    private static readonly DocumentSet<BackupManifest> Restores = new("restores", manifest => manifest.Id.ToString("N"));

    public static async Task<BackupManifest> WriteAsync(Store store, Stream output)
    {
        await store.PingAsync();
        using var moment = store.Backend.Freeze();
        using var archive = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        Dictionary<string, int> counts = [];
        foreach (var collection in await store.Backend.CollectionsAsync())
        {
            using var lines = archive.CreateEntry(EntryOf(collection)).Open();
            counts[collection] = 0;
            await foreach (var row in store.AllRowsAsync(collection, new Query()))
            {
                JsonSerializer.Serialize(lines, new Line(row.Id, row.Format, row.Keys, row.Outbox, JsonElement.Parse(row.Body)), StoreJson.Options);
                lines.WriteByte((byte)'\n');
                counts[collection]++;
            }
        }

        // A file is stored before any document that names it, so listing them last misses none.
        var files = await store.Backend.FilesAsync();
        foreach (var hash in files)
        {
            using var entry = archive.CreateEntry(FilesFolder + hash, CompressionLevel.Fastest).Open();
            entry.Write(await store.ReadFileAsync(hash));
        }

        var manifest = new BackupManifest(Format, Guid.NewGuid(), DateTimeOffset.UtcNow, counts, files.Count);
        using var last = archive.CreateEntry(ManifestEntry).Open();
        JsonSerializer.Serialize(last, manifest, StoreJson.Options);
        return manifest;
    }

    /// <summary>Checks the whole archive, then copies it into a store that must be empty. Unfinished jobs resume when the services start.</summary>
    public static async Task<BackupManifest> RestoreAsync(Store store, Stream input, string name)
    {
        using var archive = Open(input, name, out var manifest);
        if (await store.FindAsync(Restores, Restores.IdOf(manifest)) is null)
        {
            await RequireEmptyAsync(store);
            await store.InsertAsync(Restores, manifest);
        }

        foreach (var file in Files(archive))
        {
            await store.PutFileAsync(Bytes(file));
        }

        foreach (var collection in manifest.Documents.Keys)
        {
            await store.Backend.CreateAsync(collection, [[Row.OwedKey]]);
            foreach (var line in Lines(archive, collection))
            {
                // Whatever the old broker held is gone, so all that is owed falls due.
                OwedMessage[] outbox = [.. line.Outbox.Select(message => message with { SendAt = message.NotBefore ?? manifest.CreatedAt, Confirmed = 0 })];
                await store.Backend.InsertAsync(collection, new Row(line.Id, 1, line.Format, line.Keys, [], JsonMarshal.GetRawUtf8Value(line.Body).ToArray()).Owing(outbox));
            }
        }

        await store.DeleteAsync(Restores, Restores.IdOf(manifest));
        return manifest;
    }

    private static ZipArchive Open(Stream input, string name, out BackupManifest manifest)
    {
        try
        {
            var archive = new ZipArchive(input, ZipArchiveMode.Read, leaveOpen: true);
            manifest = JsonSerializer.Deserialize<BackupManifest>(Bytes(Entry(archive, ManifestEntry)), StoreJson.Options)!;
            if (manifest is not { Format: Format, Documents: not null })
            {
                throw new InvalidDataException("Its manifest is not one that this release reads.");
            }

            if (Files(archive).Count(file => Store.HashOf(Bytes(file)) == file.Name) != manifest.Files)
            {
                throw new InvalidDataException("A stored file is missing or damaged.");
            }

            return manifest.Documents.All(collection => Lines(archive, IBackend.Checked(collection.Key)).Count() == collection.Value)
                ? archive
                : throw new InvalidDataException("Documents are missing.");
        }
        catch (Exception exception) when (exception is InvalidDataException or JsonException or ArgumentException)
        {
            throw new InvalidInputException($"{name} is not a sound backup, and nothing was restored. {exception.Message}", exception);
        }
    }

    private static async Task RequireEmptyAsync(Store store)
    {
        foreach (var collection in await store.Backend.CollectionsAsync())
        {
            if (await store.Backend.CountAsync(collection, new Query()) > 0)
            {
                throw new InvalidInputException($"The store already holds {collection}. Restore into an empty data folder or database.");
            }
        }
    }

    private static string EntryOf(string collection) => $"documents/{collection}.jsonl";

    private static ZipArchiveEntry Entry(ZipArchive archive, string name) => archive.GetEntry(name) ?? throw new InvalidDataException($"It has no {name}.");

    private static IEnumerable<ZipArchiveEntry> Files(ZipArchive archive) =>
        archive.Entries.Where(entry => entry.FullName.StartsWith(FilesFolder, StringComparison.Ordinal));

    private static byte[] Bytes(ZipArchiveEntry entry)
    {
        using var content = entry.Open();
        using var bytes = new MemoryStream();
        content.CopyTo(bytes);
        return bytes.ToArray();
    }

    private static IEnumerable<Line> Lines(ZipArchive archive, string collection)
    {
        using var reader = new StreamReader(Entry(archive, EntryOf(collection)).Open());
        while (reader.ReadLine() is { } line)
        {
            yield return JsonSerializer.Deserialize<Line>(line, StoreJson.Options) is { Id: not null, Keys: not null, Outbox: not null } read
                ? read
                : throw new InvalidDataException($"A line of {collection} is not a document.");
        }
    }

    private sealed record Line(string Id, int Format, ImmutableDictionary<string, string> Keys, OwedMessage[] Outbox, JsonElement Body);
}
