using System.Globalization;
using System.Text;
using Gamut.Contracts.V1;
using Gamut.Storage;
using MassTransit;
using RabbitMQ.Client;

namespace Gamut.Monitoring;

/// <summary>Publishes an event on the ERP's topic exchange, under <c>SITE.TYPE</c>.</summary>
internal sealed class PublishEventConsumer(ErpBroker broker, Redelivery redelivery) : IConsumer<PublishEvent>
{
    // A routing key holds 255 bytes.
    private const int LongestSite = 200;

    public Task Consume(ConsumeContext<PublishEvent> context) => broker.IsConfigured
        ? redelivery.TryAsync(context.Message.Sequence, "rabbitmq", context.Message.Failures, SendAsync, context.Message with { Failures = context.Message.Failures + 1 })
        : Task.CompletedTask;

    /// <summary>One word of a routing key: in lower case, with every byte but letters, digits and hyphens percent-encoded. No site is an underscore.</summary>
    public static string SiteWord(string? site)
    {
        var word = string.Concat(Encoding.UTF8.GetBytes(KeyText.Folded(site) ?? "").Select(letter =>
            char.IsAsciiLetterOrDigit((char)letter) || letter == '-' ? ((char)letter).ToString() : "%" + letter.ToString("X2", CultureInfo.InvariantCulture)));
        return word.Length == 0 ? "_" : word[..Math.Min(word.Length, LongestSite)];
    }

    private Task<string?> SendAsync(CloudEvent raised, byte[] body) => broker.TryPublishAsync(
        ErpBroker.Exchange,
        $"{SiteWord(raised.Site)}.{raised.Type}",
        new BasicProperties { ContentType = Redelivery.ContentType, MessageId = raised.Id, Type = raised.Type, Persistent = true },
        body);
}
