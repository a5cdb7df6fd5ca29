using Gamut.Contracts;
using Gamut.Contracts.V1;
using Gamut.Hosting;

namespace Gamut.Ingestion;

public sealed class IngestionService : IPlatformService
{
    public void Add(PlatformBuilder platform) => platform.Consume<IngestGamut, IngestGamutConsumer>(Queues.Ingestion);
}
