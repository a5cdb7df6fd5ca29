using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Gamut.Storage;

/// <summary>An event for the ERP, in the JSON form of CloudEvents 1.0. The last three are extension attributes.</summary>
/// <param name="Sequence">Its place in the feed, as digits that sort.</param>
internal sealed record CloudEvent(
    string Specversion, string Id, string Source, string Type, string Subject, DateTimeOffset Time, string Datacontenttype, JsonElement Data,
    string Sequence,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Site = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Jobid = null);

/// <summary>One place in the feed.</summary>
/// <param name="Failures">For each way of delivering it that has failed, how often.</param>
internal sealed record FeedEvent(CloudEvent Event, IReadOnlyDictionary<string, int> Failures)
{
    public static DocumentSet<FeedEvent> Set { get; } = new DocumentSet<FeedEvent>("events", entry => entry.Event.Sequence)
        .Key("sequence", entry => entry.Event.Sequence).Index("sequence")
        .Key("event", entry => entry.Event.Id).Index("event", "sequence")
        .Key("site", entry => KeyText.Folded(entry.Event.Site)).Index("site", "sequence");

    public static string IdOf(long sequence) => sequence.ToString("D15", CultureInfo.InvariantCulture);
}
