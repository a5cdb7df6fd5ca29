namespace Gamut.Contracts.V1;

/// <summary>A step in the analysis of one upload.</summary>
public interface IGamutCommand
{
    string GamutId { get; }
}

[DeliveredTo(Queues.Ingestion)]
public sealed record IngestGamut(string GamutId) : IGamutCommand;

[DeliveredTo(Queues.Conversion)]
public sealed record ConvertGamut(string GamutId) : IGamutCommand;

[DeliveredTo(Queues.Validation)]
public sealed record ValidateGamut(string GamutId) : IGamutCommand;

[DeliveredTo(Queues.Volume)]
public sealed record MeasureGamut(string GamutId) : IGamutCommand;

/// <summary>An upload became ready.</summary>
[DeliveredTo(Queues.Reporting, Queues.Monitoring)]
public sealed record GamutDescribed(string GamutId, string? Site, string? Track, string? JobId);

/// <summary>An upload ended as failed.</summary>
[DeliveredTo(Queues.Monitoring)]
public sealed record AnalysisFailed(string GamutId, string? Site, string? Track, string? JobId, string Reason);
