using System.Collections.Immutable;
using Gamut.Analysis;
using Gamut.Contracts.V1;
using Gamut.Geometry;

namespace Gamut.Storage;

/// <summary>A gamut as it stood when its comparison began.</summary>
/// <param name="Key">See <see cref="GamutKeys"/>.</param>
internal sealed record ComparedGamut(string Key, string Name, double Volume);

/// <param name="Result">The kind, warnings and notes, without pairs.</param>
internal sealed record ComparisonPlan(ComparisonResult Result, IReadOnlyList<ComparedGamut> Gamuts);

/// <summary>A comparison, worked out in blocks of pairs that any copy of the Intersection service can take.</summary>
internal sealed record ComparisonRecord : Job
{
    /// <summary>A block pairs this many gamuts with as many others, so that each mesh fetched serves a dozen pairs. Stored blocks depend on it.</summary>
    private const int BlockSide = 12;

    public static DocumentSet<ComparisonRecord> Set { get; } = Jobs.Set<ComparisonRecord>("comparisons");

    /// <summary>Ids of uploads, and names of references.</summary>
    public required IReadOnlyList<string> Gamuts { get; init; }

    /// <summary>The sites of the uploads, null for one that has none. A caller must see them all.</summary>
    public required IReadOnlyList<string?> Sites { get; init; }

    public GamutKind? Kind { get; init; }

    public IntersectionMethod Intersection { get; init; }

    public bool AgainstFirst { get; init; }

    /// <summary>Set once every gamut is ready.</summary>
    public ComparisonPlan? Plan { get; init; }

    /// <summary>The intersection volumes of each finished block.</summary>
    public ImmutableDictionary<int, double[]> Volumes { get; init; } = [];

    /// <summary>The pairs of each block, as positions in <see cref="Gamuts"/>.</summary>
    public IReadOnlyList<(int First, int Second)[]> Blocks() =>
    [
        .. from first in Enumerable.Range(0, AgainstFirst ? 1 : Gamuts.Count)
           from second in Enumerable.Range(first + 1, Gamuts.Count - first - 1)
           group (first, second) by (first / BlockSide, second / BlockSide) into block
           select block.ToArray(),
    ];

    /// <summary>What <c>gamut compare --json</c> prints. Null until it is ready.</summary>
    public ComparisonResult? Result() => Status != JobStatus.Ready ? null : Plan!.Result with
    {
        Pairs =
        [
            .. from pair in Blocks().SelectMany((block, index) => block.Zip(Volumes[index], (gamuts, volume) => (gamuts.First, gamuts.Second, Volume: volume)))
               orderby pair.First, pair.Second
               let first = Plan.Gamuts[pair.First]
               let second = Plan.Gamuts[pair.Second]
               select new GamutPair(first.Name, second.Name, first.Volume, second.Volume, pair.Volume),
        ],
    };

    public override IEnumerable<object> NextSteps() => Plan is null
        ? [new CompareGamuts(Id)]
        : Enumerable.Range(0, Blocks().Count).Where(block => !Volumes.ContainsKey(block)).Select(block => new IntersectBlock(Id, block));

    internal override object EndEvent() => new GamutsCompared(Id, Error);
}
