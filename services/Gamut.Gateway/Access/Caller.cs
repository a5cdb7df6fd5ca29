using System.Security.Claims;
using Gamut.Storage;
using Microsoft.AspNetCore.Http;

namespace Gamut.Gateway;

/// <summary>Who is asking. A route takes one as a parameter.</summary>
/// <param name="Id">Unique to a key or a person. Rate limits and idempotency keys go by it.</param>
/// <param name="Role">Null for a valid token that grants none.</param>
/// <param name="Sites">The sites that it is limited to, or null for all.</param>
internal sealed record Caller(string Id, string Name, Role? Role, IReadOnlyList<string>? Sites)
{
    /// <summary>Whoever is at this machine, while no keys are configured.</summary>
    public static Caller Local { get; } = new("local", "local", Storage.Role.Admin, null);

    /// <summary>Whoever holds <see cref="AccessSettings.AdminKey"/>.</summary>
    public static Caller SettingsAdmin { get; } = new("key:settings", "admin", Storage.Role.Admin, null);

    /// <summary>For <see cref="Query.WhereAny"/> on a key made with <see cref="KeyText.Folded"/>.</summary>
    public IEnumerable<string>? SiteKeys => Sites?.Select(site => KeyText.Folded(site));

    public static ValueTask<Caller?> BindAsync(HttpContext context) => ValueTask.FromResult(context.Features.Get<Caller>());

    public static Caller Of(ApiKey key) => new($"key:{key.Id}", key.Name, key.Role, key.Sites);

    public static Caller? Of(ClaimsPrincipal token, AccessSettings settings)
    {
        var granted = token.FindAll(settings.RolesClaim).SelectMany(claim => claim.Value.Split(' ')).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var role = Enum.GetValues<Role>().Where(role => granted.Contains($"gamut.{role}")).Max(role => (Role?)role);
        var sites = settings.SitesClaim is null ? ["*"] : token.FindAll(settings.SitesClaim).Select(claim => claim.Value).ToList();
        return token.FindFirstValue("sub") is { } subject
            ? new Caller($"token:{subject}", token.FindFirstValue("name") ?? subject, role, sites.Contains("*") ? null : sites)
            : null;
    }

    /// <summary>What has no site is seen only by callers who are not limited to sites.</summary>
    public bool Sees(string? site) => SiteKeys?.Contains(KeyText.Folded(site)) ?? true;

    /// <summary>The site to file something under: the one asked for, which must be the caller's, else the caller's only one.</summary>
    public string? SiteFor(string? asked) => (asked, Sites) switch
    {
        (null, [var only]) => only,
        _ when Sees(asked) => asked,
        (null, [_, ..]) => throw new ApiException(StatusCodes.Status400BadRequest, $"site: say which of {string.Join(", ", Sites)} this is for."),
        _ => throw new ApiException(StatusCodes.Status403Forbidden, $"These credentials do not cover the site \"{asked}\"."),
    };
}
