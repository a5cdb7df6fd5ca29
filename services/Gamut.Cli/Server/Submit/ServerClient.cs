using System.Diagnostics;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Gamut.Analysis;
using Gamut.Colorimetry;

namespace Gamut.Cli;

/// <summary>An upload as the server reports it.</summary>
internal sealed record SubmittedGamut(string Id, string Status, string? Error, DescriptionSummary? Description);

/// <summary>The server will not take this file, though it may take others.</summary>
internal sealed class FileRefusedException(string message) : Exception(message);

/// <summary>Calls a gateway, and tries again for as long as <paramref name="patience"/> while it is down or busy.</summary>
internal sealed class ServerClient(Uri server, string? key, TimeSpan patience, Terminal terminal) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { AllowAutoRedirect = false, ConnectTimeout = TimeSpan.FromSeconds(10) })
    {
        BaseAddress = new Uri(server.AbsoluteUri.TrimEnd('/') + "/api/v1/"),
        Timeout = TimeSpan.FromMinutes(5),
        DefaultRequestHeaders = { Authorization = key is null ? null : new AuthenticationHeaderValue("Bearer", key) },
    };

    /// <summary>Uploads a file, and waits for its job to end. The same upload on the same <paramref name="occasion"/> is one job, however often it is sent.</summary>
    public async Task<(SubmittedGamut Gamut, JsonElement Json)> SubmitAsync(
        string name, ReadOnlyMemory<byte> bytes, IReadOnlyDictionary<string, string> fields, string occasion, CancellationToken cancellation)
    {
        var idempotencyKey = Hash(Encoding.UTF8.GetBytes(string.Join('\n', occasion, Hash(bytes.Span), string.Join('\n', fields))));
        var job = await SendAsync(Post, cancellation);
        var address = $"gamuts/{job.GetProperty("id").GetString()}";
        for (var pause = 25; ; pause = Math.Min(pause * 3 / 2, 1000))
        {
            var json = await SendAsync(() => new HttpRequestMessage(HttpMethod.Get, address), cancellation);
            if (json.Deserialize<SubmittedGamut>(GamutJson.Options) is { Status: not "pending" } gamut)
            {
                return (gamut, json);
            }

            await Task.Delay(pause, cancellation);
        }

        HttpRequestMessage Post()
        {
            var file = new ReadOnlyMemoryContent(bytes) { Headers = { ContentDisposition = new("form-data") { Name = "file", FileNameStar = name } } };
            var form = new MultipartFormDataContent { file };
            foreach (var (field, value) in fields)
            {
                form.Add(new StringContent(value), field);
            }

            // A refusal then comes before the body is sent, rather than as a broken connection.
            var request = new HttpRequestMessage(HttpMethod.Post, "gamuts") { Content = form, Headers = { ExpectContinue = true } };
            request.Headers.Add("Idempotency-Key", idempotencyKey);
            return request;
        }
    }

    public void Dispose() => _http.Dispose();

    private static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private static async Task<string> DetailAsync(HttpResponseMessage response, CancellationToken cancellation) =>
        response.Content.Headers.ContentType?.MediaType == "application/problem+json"
        && (await response.Content.ReadFromJsonAsync<JsonElement>(cancellation)).TryGetProperty("detail", out var detail)
            ? detail.ToString()
            : $"it answered {(int)response.StatusCode} {response.ReasonPhrase}";

    private async Task<JsonElement> SendAsync(Func<HttpRequestMessage> create, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        for (var attempt = 0; ; attempt++)
        {
            string trouble;
            try
            {
                using var request = create();
                using var response = await _http.SendAsync(request, cancellation);
                if (response.IsSuccessStatusCode && response.Content.Headers.ContentType?.MediaType == "application/json")
                {
                    return await response.Content.ReadFromJsonAsync<JsonElement>(cancellation);
                }

                trouble = await DetailAsync(response, cancellation);
                ThrowUnlessPassing(response.StatusCode, trouble);
            }
            catch (Exception fault) when (fault is HttpRequestException or IOException or TaskCanceledException && !cancellation.IsCancellationRequested)
            {
                trouble = fault.Message;
            }

            if (clock.Elapsed >= patience)
            {
                throw new InvalidInputException($"{server}: {trouble}");
            }

            if (attempt == 0)
            {
                terminal.Warn($"{server}: {trouble}. Trying again.");
            }

            await Task.Delay(TimeSpan.FromSeconds(Math.Min(0.5 + attempt, 10)), cancellation);
        }
    }

    private void ThrowUnlessPassing(HttpStatusCode status, string detail)
    {
        switch (status)
        {
            case HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError:
                return;
            case HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge or HttpStatusCode.UnprocessableEntity:
                throw new FileRefusedException(detail);
            case HttpStatusCode.Unauthorized:
                throw new InvalidInputException($"{server} needs a valid key: set GAMUT_API_KEY, or give --key");
            default:
                throw new InvalidInputException($"{server}: {detail}");
        }
    }
}
