using System.Diagnostics.Metrics;
using Gamut.Analysis;
using Gamut.Contracts.V1;

namespace Gamut.Storage;

/// <summary>The changes of state that all jobs share. They make consumers idempotent: only a pending job changes.</summary>
internal static class Jobs
{
    private static readonly Counter<long> Ended = Store.Meter.CreateCounter<long>("gamut.jobs", description: "Jobs that ended, by kind and status.");

    public static Task<long> CountPendingAsync<T>(this Store store, DocumentSet<T> set)
        where T : Job => store.CountAsync(set, new Query().Where("status", Spelling.Of(JobStatus.Pending)));

    /// <summary>As <see cref="Store.UpdateAsync"/>, for a job that is still pending. A change that ends it also owes its event.</summary>
    public static async Task AdvanceAsync<T>(this Store store, DocumentSet<T> set, string id, Func<T, Change<T>?> decide)
        where T : Job
    {
        var (job, changed) = await store.UpdateAsync(set, id, current => current is { Status: JobStatus.Pending } ? Announced(decide(current)) : null);
        if (changed && job!.Status != JobStatus.Pending)
        {
            Ended.Add(1, new("kind", set.Name.TrimEnd('s')), new("status", Spelling.Of(job.Status)));
        }
    }

    internal static DocumentSet<T> Set<T>(string name)
        where T : Job => new DocumentSet<T>(name, job => job.Id)
        .Key("status", job => Spelling.Of(job.Status)).Key("createdAt", job => job.CreatedAt).Index("status", "createdAt");

    internal static bool IsStep(object message) => message is IGamutCommand or IComparisonCommand or IRenditionCommand;

    /// <summary>Fails the job that a message is a step of, if it is one.</summary>
    internal static Task FailAsync(Store store, object message, string reason, bool parked)
    {
        return message switch
        {
            IGamutCommand step => Fail(GamutRecord.Set, step.GamutId),
            IComparisonCommand step => Fail(ComparisonRecord.Set, step.ComparisonId),
            IRenditionCommand step => Fail(Rendition.Set, step.RenditionId),
            _ => Task.CompletedTask,
        };

        Task Fail<T>(DocumentSet<T> set, string id)
            where T : Job => store.AdvanceAsync(set, id, job => new(job with { Status = JobStatus.Failed, Error = reason, Parked = parked }));
    }

    internal static Task ReopenAsync(Store store, object message)
    {
        return message switch
        {
            IGamutCommand step => Reopen(GamutRecord.Set, step.GamutId),
            IComparisonCommand step => Reopen(ComparisonRecord.Set, step.ComparisonId),
            IRenditionCommand step => Reopen(Rendition.Set, step.RenditionId),
            _ => Task.CompletedTask,
        };

        Task Reopen<T>(DocumentSet<T> set, string id)
            where T : Job => store.UpdateAsync(set, id, job => job is { Parked: true } ? Reopened(job) : null);
    }

    /// <summary>Pending again, and owing every step that was dropped while it stood failed.</summary>
    private static Change<T> Reopened<T>(T job)
        where T : Job => new(job with { Status = JobStatus.Pending, Error = null, Parked = false, EndedAt = null }, [.. job.NextSteps()]);

    private static Change<T>? Announced<T>(Change<T>? change)
        where T : Job => change is null or { Document.Status: JobStatus.Pending }
        ? change
        : new(change.Document with { EndedAt = DateTimeOffset.UtcNow }, change.Document.EndEvent() is { } ended ? [.. change.Messages, ended] : change.Messages);
}
