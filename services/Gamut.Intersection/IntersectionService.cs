using Gamut.Contracts;
using Gamut.Contracts.V1;
using Gamut.Hosting;

namespace Gamut.Intersection;

internal sealed class IntersectionService : IPlatformService
{
    public void Add(PlatformBuilder platform)
    {
        platform.UseMeshCache();
        platform.Consume<CompareGamuts, CompareGamutsConsumer>(Queues.Intersection);
        platform.Consume<IntersectBlock, IntersectBlockConsumer>(Queues.Intersection);
    }
}
