namespace Gamut.Contracts.V1;

/// <summary>A step in one comparison.</summary>
public interface IComparisonCommand
{
    string ComparisonId { get; }
}

[DeliveredTo(Queues.Intersection)]
public sealed record CompareGamuts(string ComparisonId) : IComparisonCommand;

/// <summary>Works out one block of a comparison's pairs.</summary>
[DeliveredTo(Queues.Intersection)]
public sealed record IntersectBlock(string ComparisonId, int Block) : IComparisonCommand;

/// <summary>A comparison ended: as failed when there is an <paramref name="Error"/>, else as ready.</summary>
[DeliveredTo]
public sealed record GamutsCompared(string ComparisonId, string? Error);
