using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Xunit;

namespace Gamut.Testing;

/// <summary>A caller of the HTTP API. Relative addresses are under /api/v1/. Form fields are given as <c>name=value</c>.</summary>
public sealed class Api : HttpClient
{
    public Api(string url, string key = null)
    {
        BaseAddress = new Uri($"{url}/api/v1/");
        Timeout = Wait.Limit;
        if (key is not null)
        {
            DefaultRequestHeaders.Authorization = new("Bearer", key);
        }
    }

    /// <summary>The body of a response, which must have the given status.</summary>
    public static async Task<JsonElement> ReadAsync(HttpResponseMessage response, HttpStatusCode expected = HttpStatusCode.OK)
    {
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{response.RequestMessage.RequestUri} gave {response.StatusCode}, not {expected}: {body}");
        return JsonElement.Parse(body);
    }

    public static MultipartFormDataContent Form(string fileName, byte[] bytes, params string[] fields)
    {
        var form = new MultipartFormDataContent { { new ByteArrayContent(bytes), "file", fileName } };
        foreach (var parts in fields.Select(field => field.Split('=', 2)))
        {
            form.Add(new StringContent(parts[1]), parts[0]);
        }

        return form;
    }

    public static MultipartFormDataContent Form(string path, params string[] fields) => Form(Path.GetFileName(path), File.ReadAllBytes(path), fields);

    public async Task<JsonElement> JsonAsync(string address) => await ReadAsync(await GetAsync(address));

    /// <summary>Every item of a list, following <c>next</c>.</summary>
    public async Task<List<JsonElement>> ListAsync(string address)
    {
        List<JsonElement> items = [];
        for (var after = ""; after is not null;)
        {
            var page = await JsonAsync(after == "" ? address : $"{address}{(address.Contains('?') ? '&' : '?')}after={after}");
            items.AddRange(page.GetProperty("items").EnumerateArray());
            after = page.Text("next");
        }

        return items;
    }

    /// <summary>Gives the id of the accepted upload.</summary>
    public Task<string> UploadAsync(string path, params string[] fields) => UploadAsync(Form(path, fields));

    public async Task<string> UploadAsync(MultipartFormDataContent form) => (await ReadAsync(await PostAsync("gamuts", form), HttpStatusCode.Accepted)).Text("id");

    /// <summary>Uploads a file, and gives its gamut, which must become ready.</summary>
    public async Task<JsonElement> DescribeAsync(string path, params string[] fields) => await ReadyAsync($"gamuts/{await UploadAsync(path, fields)}");

    /// <summary>Gives the id of the accepted comparison.</summary>
    public async Task<string> StartComparisonAsync(object request) =>
        (await ReadAsync(await this.PostAsJsonAsync("comparisons", request), HttpStatusCode.Accepted)).Text("id");

    /// <summary>Gives the comparison, which must become ready.</summary>
    public async Task<JsonElement> CompareAsync(params string[] gamuts) => await ReadyAsync($"comparisons/{await StartComparisonAsync(new { gamuts })}");

    /// <summary>Waits until a job is ready or failed, through any outage.</summary>
    public async Task<JsonElement> EndedAsync(string address)
    {
        JsonElement job = default;
        await Wait.UntilAsync($"{address} ends", async () =>
            await GetAsync(address) is { StatusCode: not HttpStatusCode.ServiceUnavailable } response && (job = await ReadAsync(response)).Text("status") != "pending");
        return job;
    }

    public async Task<JsonElement> ReadyAsync(string address)
    {
        var job = await EndedAsync(address);
        Assert.True(job.Text("status") == "ready", $"{address} failed: {job.Text("error")}");
        return job;
    }
}

public static class JsonPaths
{
    /// <summary>The value at a path such as <c>result.pairs.0.gci</c>.</summary>
    public static JsonElement At(this JsonElement json, string path) =>
        path.Split('.').Aggregate(json, (parent, step) => int.TryParse(step, out var index) ? parent[index] : parent.GetProperty(step));

    public static string Text(this JsonElement json, string path) => json.At(path).GetString();

    public static double Number(this JsonElement json, string path) => json.At(path).GetDouble();
}
