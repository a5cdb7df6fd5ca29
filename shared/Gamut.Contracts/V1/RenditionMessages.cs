namespace Gamut.Contracts.V1;

/// <summary>Asks for a file that is made from described gamuts, and kept for the next caller.</summary>
public interface IRenditionCommand
{
    string RenditionId { get; }
}

[DeliveredTo(Queues.Reporting)]
public sealed record RenderReport(string RenditionId) : IRenditionCommand;

[DeliveredTo(Queues.Volume)]
public sealed record DistributeVolume(string RenditionId) : IRenditionCommand;
