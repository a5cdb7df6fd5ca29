using System.ComponentModel.DataAnnotations;
using System.Runtime.Serialization;
using Gamut.Colorimetry;
using Gamut.Storage;
using MassTransit;
using MassTransit.Middleware;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Gamut.Hosting;

internal sealed class BusSettings
{
    /// <summary>How many messages of each queue a process handles at once.</summary>
    [Range(1, 256)]
    public int Concurrency { get; set; } = Math.Clamp(Environment.ProcessorCount, 2, 16);

    /// <summary>Further tries after a fault, the first after <see cref="RetryDelay"/> and each after three times as long as the last.</summary>
    [Range(0, 10)]
    public int Retries { get; set; } = 3;

    [Range(typeof(TimeSpan), "00:00:00", "00:01:00")]
    public TimeSpan RetryDelay { get; set; } = TimeSpan.FromSeconds(0.5);
}

/// <summary>Which bus this process has, and which queues it consumes.</summary>
internal sealed record BusShape(bool HasBroker, IReadOnlySet<string> Queues);

/// <summary>MassTransit on RabbitMQ's quorum queues, or in memory.</summary>
internal static class BusSetup
{
    public static void AddBus(this PlatformBuilder platform)
    {
        var settings = platform.Settings<BusSettings>("Bus");
        var broker = BrokerAddress(platform.Configuration.GetConnectionString("RabbitMQ"));
        var queues = platform.Subscriptions.ToLookup(subscription => subscription.Queue);

        // Hosted services stop in reverse: the ledger outlasts the consumers, and so records what they finished.
        platform.Services.AddSingleton(new BusShape(broker is not null, queues.Select(queue => queue.Key).ToHashSet()))
            .AddSingleton<Deliveries>()
            .AddSingleton<Ledger>().AddHostedService(services => services.GetRequiredService<Ledger>());
        platform.Services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            if (broker is null)
            {
                bus.UsingInMemory((services, memory) => AddEndpoints(memory, services, _ => { }));
                return;
            }

            bus.UsingRabbitMq((services, rabbit) =>
            {
                rabbit.Host(broker, host => host.Heartbeat(TimeSpan.FromSeconds(20)));

                // A service with no queue would connect only to publish, and so seem ready without a broker. This gives it a passing one.
                (rabbit.AutoStart, rabbit.Durable) = (queues.Count == 0, true);
                AddEndpoints(rabbit, services, endpoint => endpoint.SetQuorumQueue());
                DeclareQueuesOnPublish(rabbit);
            });
        });
        platform.Services.AddHostedService<Relay>();

        void AddEndpoints<TEndpoint>(IReceiveConfigurator<TEndpoint> bus, IServiceProvider services, Action<TEndpoint> configure)
            where TEndpoint : IReceiveEndpointConfigurator
        {
            foreach (var queue in queues)
            {
                bus.ReceiveEndpoint(queue.Key, endpoint =>
                {
                    configure(endpoint);
                    endpoint.PrefetchCount = settings.Concurrency;
                    endpoint.ConcurrentMessageLimit = settings.Concurrency;
                    endpoint.PublishFaults = false;
                    endpoint.ConfigureError(SetAsideOnlyTheUnreadable);
                    foreach (var subscription in queue)
                    {
                        subscription.Attach(endpoint, services);
                    }
                });
            }
        }
    }

    /// <summary>A service that has never started still finds its messages waiting.</summary>
    private static void DeclareQueuesOnPublish(IRabbitMqBusFactoryConfigurator rabbit)
    {
        foreach (var type in OwedMessage.Types.Values)
        {
            foreach (var queue in OwedMessage.QueuesOf(type))
            {
                rabbit.Publish(type, exchange => exchange.BindQueue(queue, queue, binding => binding.SetQuorumQueue()));
            }

            foreach (var marker in type.GetInterfaces().Where(marker => marker.Assembly == type.Assembly))
            {
                rabbit.Publish(marker, exchange => exchange.Exclude = true);
            }
        }
    }

    /// <summary><see cref="Deliveries"/> throws only when the process is stopping, and then the message goes back to its queue.</summary>
    private static void SetAsideOnlyTheUnreadable(IPipeConfigurator<ExceptionReceiveContext> errors)
    {
        errors.UseInlineFilter((context, next) =>
            context.Exception is SerializationException or System.Text.Json.JsonException ? next.Send(context) : Task.FromException(context.Exception));
        errors.UseFilter(new ErrorTransportFilter());
    }

    private static Uri? BrokerAddress(string? connectionString) =>
        string.IsNullOrEmpty(connectionString) ? null
        : Uri.TryCreate(connectionString, UriKind.Absolute, out var address) && address.Scheme is "amqp" or "amqps" ? address
        : throw new InvalidInputException("ConnectionStrings__RabbitMQ is not an AMQP address, such as amqp://user:password@host:5672.");
}
