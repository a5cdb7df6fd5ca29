using Microsoft.AspNetCore.Builder;

namespace Gamut.Hosting;

/// <summary>One service, which runs alone in its own executable or beside the others in <c>gamut serve</c>.</summary>
internal interface IPlatformService
{
    /// <summary>Declares the service's settings, consumers and other parts.</summary>
    void Add(PlatformBuilder platform);

    /// <summary>Adds routes, for a service that has more than health and metrics. Runs before anything listens.</summary>
    Task MapAsync(WebApplication app) => Task.CompletedTask;
}
