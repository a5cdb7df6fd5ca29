using Gamut.Contracts.V1;
using Gamut.Hosting;
using Gamut.Storage;
using MassTransit;

namespace Gamut.Intersection;

/// <summary>Intersects one block's pairs, with meshes from their grains. The last block to finish makes the comparison ready.</summary>
internal sealed class IntersectBlockConsumer(Store store, MeshCacheClient cache) : IConsumer<IntersectBlock>
{
    public async Task Consume(ConsumeContext<IntersectBlock> context)
    {
        var (id, block) = context.Message;
        if (await store.FindAsync(ComparisonRecord.Set, id) is not { Status: JobStatus.Pending, Plan: { } plan } comparison || comparison.Volumes.ContainsKey(block))
        {
            return;
        }

        var blocks = comparison.Blocks();
        var needed = blocks[block].SelectMany(pair => new[] { pair.First, pair.Second }).Distinct().ToList();
        var gamuts = await Task.WhenAll(needed.Select(gamut => cache.DescriptionAsync(plan.Gamuts[gamut].Key)));
        var meshes = needed.Zip(gamuts).ToDictionary(each => each.First, each => each.Second.Boundary(plan.Result.Kind).Prepared);
        var volumes = Array.ConvertAll(blocks[block], pair => Geometry.Intersection.Volume(meshes[pair.First], meshes[pair.Second], comparison.Intersection));

        await store.AdvanceAsync(ComparisonRecord.Set, id, current => current.Volumes.ContainsKey(block) ? null : new(current with
        {
            Volumes = current.Volumes.Add(block, volumes),
            Status = current.Volumes.Count + 1 == blocks.Count ? JobStatus.Ready : JobStatus.Pending,
        }));
    }
}
