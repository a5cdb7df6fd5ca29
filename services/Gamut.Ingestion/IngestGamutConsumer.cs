using Gamut.Contracts.V1;
using Gamut.Storage;
using MassTransit;

namespace Gamut.Ingestion;

/// <summary>Recognises, parses and checks an upload, so that a bad file fails before it costs any more.</summary>
internal sealed class IngestGamutConsumer(Store store) : IConsumer<IngestGamut>
{
    public Task Consume(ConsumeContext<IngestGamut> context) => store.RunStageAsync(context.Message.GamutId, GamutStage.Ingestion, async gamut =>
        gamut with { SourceKind = (await store.OpenSourceAsync(gamut)).Kind });
}
