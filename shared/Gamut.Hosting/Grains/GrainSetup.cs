using System.Net;
using System.Net.Sockets;
using System.Reflection;
using Gamut.Colorimetry;
using Gamut.Contracts.V1;
using Gamut.Storage;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Serialization;
using StackExchange.Redis;

namespace Gamut.Hosting;

/// <summary>Orleans: one local silo, or with Redis a silo or a client of the cluster.</summary>
internal static class GrainSetup
{
    private static readonly TimeSpan CallLimit = TimeSpan.FromSeconds(10);

    public static void AddGrains(this PlatformBuilder platform)
    {
        if (!platform.CallsGrains)
        {
            return;
        }

        var redis = Redis(platform.Configuration.GetConnectionString("Redis"));
        var settings = platform.Settings<GrainSettings>("Grains");
        var address = redis is null ? IPAddress.Loopback : Advertised(settings.Address);
        platform.Services.AddSingleton<MeshCacheClient>().AddSingleton(outer => new GrainHost(
            platform.Grains is null && redis is null ? null : () => Build(outer, platform.Grains, redis, settings, address),
            outer.GetRequiredService<ILogger<GrainHost>>()));
        platform.Services.AddHostedService(outer => outer.GetRequiredService<GrainHost>());
        if (platform.Grains is not null && redis is not null)
        {
            platform.Services.AddHealthChecks().AddCheck<GrainHost>("silo");
        }
    }

    private static IHost Build(IServiceProvider outer, GrainClasses? grains, ConfigurationOptions? redis, GrainSettings settings, IPAddress address)
    {
        var host = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        host.Services.AddSingleton(outer.GetRequiredService<ILoggerFactory>()).AddSingleton(outer.GetRequiredService<Store>()).AddSingleton(settings)
            .AddSingleton<IHostLifetime, InnerLifetime>()
            .AddSerializer(serializer => serializer.AddAssembly(typeof(IMeshGrain).Assembly).AddAssembly(grains?.Assembly ?? typeof(IMeshGrain).Assembly));
        if (grains is null)
        {
            host.UseOrleansClient(client => client.UseRedisClustering(clustering => clustering.ConfigurationOptions = redis!).AddActivityPropagation()
                .Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = TimeSpan.FromSeconds(5))
                .Configure<ClientMessagingOptions>(messaging => messaging.ResponseTimeout = CallLimit)
                .UseConnectionRetryFilter(async (_, stopping) =>
                {
                    await Task.Delay(500, stopping);
                    return true;
                }));
        }
        else
        {
            grains.Add(host.Services);
            host.UseOrleans(silo => ConfigureSilo(silo, redis, settings, address));
        }

        host.Services.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = "gamut");
        return host.Build();
    }

    private static void ConfigureSilo(ISiloBuilder silo, ConfigurationOptions? redis, GrainSettings settings, IPAddress address)
    {
        if (redis is null)
        {
            // With no gateway port, since its only callers are in this process.
            silo.UseLocalhostClustering(PortOr(settings.SiloPort), gatewayPort: 0);
        }
        else
        {
            silo.UseRedisClustering(clustering => clustering.ConfigurationOptions = redis)
                .ConfigureEndpoints(address, PortOr(settings.SiloPort), PortOr(settings.GatewayPort));
        }

        silo.AddActivityPropagation()
            .Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = CallLimit)
            .Configure<GrainCollectionOptions>(collection => (collection.CollectionAge, collection.CollectionQuantum) = (settings.IdleTime, settings.IdleTime / 4));
    }

    private static int PortOr(int port)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return port > 0 ? port : ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static IPAddress Advertised(string setting) =>
        !IPAddress.TryParse(setting, out var address) ? throw new InvalidInputException($"Gamut__Grains__Address is \"{setting}\", which is not an IP address.")
        : address.Equals(IPAddress.Any) ? Dns.GetHostAddresses(Dns.GetHostName(), AddressFamily.InterNetwork)[0]
        : address;

    private static ConfigurationOptions? Redis(string? connectionString)
    {
        try
        {
            return string.IsNullOrEmpty(connectionString) ? null
                : connectionString.Contains("://", StringComparison.Ordinal) ? throw new ArgumentException("It is a URL.")
                : ConfigurationOptions.Parse(connectionString);
        }
        catch (ArgumentException)
        {
            throw new InvalidInputException("ConnectionStrings__Redis is not a Redis connection string, such as host:6379,password=secret.");
        }
    }

    /// <summary>Signals are the outer host's business.</summary>
    private sealed class InnerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

internal sealed record GrainClasses(Assembly Assembly, Action<IServiceCollection> Add);
