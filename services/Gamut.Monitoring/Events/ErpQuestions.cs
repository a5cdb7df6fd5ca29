using System.Text.Json;
using System.Text.Json.Serialization;
using Gamut.Analysis;
using Gamut.Colorimetry;
using Gamut.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace Gamut.Monitoring;

/// <summary>Answers the ERP's plain JSON question "which presses can take this job?" on the reply queue that it names.</summary>
internal sealed partial class ErpQuestions(ErpBroker broker, Fleet fleet, ILogger<ErpQuestions> log) : BackgroundService
{
    private const string Queue = "gamut.capable-presses";
    private const int LongestQuestion = 64 << 10;
    private const string Expected = "the body must be JSON with reference and minCoverage, and may have site and kind";

    private static readonly JsonSerializerOptions Strict = new(StoreJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectRequiredConstructorParameters = true,
    };

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for (AsyncEventingBasicConsumer? consumer = null; broker.IsConfigured; await Task.Delay(TimeSpan.FromSeconds(2), stoppingToken))
        {
            try
            {
                consumer = consumer is { IsRunning: true, Channel.IsOpen: true } ? consumer : await ListenAsync(stoppingToken);
            }
            catch (Exception fault) when (ErpBroker.IsOutage(fault) && !stoppingToken.IsCancellationRequested)
            {
                LogOutage(fault.Message);
            }
        }
    }

    private async Task<AsyncEventingBasicConsumer> ListenAsync(CancellationToken stopping)
    {
        var channel = await broker.ChannelAsync(stopping);
        await channel.QueueDeclareAsync(
            Queue, durable: true, exclusive: false, autoDelete: false, new Dictionary<string, object?> { ["x-queue-type"] = "quorum" }, cancellationToken: stopping);
        await channel.BasicQosAsync(0, 1, global: false, stopping);
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += async (_, question) =>
        {
            if (question.BasicProperties.ReplyTo is { Length: > 0 } replyTo)
            {
                var answer = JsonSerializer.SerializeToUtf8Bytes(await AnswerAsync(question.Body), StoreJson.Options);
                var properties = new BasicProperties { ContentType = "application/json", CorrelationId = question.BasicProperties.CorrelationId };
                if (await broker.TryPublishAsync("", replyTo, properties, answer) is { } fault)
                {
                    LogOutage(fault);
                }
            }

            await channel.BasicAckAsync(question.DeliveryTag, multiple: false, stopping);
        };
        await channel.BasicConsumeAsync(Queue, autoAck: false, consumer, stopping);
        return consumer;
    }

    private async Task<object> AnswerAsync(ReadOnlyMemory<byte> body)
    {
        try
        {
            var json = body.Span.StartsWith("\uFEFF"u8) ? body[3..] : body;
            var asked = (json.Length <= LongestQuestion ? JsonSerializer.Deserialize<Question>(json.Span, Strict) : null) ?? throw new JsonException();
            return await fleet.RankAsync(asked.Reference, asked.MinCoverage, asked.Site is null ? null : [KeyText.Folded(asked.Site)], asked.Kind);
        }
        catch (Exception fault) when (fault is JsonException or InvalidInputException or StoreUnavailableException)
        {
            return new { Error = fault is JsonException ? Expected : fault is InvalidInputException ? fault.Message : "the store is unavailable; ask again" };
        }
        catch (Exception fault)
        {
            // Unanswered, the question would come back for ever and block those behind it.
            LogFault(fault);
            return new { Error = "the service met a fault of its own, which is in its log" };
        }
    }

    [LoggerMessage(LogLevel.Warning, "The ERP's questions cannot be answered for now: {Reason}")]
    private partial void LogOutage(string reason);

    [LoggerMessage(LogLevel.Error, "A question from the ERP could not be answered.")]
    private partial void LogFault(Exception exception);

    private sealed record Question(string Reference, double MinCoverage, string? Site = null, GamutKind? Kind = null);
}
