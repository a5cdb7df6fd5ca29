using System.Collections.Concurrent;
using Gamut.Analysis;
using Gamut.Colorimetry;

namespace Gamut.Storage;

/// <summary>A key names a described gamut: it is the id of a ready upload, <c>ref:NAME</c>, or such a reference made media-relative.</summary>
internal static class GamutKeys
{
    private const string MediaRelative = "/media-relative";

    private static readonly ConcurrentDictionary<string, DescriptionSummary> ReferenceSummaries = [];

    /// <summary>The key for an id or a reference. Only a reference can be scaled after the event.</summary>
    /// <exception cref="InvalidInputException">There is no such reference.</exception>
    public static string Of(string gamut, bool mediaRelative = false) =>
        References.IsReference(gamut) ? References.Find(gamut).Name + (mediaRelative ? MediaRelative : "") : gamut;

    public static async Task<DescriptionSummary> ReadSummaryAsync(this Store store, string key) => References.IsReference(key)
        ? ReferenceSummaries.GetOrAdd(key, _ => DescriptionSummary.Of(Reference(key)))
        : (await ReadyAsync(store, key)).Description!;

    public static async Task<GamutDescription> ReadDescriptionAsync(this Store store, string key) =>
        References.IsReference(key) ? Reference(key) : await store.ReadDescriptionAsync(await ReadyAsync(store, key));

    public static async Task<byte[]> ReadPackedAsync(this Store store, string key) =>
        References.IsReference(key) ? PackedDescription.Write(Reference(key)) : await store.ReadFileAsync((await ReadyAsync(store, key)).PackedFile!);

    private static GamutDescription Reference(string key) => GamutSource.Open(
        key.Replace(MediaRelative, "", StringComparison.Ordinal),
        new DescribeOptions { MediaRelative = key.EndsWith(MediaRelative, StringComparison.Ordinal) }).Describe();

    private static async Task<GamutRecord> ReadyAsync(Store store, string id) =>
        await store.FindAsync(GamutRecord.Set, id) is { Status: JobStatus.Ready } gamut ? gamut : throw new InvalidInputException($"there is no ready gamut \"{id}\"");
}
