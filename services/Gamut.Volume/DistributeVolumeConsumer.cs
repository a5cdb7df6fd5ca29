using System.Text.Json;
using Gamut.Analysis;
using Gamut.Contracts.V1;
using Gamut.Storage;
using MassTransit;

namespace Gamut.Volume;

/// <summary>Divides a gamut's volume by hue, lightness or chroma.</summary>
internal sealed class DistributeVolumeConsumer(Store store) : IConsumer<DistributeVolume>
{
    public Task Consume(ConsumeContext<DistributeVolume> context) => Rendition.RenderAsync(store, context.Message.RenditionId, (request, gamuts) =>
        JsonSerializer.SerializeToUtf8Bytes(VolumeDistribution.Of(gamuts[0], request.By, request.Step ?? VolumeDistribution.DefaultStep, request.Kind), GamutJson.Options));
}
