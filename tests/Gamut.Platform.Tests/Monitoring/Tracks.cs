using System.Text.Json.Nodes;
using Json.Schema;

namespace Gamut.Platform.Tests;

/// <summary>What the monitoring tests share.</summary>
internal static class Tracks
{
    private static readonly string AsyncApi = File.ReadAllText(Repository.PathOf("docs/asyncapi.json")).Replace("#/components/schemas/", "#/$defs/");

    public static string Wedge => Repository.Sample("press-b-wedge.txt");

    /// <summary>Makes a track, by default at a site of its own. The settings are JSON members.</summary>
    public static async Task<string> CreateTrackAsync(this Api api, string reference, string settings = "")
    {
        var id = $"t{Guid.NewGuid():N}";
        await Api.ReadAsync(await api.PutTrackAsync(id, reference, settings));
        return id;
    }

    public static Task<HttpResponseMessage> PutTrackAsync(this Api api, string id, string reference, string settings = "")
    {
        var body = JsonNode.Parse($"{{{settings}}}").AsObject();
        body.TryAdd("site", id);
        body.TryAdd("device", "Press 1");
        body.TryAdd("substrate", "Gloss");
        body.TryAdd("reference", reference);
        return api.PutAsJsonAsync($"tracks/{id}", body);
    }

    public static async Task<string> StoreAsync(this Api api, string path, params string[] fields) => (await api.DescribeAsync(path, fields)).Text("id");

    /// <summary>Uploads to a track, and gives the verdict once the track has it or something newer.</summary>
    public static async Task<JsonElement> JudgeAsync(this Api api, string track, string path, params string[] fields)
    {
        var id = await api.StoreAsync(path, [$"track={track}", .. fields]);
        await Wait.UntilAsync("the verdict is reached", async () => (await api.GetAsync($"gamuts/{id}/verdict")).IsSuccessStatusCode);
        var verdict = await api.JsonAsync($"gamuts/{id}/verdict");
        await Wait.UntilAsync("the track has it", async () => (await api.JsonAsync($"tracks/{track}")).At("latest") is { ValueKind: JsonValueKind.Object } latest
            && latest.At("measuredAt").GetDateTimeOffset() >= verdict.At("measuredAt").GetDateTimeOffset());
        return verdict;
    }

    public static async Task<string> StateAsync(this Api api, string track) => (await api.JsonAsync($"tracks/{track}")).Text("state");

    /// <summary>A site's events, once there are at least so many.</summary>
    public static async Task<List<JsonElement>> EventsAsync(this Api api, string site, int count)
    {
        List<JsonElement> events = [];
        await Wait.UntilAsync($"there are {count} events", async () => (events = await api.ListAsync($"events?limit=3&site={Uri.EscapeDataString(site)}")).Count >= count);
        return events;
    }

    /// <summary>Each event's type without its prefix, joined by spaces.</summary>
    public static string Types(this IEnumerable<JsonElement> events) => string.Join(' ', events.Select(raised => raised.Text("type")["gamut.".Length..]));

    public static bool FitsAsyncApi(string message, JsonElement body)
    {
        var components = JsonNode.Parse(AsyncApi)["components"];
        var schema = components["messages"][message]["payload"].DeepClone();
        schema["$defs"] = components["schemas"].DeepClone();
        return JsonSchema.FromText(schema.ToJsonString()).Evaluate(body).IsValid;
    }
}
