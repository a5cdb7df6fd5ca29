using System.Text.Json;
using Gamut.Storage;
using Microsoft.AspNetCore.Http;

namespace Gamut.Gateway;

/// <summary>The answer to a POST that starts a job.</summary>
internal sealed record AcceptedJob(string Id, JobStatus Status);

/// <summary>Stores a new job before it is acknowledged, and only once for one <c>Idempotency-Key</c>.</summary>
internal static class Submission
{
    public const string KeyHeader = "Idempotency-Key";

    /// <param name="request">Whatever makes two requests the same, as something that can be written as JSON.</param>
    /// <param name="create">Makes the job, given its id. It is not called for a repeat.</param>
    public static async Task<AcceptedJob> AcceptAsync<T>(
        Store store, DocumentSet<T> set, Limits limits, Caller caller, string? key, object request, Func<string, Task<T>> create)
        where T : Job
    {
        key = Arguments.Label(KeyHeader, key);
        var id = key is null ? Guid.CreateVersion7().ToString("N") : Hash(new[] { set.Name, caller.Id, key })[..32];
        var fingerprint = key is null ? null : Hash(request);
        if (key is null || await store.FindAsync(set, id) is null)
        {
            limits.CheckBacklog(await store.CountPendingAsync(set), set.Name);
            var job = await create(id) with { Fingerprint = fingerprint };
            if (await store.InsertAsync(set, job, [.. job.NextSteps()]))
            {
                return new AcceptedJob(id, job.Status);
            }
        }

        var first = (await store.FindAsync(set, id))!;
        return first.Fingerprint == fingerprint
            ? new AcceptedJob(id, first.Status)
            : throw new ApiException(StatusCodes.Status422UnprocessableEntity, $"This {KeyHeader} was used before, for a different request.");
    }

    private static string Hash(object value) => Store.HashOf(JsonSerializer.SerializeToUtf8Bytes(value, StoreJson.Options));
}
