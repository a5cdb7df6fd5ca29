using System.Net;
using Gamut.Colorimetry;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;

namespace Gamut.Hosting;

/// <summary>The addresses that a process listens on.</summary>
internal static class Addresses
{
    /// <summary>The first one that other machines could reach, if there is one.</summary>
    public static string? FirstPublic(IConfiguration configuration) =>
        Split(configuration[WebHostDefaults.ServerUrlsKey] ?? "")
            .Concat(configuration.GetSection("Kestrel:Endpoints").GetChildren().Select(endpoint => endpoint["Url"]).OfType<string>())
            .FirstOrDefault(url => !IsLoopback(BindingAddress.Parse(url).Host));

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    internal static string Checked(string urls) =>
        Split(urls).DefaultIfEmpty("").FirstOrDefault(url => !IsAddress(url)) is { } wrong
            ? throw new InvalidInputException($"\"{wrong}\" is not an address to listen on, such as http://localhost:8080.")
            : urls;

    private static bool IsAddress(string url) =>
        Uri.TryCreate(url.Replace('+', 'x').Replace('*', 'x'), UriKind.Absolute, out var uri)
        && uri is { Scheme: "http" or "https", PathAndQuery: "/" } and not { Host: "localhost", Port: 0 };

    private static string[] Split(string urls) => urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
