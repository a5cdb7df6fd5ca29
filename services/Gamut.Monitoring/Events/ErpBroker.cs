using System.Net.Sockets;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Gamut.Monitoring;

/// <summary>The plain AMQP side of the broker, which an ERP uses without MassTransit. A lost connection is opened again at the next use.</summary>
internal sealed class ErpBroker(string? address) : IAsyncDisposable
{
    public const string Exchange = "gamut.events";

    // A broker that is short of disk or memory holds a publish without refusing it.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);
    private readonly SemaphoreSlim _opening = new(1);
    private IConnection? _connection;
    private IChannel? _channel;

    public bool IsConfigured => !string.IsNullOrEmpty(address);

    public static bool IsOutage(Exception fault) =>
        fault is RabbitMQClientException or IOException or SocketException or OperationCanceledException or ObjectDisposedException or TimeoutException;

    /// <summary>An open channel with publisher confirms, on which the exchange has been declared.</summary>
    public async Task<IChannel> ChannelAsync(CancellationToken cancellation)
    {
        await _opening.WaitAsync(cancellation);
        try
        {
            if (_channel is not { IsOpen: true })
            {
                await CloseAsync();
                var factory = new ConnectionFactory { Uri = new Uri(address!), AutomaticRecoveryEnabled = false, RequestedHeartbeat = TimeSpan.FromSeconds(20) };

                // To this client a bare slash names the empty virtual host; to the bus, and to people, it is the default one.
                factory.VirtualHost = factory.VirtualHost.Length == 0 ? "/" : factory.VirtualHost;
                _connection = await factory.CreateConnectionAsync("gamut-erp", cancellation);
                var channel = await _connection.CreateChannelAsync(new CreateChannelOptions(true, true), cancellation);
                await channel.ExchangeDeclareAsync(Exchange, ExchangeType.Topic, durable: true, cancellationToken: cancellation);
                _channel = channel;
            }

            return _channel;
        }
        finally
        {
            _opening.Release();
        }
    }

    /// <summary>Null once the broker has confirmed the message, else the reason why it has not.</summary>
    public async Task<string?> TryPublishAsync(string exchange, string routingKey, BasicProperties properties, byte[] body)
    {
        using var limit = new CancellationTokenSource(Patience);
        try
        {
            await (await ChannelAsync(limit.Token)).BasicPublishAsync(exchange, routingKey, mandatory: false, properties, body, limit.Token);
            return null;
        }
        catch (Exception fault) when (IsOutage(fault))
        {
            return fault.Message;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await CloseAsync();
        _opening.Dispose();
    }

    private async Task CloseAsync()
    {
        if (_connection is { } connection)
        {
            (_connection, _channel) = (null, null);
            await connection.AbortAsync(TimeSpan.FromSeconds(2));
            await connection.DisposeAsync();
        }
    }
}
