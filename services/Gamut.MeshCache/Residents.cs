using Gamut.Hosting;

namespace Gamut.MeshCache;

/// <summary>The grains of this silo that hold meshes, in order of last use. It keeps memory level however many gamuts are compared.</summary>
internal sealed class Residents
{
    private readonly OrderedDictionary<IGrainContext, bool> grains = [];
    private readonly int capacity;

    public Residents(GrainSettings settings)
    {
        capacity = settings.Capacity;
        Telemetry.Meter.CreateObservableGauge("gamut.mesh_cache.gamuts", () => grains.Count, description: "Gamuts whose meshes this silo holds.");
    }

    public void Touch(IGrainContext grain)
    {
        IGrainContext? oldest = null;
        lock (grains)
        {
            grains.Remove(grain);
            grains.Add(grain, true);
            if (grains.Count > capacity)
            {
                oldest = grains.GetAt(0).Key;
                grains.RemoveAt(0);
            }
        }

        oldest?.Deactivate(new DeactivationReason(DeactivationReasonCode.ApplicationRequested, "The silo is at its capacity."));
    }

    public void Remove(IGrainContext grain)
    {
        lock (grains)
        {
            grains.Remove(grain);
        }
    }
}
