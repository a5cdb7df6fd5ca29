using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;

namespace Gamut.Gateway;

/// <summary>
/// Limits attempts to sign in. Behind a proxy everyone has the proxy's address, so each address that it forwards has an allowance of its own.
/// Anyone can write that header, so the connecting address has a larger allowance over them all.
/// </summary>
internal sealed class SignInLimiter(WebSettings settings) : IDisposable
{
    private const int ForwardedAllowances = 20;

    private readonly PartitionedRateLimiter<string> _clients = PerMinute(settings.SignInsPerMinute);
    private readonly PartitionedRateLimiter<string> _peers = PerMinute(settings.SignInsPerMinute * ForwardedAllowances);

    public void Count(HttpContext context)
    {
        var peer = $"{context.Connection.RemoteIpAddress}";
        var forwarded = context.Request.Headers["X-Forwarded-For"].ToString().Split(',')[^1].Trim();
        if (!Allows(_clients, $"{peer} {forwarded[..Math.Min(forwarded.Length, 64)]}") || !Allows(_peers, peer))
        {
            throw new ApiException(StatusCodes.Status429TooManyRequests, "There have been too many attempts to sign in. Wait a minute, and try again.");
        }
    }

    public void Dispose()
    {
        _clients.Dispose();
        _peers.Dispose();
    }

    private static bool Allows(PartitionedRateLimiter<string> limiter, string who)
    {
        using var lease = limiter.AttemptAcquire(who);
        return lease.IsAcquired;
    }

    private static PartitionedRateLimiter<string> PerMinute(int attempts) => PartitionedRateLimiter.Create<string, string>(who =>
        RateLimitPartition.GetFixedWindowLimiter(who, _ => new FixedWindowRateLimiterOptions { PermitLimit = attempts, Window = TimeSpan.FromMinutes(1) }));
}
