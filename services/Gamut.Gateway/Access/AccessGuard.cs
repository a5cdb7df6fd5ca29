using Gamut.Hosting;
using Gamut.Storage;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Gamut.Gateway;

/// <summary>The role that a route needs.</summary>
internal sealed record RequiredRole(Role Role);

/// <summary>
/// Stands before every route that is not marked <c>AllowAnonymous</c>. Unless a route names its role,
/// GET needs read and anything else needs admin, so a route that forgets is closed rather than open.
/// </summary>
internal static class AccessGuard
{
    public static TRoute Needs<TRoute>(this TRoute route, Role role)
        where TRoute : IEndpointConventionBuilder => route.WithMetadata(new RequiredRole(role));

    public static Role RoleFor(string? method, IEnumerable<object> metadata) =>
        metadata.OfType<RequiredRole>().LastOrDefault()?.Role ?? (method is "GET" or "HEAD" ? Role.Read : Role.Admin);

    public static void UseAccessGuard(this WebApplication app, Credentials credentials) => app.Use(async (context, next) =>
    {
        if (context.GetEndpoint() is RouteEndpoint { Metadata: var metadata } && metadata.GetMetadata<IAllowAnonymous>() is null)
        {
            var caller = await credentials.AreOptionalAsync() ? LocalCaller(context.Request) : await credentials.IdentifyAsync(context);
            var needed = RoleFor(context.Request.Method, metadata);
            if (caller is null)
            {
                context.Response.Headers.WWWAuthenticate = "Bearer";
                throw new ApiException(StatusCodes.Status401Unauthorized, "Send a valid API key or token, as `Authorization: Bearer KEY`.");
            }

            if (!(caller.Role >= needed))
            {
                throw new ApiException(StatusCodes.Status403Forbidden, $"This needs the {needed.ToString().ToLowerInvariant()} role.");
            }

            context.Features.Set(caller);
        }

        await next(context);
    });

    /// <summary>A web page from elsewhere can make a browser call loopback, directly or by pointing its own name at it.</summary>
    private static Caller LocalCaller(HttpRequest request) =>
        Addresses.IsLoopback(request.Host.Host) && request.Headers.Origin.All(origin => origin == $"{request.Scheme}://{request.Host}")
            ? Caller.Local
            : throw new ApiException(
                StatusCodes.Status403Forbidden, "With no keys configured, the server refuses a Host or an Origin that is not its own loopback address.");
}
