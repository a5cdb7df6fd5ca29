using Gamut.Analysis;
using Gamut.Contracts.V1;
using Gamut.Storage;
using MassTransit;

namespace Gamut.Volume;

/// <summary>Works out the volumes and their errors, which makes the upload ready.</summary>
internal sealed class MeasureGamutConsumer(Store store) : IConsumer<MeasureGamut>
{
    public Task Consume(ConsumeContext<MeasureGamut> context) => store.RunStageAsync(context.Message.GamutId, GamutStage.Volume, async gamut =>
        gamut with { Description = DescriptionSummary.Of(await store.ReadDescriptionAsync(gamut)) });
}
