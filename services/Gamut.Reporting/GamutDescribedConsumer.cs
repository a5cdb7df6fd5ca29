using Gamut.Contracts.V1;
using Gamut.Storage;
using MassTransit;

namespace Gamut.Reporting;

internal sealed class ReportSettings
{
    /// <summary>The report to make for every upload. By default none: a report costs far more than its analysis, and most are never read.</summary>
    public ReportType? Prepare { get; set; }
}

/// <summary>Orders a report ahead of its first reader, where the operator wants that.</summary>
internal sealed class GamutDescribedConsumer(Store store, ReportSettings settings) : IConsumer<GamutDescribed>
{
    public Task Consume(ConsumeContext<GamutDescribed> context) =>
        settings.Prepare is { } type ? Rendition.RequestAsync(store, new RenditionRequest([context.Message.GamutId], Report: type)) : Task.CompletedTask;
}
