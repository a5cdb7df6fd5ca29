using System.ComponentModel.DataAnnotations;
using Gamut.Colorimetry;
using Gamut.Storage;
using MassTransit;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Gamut.Hosting;

/// <summary>What services declare themselves to. Each gets a <see cref="Store"/>, and through its writes the bus.</summary>
internal sealed class PlatformBuilder
{
    private readonly Dictionary<Type, object> _settings = [];

    internal PlatformBuilder(WebApplicationBuilder web) => Web = web;

    public IServiceCollection Services => Web.Services;

    public IConfiguration Configuration => Web.Configuration;

    /// <summary>Where to listen when no address is set. A worker takes any free port.</summary>
    public string DefaultUrl { get; set; } = "http://127.0.0.1:0";

    internal WebApplicationBuilder Web { get; }

    internal List<Subscription> Subscriptions { get; } = [];

    internal GrainClasses? Grains { get; private set; }

    internal bool CallsGrains { get; private set; }

    /// <summary>Reads and checks the settings under <c>Gamut__SECTION__</c>, and offers them to constructors. A misspelt one stops the start.</summary>
    public T Settings<T>(string section)
        where T : class, new()
    {
        if (_settings.TryGetValue(typeof(T), out var known))
        {
            return (T)known;
        }

        var given = Configuration.GetSection($"Gamut:{section}");
        var names = typeof(T).GetProperties().Where(property => property.CanWrite).Select(property => property.Name).ToList();
        if (given.GetChildren().FirstOrDefault(child => !names.Contains(child.Key, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw new InvalidInputException($"Gamut__{section}__{unknown.Key} is not a setting. That section has {string.Join(", ", names)}.");
        }

        var read = new T();
        try
        {
            given.Bind(read, binder => binder.ErrorOnUnknownConfiguration = true);
            Validator.ValidateObject(read, new ValidationContext(read), validateAllProperties: true);
        }
        catch (Exception exception) when (exception is InvalidOperationException or ValidationException)
        {
            throw new InvalidInputException($"Gamut__{section}: {exception.Message}", exception);
        }

        _settings[typeof(T)] = read;
        Services.AddSingleton(read);
        return read;
    }

    /// <summary>
    /// Gives a queue's messages of one type to a consumer, of which there is one instance. It will see some messages twice.
    /// <see cref="InvalidInputException"/> fails the message's job; a store outage is waited out; other faults retry, then park.
    /// </summary>
    public void Consume<TMessage, TConsumer>(string queue)
        where TMessage : class
        where TConsumer : class, IConsumer<TMessage>
    {
        if (!OwedMessage.QueuesOf(typeof(TMessage)).Contains(queue))
        {
            throw new ArgumentException($"[DeliveredTo] on {typeof(TMessage).Name} must name {queue}.", nameof(queue));
        }

        Services.TryAddSingleton<TConsumer>();
        Subscriptions.Add(new Subscription(queue, (endpoint, services) => endpoint.Handler<TMessage>(context =>
            services.GetRequiredService<Deliveries>().HandleAsync(queue, context, services.GetRequiredService<TConsumer>()))));
    }

    /// <summary>Runs an Orleans silo in this process. Its grains get the store, logs, <see cref="GrainSettings"/> and what <paramref name="add"/> adds.</summary>
    public void HostGrains(System.Reflection.Assembly grains, Action<IServiceCollection> add) => (Grains, CallsGrains) = (new GrainClasses(grains, add), true);

    /// <summary>Offers <see cref="MeshCacheClient"/> to constructors.</summary>
    public void UseMeshCache() => CallsGrains = true;
}

internal sealed record Subscription(string Queue, Action<IReceiveEndpointConfigurator, IServiceProvider> Attach);
