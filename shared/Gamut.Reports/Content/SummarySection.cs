using Gamut.Analysis;
using Gamut.Geometry;
using static System.FormattableString;

namespace Gamut.Reports;

/// <summary>The answer: volumes in the standard's form, the comparison and the finding.</summary>
internal static class SummarySection
{
    public static Section Of(Selection gamuts, ComparisonTables comparisons) => new("Summary",
    [
        Volumes(gamuts),
        new Paragraph("Volumes are in cubic CIELAB units, with the maximum error in brackets. " + (gamuts.Kind == GamutKind.Usable
            ? "A usable gamut is what prints through the profile's separation, with its ink limit and black generation."
            : "A device gamut is all that the device can print, whatever the separation."), Tone.Note),
        .. gamuts.Gamuts.Count > 1 ? Comparison(gamuts, comparisons) : [new Paragraph(Portrait(gamuts.Series[0]), Tone.Finding)],
        .. comparisons.Warnings.Select(warning => new Paragraph($"Warning: {warning}", Tone.Warning)),
    ]);

    private static Table Volumes(Selection gamuts)
    {
        var figures = gamuts.Gamuts.Select(gamut => BoundaryFigures.Of(gamut.Boundary(gamuts.Kind))).ToArray();
        var columns = figures.Length > 1 ? 3 : 2;
        string[] header = [gamuts.Label, "Volume (maximum error)", "Relative size"];
        return new Table(header[..columns],
        [
            .. gamuts.Gamuts.Zip(figures, (gamut, own) => ((Cell[])
            [
                gamut.Name + (gamut.Estimate ? " (estimate)" : ""),
                own.ToString(),
                Cell.Percent(own.Volume / figures[0].Volume),
            ])[..columns]),
        ]);
    }

    private static Block[] Comparison(Selection gamuts, ComparisonTables comparisons) =>
    [
        new Heading($"Against {gamuts.Gamuts[0].Name}"),
        comparisons.Against(0),
        new Paragraph(
            "Coverage is the share of this reference that a gamut reaches, and reverse coverage the share of the gamut that the reference reaches. "
            + "The gamut comparison index (GCI) is 1 for identical gamuts. The voxel figures are those of ISO/TS 18621-11, and approximate the exact ones.",
            Tone.Note),
        new Heading(gamuts.Shortfalls.Count > 1 ? "Findings" : "Finding"),
        .. gamuts.Shortfalls.Select(shortfall => new Paragraph(shortfall.Finding, Tone.Finding)),
    ];

    /// <summary>With nothing to compare it with, the finding says where a gamut's own volume lies.</summary>
    private static string Portrait(Series gamut)
    {
        var bins = gamut.Region.Bins(DistributionAxis.Lightness, 0.5);
        double total = bins.Sum(bin => bin.Volume), below = 0;
        var median = bins.First(bin => (below += bin.Volume) >= total / 2);
        var peak = gamut.Corners.MaxBy(color => color.Chroma);
        return Invariant($"{gamut.Name} runs from L* {gamut.Mesh.Darkest.L:0.0} to {gamut.Mesh.Lightest.L:0.0}, and half of its volume is darker than L* {(median.From + median.To) / 2:0}. ")
            + Invariant($"Its highest chroma is {peak.Chroma:0.0}, at hue {peak.Hue:0}° and L* {peak.L:0}.");
    }
}
