using System.Diagnostics.Metrics;
using Gamut.Analysis;
using Gamut.Contracts.V1;
using Gamut.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Gamut.Hosting;

/// <summary>Fetches boundaries from the gamuts' grains. When no silo answers it reads the store, and says so in the log and the metrics.</summary>
internal sealed partial class MeshCacheClient(IServiceProvider services, Store store, ILogger<MeshCacheClient> log)
{
    private static readonly Counter<long> Requests =
        Telemetry.Meter.CreateCounter<long>("gamut.mesh_cache.requests", description: "Requests for a gamut's meshes: hit, miss, or bypassed.");

    private readonly GrainHost _host = services.GetRequiredService<GrainHost>();

    /// <summary>Counts a request, for the grain that answers it.</summary>
    public static void Count(string result) => Requests.Add(1, new KeyValuePair<string, object?>("result", result));

    /// <summary>The description as it was analysed, with its prepared meshes. Metadata that was completed later is only in the store.</summary>
    /// <param name="key">See <see cref="GamutKeys"/>.</param>
    public async Task<GamutDescription> DescriptionAsync(string key) => (await FetchAsync(key)).Unpack();

    private async Task<CachedGamut> FetchAsync(string key)
    {
        try
        {
            if (await _host.GrainsAsync() is { } grains)
            {
                return await grains.GetGrain<IMeshGrain>(key).GetAsync();
            }
        }
        catch (Exception exception)
        {
            // If the gamut or the store is at fault, the read below throws that in its own type.
            LogBypassed(key, exception.Message);
        }

        Count("bypassed");
        return new CachedGamut { Packed = await store.ReadPackedAsync(key) };
    }

    [LoggerMessage(LogLevel.Warning, "The mesh cache did not give {GamutKey}, so it is read from the store: {Reason}")]
    private partial void LogBypassed(string gamutKey, string reason);
}
