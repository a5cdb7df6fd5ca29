using Gamut.Analysis;
using Gamut.Contracts.V1;
using Gamut.Storage;
using MassTransit;

namespace Gamut.Conversion;

/// <summary>Turns a profile or measurements into boundaries, and tests a profile's accuracy.</summary>
internal sealed class ConvertGamutConsumer(Store store) : IConsumer<ConvertGamut>
{
    public Task Consume(ConsumeContext<ConvertGamut> context) => store.RunStageAsync(context.Message.GamutId, GamutStage.Conversion, async gamut =>
        gamut with { PackedFile = await store.PutFileAsync(PackedDescription.Write((await store.OpenSourceAsync(gamut)).Build())) });
}
