using Gamut.Geometry;

namespace Gamut.Reports;

/// <summary>What a report says, and in what order: the answer, the plots, then the evidence.</summary>
internal static class ReportContent
{
    private const int LongestTitle = 200;

    public static Document Of(Selection gamuts, ReportFormat format, ReportOptions options)
    {
        var comparisons = new ComparisonTables(gamuts, options.Intersection, repeatsNames: format == ReportFormat.Xlsx);
        var hasPlots = format != ReportFormat.Xlsx;
        Section[] sections =
        [
            SummarySection.Of(gamuts, comparisons),
            .. hasPlots ? Plots(gamuts, format) : [],
            new("Other pairs", comparisons.AmongOthers()),
            .. hasPlots ? [] : DataSheets.Of(gamuts),
            EvidenceSections.MeshChecks(gamuts),
            EvidenceSections.Accuracy(gamuts, hasPlots),
            EvidenceSections.Metadata(gamuts),
            MethodSection.Of(gamuts, options.Intersection),
        ];
        var title = string.IsNullOrWhiteSpace(options.Title) ? "Colour gamut report" : PlainText.Shorten(options.Title, LongestTitle);
        var subject = gamuts.Gamuts switch
        {
            [var only] => only.Name,
            [var first, var second] => $"{second.Name} against {first.Name}",
            var all => $"{all.Count - 1} gamuts against {all[0].Name}",
        };
        var created = (options.Created ?? DateTimeOffset.UtcNow).UtcDateTime;
        return new Document(
            title, FormattableString.Invariant($"{subject} · {created:d MMMM yyyy, HH:mm} UTC"), [.. sections.Where(section => section.Blocks.Count > 0)]);
    }

    private static Section[] Plots(Selection gamuts, ReportFormat format) =>
    [
        new("Overview",
        [
            format == ReportFormat.Html ? new Viewer(GamutView.Data(gamuts)) : new Picture(() => SurfacePlot.Of(gamuts)),
            .. gamuts.Gamuts.Count > 1 ? [new Picture(() => ShortfallPlot.Of(gamuts))] : Array.Empty<Block>(),
            new Picture(() => RingsPlot.Of(gamuts)),
        ]),
        new("Distribution", [.. Enum.GetValues<DistributionAxis>().Select(axis => new Picture(() => DistributionPlot.Of(gamuts, axis, height: 245)))]),
        new("Outlines",
        [
            new Picture(() => OutlinePlots.Projections(gamuts, PlotType.ProjectionAb)),
            new Picture(() => OutlinePlots.Projections(gamuts, PlotType.ProjectionLa, PlotType.ProjectionLb)),
            new Picture(() => OutlinePlots.AtLightness(gamuts, 25, 40, 60, 80)),
            new Picture(() => OutlinePlots.AtHue(gamuts, 0, 45, 90, 135)),
        ]),
        new("Maximum chroma", [new Picture(() => ChromaPlots.Contours(gamuts)), new Picture(() => ChromaPlots.Mountains(gamuts, step: 4))]),
    ];
}
