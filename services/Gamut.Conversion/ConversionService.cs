using Gamut.Contracts;
using Gamut.Contracts.V1;
using Gamut.Hosting;

namespace Gamut.Conversion;

internal sealed class ConversionService : IPlatformService
{
    public void Add(PlatformBuilder platform) => platform.Consume<ConvertGamut, ConvertGamutConsumer>(Queues.Conversion);
}
