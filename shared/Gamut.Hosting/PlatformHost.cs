using System.Reflection;
using Gamut.Colorimetry;
using Gamut.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Gamut.Hosting;

/// <summary>Gives services their bus, store, grains, telemetry and health, in either deployment.</summary>
internal static class PlatformHost
{
    /// <summary>Runs one service until the process is asked to stop.</summary>
    public static Task<int> RunAsync(string[] arguments, IPlatformService service) => RunAsync(arguments, [service], CancellationToken.None);

    /// <summary>Runs services side by side until the process, or <paramref name="stop"/>, asks them to stop.</summary>
    /// <param name="arguments">Settings, as <c>--urls URL</c> or <c>--Gamut:Section:Name VALUE</c>. They override the environment.</param>
    /// <returns>The exit code: 2 when a setting is wrong or an address is taken, 3 after a fault.</returns>
    public static async Task<int> RunAsync(string[] arguments, IReadOnlyList<IPlatformService> services, CancellationToken stop)
    {
        try
        {
            await using var app = Build(arguments, services);
            foreach (var service in services)
            {
                await service.MapAsync(app);
            }

            await app.StartAsync(CancellationToken.None);
            foreach (var url in app.Urls)
            {
                Console.WriteLine($"Listening on {url}");
            }

            await app.WaitForShutdownAsync(stop);
            // A background service that fails stops the host, and whatever supervises the process must see that.
            return app.Services.GetServices<IHostedService>().OfType<BackgroundService>().Any(service => service.ExecuteTask?.IsFaulted == true) ? 3 : 0;
        }
        catch (Exception exception) when (exception is InvalidInputException or IOException or System.Net.Sockets.SocketException)
        {
            await Console.Error.WriteLineAsync($"error: {exception.Message}");
            return 2;
        }
    }

    private static WebApplication Build(string[] arguments, IReadOnlyList<IPlatformService> services)
    {
        // The empty builder reads no appsettings.json, and so does not watch the whole of the working folder.
        var web = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        web.Configuration.AddEnvironmentVariables("ASPNETCORE_").AddEnvironmentVariables().AddCommandLine(arguments).AddInMemoryCollection();
        web.WebHost.UseKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Configure(web.Configuration.GetSection("Kestrel"));
        });
        web.Services.AddRouting();
        web.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(25));

        var platform = new PlatformBuilder(web);
        var folder = platform.Settings<StoreSettings>("Store").Folder;
        web.Services.AddSingleton(_ => StoreSettings.Open(folder, web.Configuration.GetConnectionString("MongoDB")));
        foreach (var service in services)
        {
            service.Add(platform);
        }

        web.Configuration[WebHostDefaults.ServerUrlsKey] = Addresses.Checked(web.Configuration[WebHostDefaults.ServerUrlsKey] ?? platform.DefaultUrl);
        platform.AddTelemetry(Assembly.GetEntryAssembly()!.GetName().Name!.ToLowerInvariant().Replace('.', '-'));
        platform.AddGrains();
        platform.AddBus();
        platform.AddHealth();

        var app = web.Build();
        app.Services.GetRequiredService<Store>();
        app.MapHealth();
        app.MapMetrics();
        return app;
    }
}
