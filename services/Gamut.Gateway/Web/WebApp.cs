using Gamut.Colorimetry;
using Gamut.Hosting;
using Gamut.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.DependencyInjection;

namespace Gamut.Gateway;

/// <summary>The web application: one page, its files, and the routes under <c>/app</c> that only it calls. They are no part of the API.</summary>
internal static class WebApp
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    public static void AddTo(PlatformBuilder platform)
    {
        if (platform.Settings<WebSettings>("Web").ClientId is not null && platform.Settings<AccessSettings>("Access").Authority is null)
        {
            throw new InvalidInputException("Gamut__Web__ClientId needs Gamut__Access__Authority, the provider that it belongs to.");
        }

        platform.Services.AddSingleton<Sessions>().AddSingleton<SingleSignOn>().AddSingleton<SignInLimiter>()
            .Configure<RateLimiterOptions>(rate => rate.AddConcurrencyLimiter(PictureRoutes.Drawing, drawing => (drawing.PermitLimit, drawing.QueueLimit) = (4, 64)));
    }

    public static void MapWebApp(this WebApplication app)
    {
        var web = app.MapGroup("").ExcludeFromDescription().AddEndpointFilter((context, next) =>
        {
            var headers = context.HttpContext.Response.Headers;
            (headers.ContentSecurityPolicy, headers["Referrer-Policy"], headers.CacheControl) = (Policy, "same-origin", "no-store");
            return next(context);
        });
        web.MapAssets();
        web.MapSessions();
        web.MapPictures();

        // The API answers 404 until an upload is judged, and a browser logs each of those as an error.
        web.MapGet("/app/verdicts/{id}", async (Caller caller, Store store, string id) =>
            await store.FindAsync(Verdict.Set, id) is { } verdict && caller.Sees(verdict.Site) ? Results.Ok(verdict) : Results.NoContent());
    }
}
