using MassTransit;

namespace Gamut.Hosting;

/// <summary>The document that owes a message. It travels in the message's headers.</summary>
internal readonly record struct Origin(string Collection, string Id)
{
    /// <summary>Present on a message that may have been sent before.</summary>
    public const string ResentHeader = "Gamut-Resent";

    private const string CollectionHeader = "Gamut-Collection";
    private const string IdHeader = "Gamut-Document";

    public static Origin? Of(Headers headers) =>
        headers.Get<string>(CollectionHeader) is { } collection && headers.Get<string>(IdHeader) is { } id ? new Origin(collection, id) : null;

    public void WriteTo(SendHeaders headers)
    {
        headers.Set(CollectionHeader, Collection);
        headers.Set(IdHeader, Id);
    }
}
