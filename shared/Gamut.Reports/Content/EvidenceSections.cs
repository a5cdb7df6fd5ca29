using Gamut.Analysis;

namespace Gamut.Reports;

/// <summary>The checks and statements that let a reader trust the figures.</summary>
internal static class EvidenceSections
{
    public static Section MeshChecks(Selection gamuts) => new("Mesh checks",
    [
        new Table(
            [gamuts.Label, "Closed", "Euler number", "Faces", "Misoriented faces", "Volume", "Maximum error", "Solid angle", "Excess over 4π"],
            [
                .. gamuts.Gamuts.Select(gamut => (gamut.Name, Figures: BoundaryFigures.Of(gamut.Boundary(gamuts.Kind)))).Select(row => (Cell[])
                [
                    row.Name, row.Figures.Closed ? "yes" : "no", Cell.Whole(row.Figures.EulerNumber), Cell.Whole(row.Figures.FaceCount),
                    Cell.Whole(row.Figures.MisorientedFaces), Cell.Whole(row.Figures.Volume), Cell.Number(row.Figures.MaxError, "#,##0.0"),
                    Cell.Number(row.Figures.SolidAngle, "0.0000"), Cell.Number(row.Figures.SolidAngleExcess, "0.0000"),
                ]),
            ]),
        new Paragraph(
            "A sound boundary is closed, with an Euler number of 2. Folds show as misoriented faces, whose volume is the maximum error, and as a solid angle "
            + "above 4π steradians. Where the error passes 1 % of the volume, ISO/TS 18621-11 recommends another method.",
            Tone.Note),
    ]);

    public static Section Accuracy(Selection gamuts, bool withPlot)
    {
        List<Cell[]> rows = [.. gamuts.Gamuts.SelectMany(gamut => Tests(gamut).Select((test, index) => (Cell[])
        [
            index == 0 || !withPlot ? gamut.Name : "", test.Name, Cell.Whole(test.Of.Count),
            Cell.Number(test.Of.Median, "0.00"), Cell.Number(test.Of.P95, "0.00"), Cell.Number(test.Of.Max, "0.00"),
        ]))];
        return new("Profile accuracy", rows.Count == 0 ? [new Paragraph("None of these gamuts comes with a profile or a model whose accuracy could be tested.")] :
        [
            new Table(["Source", "Test", "Patches", "Median ΔE00", "95th percentile", "Maximum"], rows),
            new Paragraph(
                "The round trip is the test of ISO/TS 23564: in-gamut colours go to device values and back. A median under 1 and a maximum under 2 are typical, "
                + "which is guidance and not a limit. The forward and inverse models are tested against measurements. The first round trip and the inverse model "
                + "include colours beyond the ink limit, so large differences there need not be a fault.",
                Tone.Note),
            .. withPlot && gamuts.Gamuts.Any(AccuracyPlot.Suits) ? [new Picture(() => AccuracyPlot.Of(gamuts))] : Array.Empty<Block>(),
        ]);
    }

    public static Section Metadata(Selection gamuts) => new("Descriptions",
    [
        new Paragraph("What ISO/TS 18621-11, clause 7 asks a gamut description to state.", Tone.Note),
        .. gamuts.Gamuts.SelectMany(gamut => (Block[])[new Heading(gamut.Name), Table.OfFacts(Facts(gamut, gamuts.Kind))]),
    ]);

    private static IEnumerable<(string Name, DeltaEStatistics Of)> Tests(GamutDescription gamut)
    {
        var accuracy = gamut.Accuracy;
        (string Name, DeltaEStatistics? Of)[] tests =
        [
            ("Round trip", accuracy?.RoundTrip), ("First round trip", accuracy?.FirstRoundTrip),
            ("Forward model", accuracy?.Forward), ("Inverse model", accuracy?.Inverse), ("Model, on held-out patches", gamut.ModelError),
        ];
        return tests.Where(test => test.Of is not null)!;
    }

    private static IEnumerable<(string, string?)> Facts(GamutDescription gamut, GamutKind kind)
    {
        var mesh = gamut.Boundary(kind).Mesh;
        var missing = GamutMetadata.Fields.Where(field => gamut.MissingMetadata.Contains(field.Name)).Select(field => field.Label.ToLowerInvariant());
        return
        [
            .. GamutMetadata.Fields.Select(field => (field.Label, field.Get(gamut.Metadata) ?? (field.IsRequired ? "Not stated" : null))),
            ("Boundary reported", FormattableString.Invariant(
                $"{kind} gamut, {(gamut.MediaRelative ? "media-relative" : "absolute")}, with {mesh.Vertices.Length:N0} vertices and {mesh.Faces.Length:N0} faces")),
            ("Device gamut", BoundaryFigures.Of(gamut.Device).ToString()),
            ("Usable gamut", gamut.Usable is null ? null : BoundaryFigures.Of(gamut.Usable).ToString()),
            ("Lightest colour", mesh.Lightest.ToString()),
            ("Darkest colour", mesh.Darkest.ToString()),
            ("Procedure", MethodSection.Procedure(gamut)),
            ("Accuracy chart", gamut.Accuracy is { RoundTrip: not null } accuracy ? accuracy.Chart : null),
            ("Accuracy measurements", gamut.Accuracy?.Data),
            .. gamut.Notes.Concat(gamut.Accuracy?.Notes ?? []).Distinct().Select(note => ("Note", (string?)note)),
            ("Conformity", gamut.Conformity ?? "Not claimed: " + gamut switch
            {
                { OutsideStandard: true } => "the standard covers RGB and CMYK only.",
                { Estimate: true } => "the boundary is an estimate.",
                { Method: BoundaryMethod.Mesh } => "the mesh does not say how it was made.",
                _ => $"the description lacks the {string.Join(", ", missing)}.",
            }),
        ];
    }
}
