namespace Gamut.Storage;

internal enum JobStatus
{
    Pending,
    Ready,
    Failed,
}

/// <summary>Work that was accepted, and that ends once: as ready, or as failed with a reason.</summary>
internal abstract record Job
{
    public required string Id { get; init; }

    public JobStatus Status { get; init; }

    public string? Error { get; init; }

    /// <summary>It failed because a message was parked, so a replay reopens it.</summary>
    public bool Parked { get; init; }

    public DateTimeOffset CreatedAt { get; init; } = DateTimeOffset.UtcNow;

    public DateTimeOffset? EndedAt { get; init; }

    /// <summary>A hash of the request, which tells a repeat from another request with the same idempotency key.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>The commands that take it on from where it stands.</summary>
    public abstract IEnumerable<object> NextSteps();

    /// <summary>What it announces when it ends.</summary>
    internal abstract object? EndEvent();
}
