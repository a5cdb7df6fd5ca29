using System.Runtime.ExceptionServices;
using Gamut.Colorimetry;
using Gamut.Geometry;

namespace Gamut.Analysis;

/// <summary>Compares gamuts pair by pair (ISO/TS 18621-11, clause 6).</summary>
public static class GamutComparison
{
    /// <summary>Compares each gamut with every later one, on all cores.</summary>
    /// <param name="progress">Called from any thread, with the pairs done and their total.</param>
    /// <exception cref="InvalidInputException">A gamut lacks the kind that is asked for.</exception>
    public static ComparisonResult Of(IReadOnlyList<GamutDescription> gamuts, ComparisonOptions? options = null, Action<int, int>? progress = null)
    {
        options ??= new ComparisonOptions();
        var plan = WithoutPairs(gamuts, KindFor(gamuts, options.Kind), options.Intersection);
        var indices = new List<int>();
        for (var first = 0; first < (options.AgainstFirst ? 1 : gamuts.Count); first++)
        {
            for (var second = first + 1; second < gamuts.Count; second++)
            {
                indices.Add(first);
                indices.Add(second);
            }
        }

        var pairs = new GamutPair[indices.Count / 2];
        var done = 0;
        if (pairs.Length == 1)
        {
            Compare(0);
        }
        else
        {
            InParallel(pairs.Length, Compare);
        }

        return plan with { Pairs = pairs };

        void Compare(int pair)
        {
            GamutDescription first = gamuts[indices[2 * pair]], second = gamuts[indices[2 * pair + 1]];
            pairs[pair] = GamutPair.Of(first.Name, first.Boundary(plan.Kind).Prepared, second.Name, second.Boundary(plan.Kind).Prepared, plan.Intersection);
            progress?.Invoke(Interlocked.Increment(ref done), pairs.Length);
        }
    }

    /// <summary>A result with its kind, warnings and notes but no pairs yet, for a caller that works them out with <see cref="GamutPair.Of"/>.</summary>
    /// <exception cref="InvalidInputException">A gamut lacks the kind that is asked for.</exception>
    public static ComparisonResult Plan(IReadOnlyList<DescriptionSummary> gamuts, GamutKind? kind, IntersectionMethod intersection) =>
        WithoutPairs(gamuts, Settle(kind, gamuts.FirstOrDefault(gamut => gamut.Usable is null)), intersection);

    /// <summary>The kind that is asked for; else usable when every gamut has a usable boundary, else device.</summary>
    /// <exception cref="InvalidInputException">A gamut lacks the kind that is asked for.</exception>
    public static GamutKind KindFor(IEnumerable<GamutDescription> gamuts, GamutKind? kind = null) =>
        Settle(kind, gamuts.FirstOrDefault(gamut => gamut.Usable is null));

    /// <summary>The ways in which the gamuts' colours are not like for like, in words.</summary>
    public static IReadOnlyList<string> Mismatches(IReadOnlyList<GamutFacts> gamuts) => new[]
    {
        Difference(gamuts, "measurement conditions", gamut => gamut.Metadata.MeasurementCondition),
        Difference(gamuts, "observers", gamut => (gamut.Metadata.Observer ?? "2") + "°"),
        Difference(gamuts, "illuminants", gamut => gamut.Metadata.Illuminant ?? "D50"),
        Difference(gamuts, "white scalings", gamut => gamut.MediaRelative ? "media-relative" : "absolute"),
    }.OfType<string>().ToArray();

    private static GamutKind Settle(GamutKind? kind, GamutFacts? withoutUsable) =>
        withoutUsable is null ? kind ?? GamutKind.Usable
        : kind == GamutKind.Usable ? throw GamutDescription.NoUsableGamut(withoutUsable.Name)
        : GamutKind.Device;

    private static ComparisonResult WithoutPairs(IReadOnlyList<GamutFacts> gamuts, GamutKind kind, IntersectionMethod intersection)
    {
        string?[] notes =
        [
            Difference(gamuts, "boundary methods", gamut => Spelling.Of(gamut.Method)),
            intersection == IntersectionMethod.Exact
                ? "The exact intersection is the figure that the voxel and triangulated methods approximate; it is not itself a procedure of ISO/TS 18621-11, 5.3.1."
                : null,
        ];
        var unlike = Mismatches(gamuts).Select(mismatch => mismatch + " Part of the difference between them comes from that alone.");
        var own = gamuts.SelectMany(gamut => gamut.Warnings.Select(warning => warning.StartsWith(gamut.Name, StringComparison.Ordinal) ? warning : $"{gamut.Name}: {warning}"));
        return new ComparisonResult(kind, intersection, unlike.Concat(own).Distinct().ToArray(), notes.OfType<string>().ToArray(), []);
    }

    private static string? Difference(IReadOnlyList<GamutFacts> gamuts, string what, Func<GamutFacts, string?> valueOf)
    {
        var groups = gamuts.Where(gamut => valueOf(gamut) is not null).GroupBy(valueOf).ToArray();
        return groups.Length < 2 ? null : $"The gamuts have different {what}: " + string.Join(", ", groups.Select(group =>
            $"{group.Key} ({group.First().Name}{(group.Count() > 1 ? $" and {group.Count() - 1} more" : "")})")) + ".";
    }

    private static void InParallel(int count, Action<int> work)
    {
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, work);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}
