using Gamut.Analysis;
using Gamut.Geometry;
using static System.FormattableString;

namespace Gamut.Reports;

/// <summary>How the figures were made, by what, and from which files.</summary>
internal static class MethodSection
{
    public static Section Of(Selection gamuts, IntersectionMethod intersection) => new("Method",
    [
        Table.OfFacts(
        [
            ("Tool", GamutReport.Tool),
            ("Volume", "The signed sum of the tetrahedra between each face and a point midway between white and black (ISO/TS 18621-11, 5.2)."),
            ("Intersection", gamuts.Gamuts.Count == 1 ? null
                : "Voxel counts the whole-numbered CIELAB points inside both gamuts (5.3.1.2). "
                + (intersection == IntersectionMethod.Triangulated ? "Triangulated builds the shared surface from the points where the two cross (5.3.1.1). " : "")
                + "Exact is the true volume common to the two polyhedra: the figure that the standard's methods approximate, and not itself a procedure of 5.3.1."),
            ("Comparison", gamuts.Gamuts.Count == 1 ? null
                : "With volumes V1 and V2 and shared volume Vi, coverage is Vi / V1, out of gamut is 1 − Vi / V1, and GCI is Vi² / (V1 × V2) (clause 6)."),
            ("Like for like", gamuts.Gamuts.DistinctBy(gamut => gamut.Method).Count() == 1 ? null
                : "The boundaries come from different procedures, which accounts for part of the difference between them."),
            ("Distribution", "The volume distribution and maximum chroma of Reel and Penrod. Each bin is cut exactly from the boundary, as is the shortfall."),
            ("Interpretation", "The CMYK boundary target, the choice of the lightest and darkest vertices as white and black, the maximum error, media-relative scaling "
                + "and the forward and inverse accuracy tests are this tool's reading of parts of the standards that were not available to it."),
            ("Limits", "A gamut boundary does not decide whether one particular colour can be printed (6.1). Colours in the plots are only a guide."),
        ]),
        new Heading("Input files, with their SHA-256"),
        Table.OfFacts(gamuts.Gamuts.SelectMany(gamut => (IEnumerable<(string, string?)>)
        [
            (gamut.Name, Input(gamut.Source, gamut.Name) ?? "Not recorded"),
            ($"Baseline of {gamut.Name}", Input(gamut.Baseline, gamut.Name)),
        ])),
    ]);

    public static string Procedure(GamutDescription gamut) => string.Concat(
        gamut.Method switch
        {
            BoundaryMethod.Profile => "Through an ICC profile (4.4.2)",
            BoundaryMethod.Model => gamut.Estimate ? "Estimated by correcting a baseline profile" : "Through a characterization model (4.4.3)",
            BoundaryMethod.Target => "From the printed and measured boundary target (4.4.4)",
            BoundaryMethod.AlphaShape => "From characterization data (4.4.5)",
            _ => "Read from a mesh file",
        },
        gamut.Patches is { } patches ? Invariant($"; {patches:N0} patches") : "",
        gamut.Target is { } target ? $"; boundary target {target}" : "",
        gamut.AlphaRadius is { } radius ? Invariant($"; alpha shape of radius {radius:0.###}") : "");

    private static string? Input(InputFile? file, string name) =>
        file is null ? null : (file.Sha256 ?? "Not recorded") + (file.FileName == name ? "" : $" ({file.FileName})");
}
