using System.Collections.Concurrent;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Gamut.Contracts.V1;
using Gamut.Storage;
using MassTransit;

namespace Gamut.Monitoring;

/// <summary>Posts an event, signed with HMAC-SHA256 over its id, the time and its body.</summary>
internal sealed class CallWebhookConsumer(WebhookSettings settings, Redelivery redelivery) : IConsumer<CallWebhook>, IDisposable
{
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(30);

    // A redirect could carry the event to an address that the operator never named.
    private readonly HttpClient _client = new(new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(2) })
    {
        Timeout = TimeSpan.FromSeconds(10),
    };

    // A receiver that hangs is left alone for a while, or its calls would take every turn from the others.
    private readonly ConcurrentDictionary<string, DateTimeOffset> _restingUntil = [];

    public Task Consume(ConsumeContext<CallWebhook> context)
    {
        var call = context.Message;
        return settings.Receivers.TryGetValue(call.Receiver, out var receiver)
            ? redelivery.TryAsync(
                call.Sequence, $"webhook:{call.Receiver}", call.Failures, (raised, body) => PostAsync(call.Receiver, receiver, raised, body), call with { Failures = call.Failures + 1 })
            : Task.CompletedTask;
    }

    public void Dispose() => _client.Dispose();

    private async Task<string?> PostAsync(string name, WebhookReceiver receiver, CloudEvent raised, byte[] body)
    {
        if (_restingUntil.GetValueOrDefault(name) > DateTimeOffset.UtcNow)
        {
            return "it did not answer an earlier call in time";
        }

        var timestamp = DateTimeOffset.UtcNow.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        byte[] signed = [.. Encoding.UTF8.GetBytes($"{raised.Id}.{timestamp}."), .. body];
        using var request = new HttpRequestMessage(HttpMethod.Post, receiver.Url)
        {
            Content = new ByteArrayContent(body) { Headers = { ContentType = new(Redelivery.ContentType) } },
            Headers =
            {
                { "Webhook-Id", raised.Id },
                { "Webhook-Timestamp", timestamp },
                { "Webhook-Signature", "v1," + Convert.ToBase64String(HMACSHA256.HashData(Encoding.UTF8.GetBytes(receiver.Secret), signed)) },
            },
        };
        try
        {
            using var response = await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            return response.IsSuccessStatusCode ? null : $"it answered {(int)response.StatusCode}";
        }
        catch (HttpRequestException fault)
        {
            return fault.Message;
        }
        catch (TaskCanceledException)
        {
            _restingUntil[name] = DateTimeOffset.UtcNow + Rest;
            return "it did not answer in time";
        }
    }
}
