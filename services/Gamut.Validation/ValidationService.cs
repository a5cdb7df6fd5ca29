using Gamut.Contracts;
using Gamut.Contracts.V1;
using Gamut.Hosting;

namespace Gamut.Validation;

public sealed class ValidationService : IPlatformService
{
    public void Add(PlatformBuilder platform) => platform.Consume<ValidateGamut, ValidateGamutConsumer>(Queues.Validation);
}
