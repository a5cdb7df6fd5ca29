using System.Text.Json.Serialization;
using Gamut.Hosting;
using Gamut.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Gamut.Gateway;

internal sealed class GatewayService : IPlatformService
{
    public void Add(PlatformBuilder platform)
    {
        platform.DefaultUrl = "http://localhost:8080";
        Credentials.AddTo(platform);
        Limits.AddTo(platform);
        ApiReference.AddTo(platform);
        WebApp.AddTo(platform);
        platform.Services.AddSingleton<GamutIntake>().AddSingleton<Fleet>().AddHostedService<BacklogGauges>().AddProblemDetails()
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json =>
            {
                StoreJson.Configure(json.SerializerOptions);
                json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;

                // A misspelt field must not pass for a default.
                json.SerializerOptions.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
                json.SerializerOptions.RespectRequiredConstructorParameters = true;
            });
    }

    public async Task MapAsync(WebApplication app)
    {
        var credentials = app.Services.GetRequiredService<Credentials>();
        await credentials.CheckAddressesAsync();
        app.UseProblems();
        app.UseAccessGuard(credentials);
        app.UseRateLimiter();
        app.MapApiReference();
        app.MapWebApp();

        var api = app.MapGroup("/api/v1");
        api.MapGamuts();
        api.MapGamutFiles();
        api.MapComparisons();
        api.MapTracks();
        api.MapAlerts();
        api.MapFleet();
        api.MapEvents();
        api.MapParked();
    }
}
