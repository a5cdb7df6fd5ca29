using Gamut.Storage;
using Microsoft.AspNetCore.Http;

namespace Gamut.Gateway;

/// <summary>The only way in which routes fetch a gamut by id, so that none can forget the caller's sites.</summary>
internal static class GamutAccess
{
    public static async Task<GamutRecord?> FindVisibleAsync(this Store store, Caller caller, string id) =>
        await store.FindAsync(GamutRecord.Set, id) is { } gamut && caller.Sees(gamut.Site) ? gamut : null;

    public static async Task<GamutRecord> GamutAsync(this Store store, Caller caller, string id) =>
        await store.FindVisibleAsync(caller, id) ?? throw ApiException.NotFound("gamut", id);

    public static T Ready<T>(this T job)
        where T : Job => job.Status == JobStatus.Ready
        ? job
        : throw new ApiException(StatusCodes.Status409Conflict, job.Status == JobStatus.Pending ? "It is still pending. Ask again when it is ready." : $"It failed: {job.Error}");
}
