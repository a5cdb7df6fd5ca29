using Gamut.Contracts.V1;
using Gamut.Reports;
using Gamut.Storage;
using MassTransit;

namespace Gamut.Reporting;

internal sealed class RenderReportConsumer(Store store) : IConsumer<RenderReport>
{
    public Task Consume(ConsumeContext<RenderReport> context) => Rendition.RenderAsync(store, context.Message.RenditionId, (request, gamuts) =>
        GamutReport.Render(gamuts, Enum.Parse<ReportFormat>($"{request.Report}"), new ReportOptions { Kind = request.Kind, Intersection = request.Intersection }));
}
