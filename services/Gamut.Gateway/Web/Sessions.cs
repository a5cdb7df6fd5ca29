using System.Security.Cryptography;
using Gamut.Storage;
using Microsoft.AspNetCore.Http;

namespace Gamut.Gateway;

/// <param name="Id">The hash of the cookie's value, so that the store and its backups sign no one in.</param>
/// <param name="Seal">Ties the session to the setting that admitted it, so that it ends when that setting changes.</param>
internal sealed record Session(string Id, string CallerId, string Name, Role? Role, IReadOnlyList<string>? Sites, string Seal, DateTimeOffset ExpiresAt)
{
    public static DocumentSet<Session> Set { get; } =
        new DocumentSet<Session>("sessions", session => session.Id).Key("expiresAt", session => session.ExpiresAt).Index("expiresAt");
}

/// <summary>Browsers' sessions. They are kept in the store, so any copy of the gateway can serve any of them.</summary>
internal sealed class Sessions(Store store, AccessSettings access, WebSettings settings)
{
    private const string Cookie = "gamut-session";
    private const string CsrfHeader = "X-CSRF-Token";

    public static string NewSecret() => RandomNumberGenerator.GetHexString(64, lowercase: true);

    /// <summary>Behind a proxy that ends TLS, only the browser's Origin tells that the page came over HTTPS.</summary>
    public static CookieOptions CookieFor(HttpRequest request, TimeSpan? life = null) => new()
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Strict,
        Secure = request.IsHttps || request.Headers.Origin.ToString().StartsWith("https://", StringComparison.Ordinal),
        MaxAge = life,
    };

    /// <summary>What a page must send with each change. Another site can read neither this nor the cookie that it comes from.</summary>
    public static string? CsrfToken(HttpRequest request) => request.Cookies[Cookie] is { } secret ? ApiKeys.HashOf($"csrf {secret}") : null;

    public async Task StartAsync(HttpContext context, Caller caller)
    {
        var (secret, now) = (NewSecret(), DateTimeOffset.UtcNow);
        foreach (var expired in (await store.QueryAsync(Session.Set, new Query { OrderBy = "expiresAt", Limit = 20 }.Below("expiresAt", KeyText.Of(now)))).Items)
        {
            await store.DeleteAsync(Session.Set, expired.Id);
        }

        await ForgetAsync(context.Request);
        await store.InsertAsync(
            Session.Set, new Session(ApiKeys.HashOf(secret), caller.Id, caller.Name, caller.Role, caller.Sites, Seal(secret, caller.Id), now + settings.SessionTime));
        context.Response.Cookies.Append(Cookie, secret, CookieFor(context.Request, settings.SessionTime));
    }

    public async Task EndAsync(HttpContext context)
    {
        await ForgetAsync(context.Request);
        context.Response.Cookies.Delete(Cookie, CookieFor(context.Request));
    }

    /// <summary>Null without a live session. Refuses a change that lacks the session's CSRF token.</summary>
    public async Task<Caller?> IdentifyAsync(HttpContext context)
    {
        var request = context.Request;
        if (request.Cookies[Cookie] is not { } secret || await store.FindAsync(Session.Set, ApiKeys.HashOf(secret)) is not { } session
            || session.ExpiresAt <= DateTimeOffset.UtcNow || session.Seal != Seal(secret, session.CallerId) || await CallerAsync(session) is not { } caller)
        {
            return null;
        }

        if (request.Method is not ("GET" or "HEAD") && !ApiKeys.Matches(request.Headers[CsrfHeader].ToString(), ApiKeys.HashOf(CsrfToken(request)!)))
        {
            throw new ApiException(StatusCodes.Status403Forbidden, $"A change made with a session cookie needs that session's {CsrfHeader}. Reload the page.");
        }

        // A shared cache takes only an Authorization header as a sign that an answer is private.
        context.Response.Headers.CacheControl = "no-store";
        return caller;
    }

    /// <summary>A stored key is read afresh, so that revoking it ends its sessions at once.</summary>
    private async Task<Caller?> CallerAsync(Session session) => session.CallerId != Caller.SettingsAdmin.Id && session.CallerId.Split(':') is ["key", var id]
        ? await store.FindAsync(ApiKeys.Set, id) is { RevokedAt: null } key ? Caller.Of(key) : null
        : new Caller(session.CallerId, session.Name, session.Role, session.Sites);

    private string Seal(string secret, string callerId) => ApiKeys.HashOf(
        callerId == Caller.SettingsAdmin.Id ? $"{secret} {access.AdminKey}"
        : callerId.StartsWith("token:", StringComparison.Ordinal) ? $"{secret} {access.Authority} {access.Audience} {access.RolesClaim} {access.SitesClaim} {settings.ClientId}"
        : secret);

    private Task ForgetAsync(HttpRequest request) => request.Cookies[Cookie] is { } secret ? store.DeleteAsync(Session.Set, ApiKeys.HashOf(secret)) : Task.CompletedTask;
}
