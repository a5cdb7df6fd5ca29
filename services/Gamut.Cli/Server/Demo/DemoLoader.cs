using System.Globalization;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Gamut.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Gamut.Cli;

internal sealed class DemoService : IPlatformService
{
    public void Add(PlatformBuilder platform) => platform.Services.AddHostedService<DemoLoader>();
}

/// <summary>Loads the simulated fleet through the server's own API, as a plant would.</summary>
internal sealed class DemoLoader(IServer server, IHostApplicationLifetime lifetime) : BackgroundService
{
    private const int Days = 34;
    private const int DaysBetween = 2;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var started = new TaskCompletionSource();
        await using var registration = lifetime.ApplicationStarted.Register(started.SetResult);
        await started.Task.WaitAsync(stoppingToken);
        var address = server.Features.Get<IServerAddressesFeature>()!.Addresses.First();
        using var api = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"{address}/api/v1/") };
        Console.WriteLine("Loading a simulated fleet. It is kept apart from any real data, and deleted when the server stops.");
        try
        {
            await Task.WhenAll(DemoPress.Fleet.Select(press => LoadAsync(api, press, stoppingToken)));
            Console.WriteLine($"The simulated fleet is loaded: open {address}");
        }
        catch (HttpRequestException) when (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            // The server stopped listening while it was still being fed.
        }
    }

    private static async Task LoadAsync(HttpClient api, DemoPress press, CancellationToken stopping)
    {
        var now = DateTimeOffset.UtcNow.AddHours(-1);
        var baseline = await UploadAsync(
            api, $"simulated-{press.Profile}", DemoPress.Sample(press.Profile), stopping, ("site", press.Site), ("device", press.Device), ("substrate", press.Substrate));
        while ((await api.GetFromJsonAsync<JsonElement>($"gamuts/{baseline}", stopping)).GetProperty("status").GetString() == "pending")
        {
            await Task.Delay(100, stopping);
        }

        await PutTrackAsync(maxSilenceHours: null);

        // In order, each after the verdict on the last, so that alerts open and close as they would have on the day.
        for (var daysAgo = Days; daysAgo >= press.LastDay; daysAgo -= DaysBetween)
        {
            var day = now.AddDays(-daysAgo);
            var id = await UploadAsync(
                api, $"simulated-wedge-{day:yyyy-MM-dd}.csv", press.Wedge(daysAgo), stopping,
                ("track", press.Id), ("jobId", $"{press.Id}-{day:MMdd}"), ("measuredAt", day.ToString("O", CultureInfo.InvariantCulture)));
            while (!(await api.GetStringAsync($"tracks/{press.Id}", stopping)).Contains(id, StringComparison.Ordinal))
            {
                await Task.Delay(100, stopping);
            }
        }

        await PutTrackAsync(maxSilenceHours: 96);

        async Task PutTrackAsync(double? maxSilenceHours)
        {
            var metadata = new { deviceType = "Simulated offset press", substrateType = "Coated paper" };
            using var response = await api.PutAsJsonAsync(
                $"tracks/{press.Id}", new { press.Site, press.Device, press.Substrate, press.Reference, press.Limits, baseline, maxSilenceHours, metadata }, stopping);
            response.EnsureSuccessStatusCode();
        }
    }

    private static async Task<string> UploadAsync(HttpClient api, string fileName, byte[] bytes, CancellationToken stopping, params (string Name, string Value)[] fields)
    {
        using var form = new MultipartFormDataContent { { new ByteArrayContent(bytes), "file", fileName } };
        Array.ForEach(fields, field => form.Add(new StringContent(field.Value), field.Name));
        using var response = await api.PostAsync("gamuts", form, stopping);
        return response.StatusCode == HttpStatusCode.Accepted
            ? (await response.Content.ReadFromJsonAsync<JsonElement>(stopping)).GetProperty("id").GetString()!
            : throw new HttpRequestException($"The server refused {fileName}: {await response.Content.ReadAsStringAsync(stopping)}");
    }
}
