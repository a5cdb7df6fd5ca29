using System.Security.Cryptography;
using System.Text;

namespace Gamut.Storage;

/// <summary>Each role can do all that those before it can.</summary>
internal enum Role
{
    Read,
    Submit,
    Admin,
}

/// <param name="Hash">SHA-256 of the key. A key is 256 random bits, so it needs no slow hash.</param>
/// <param name="Sites">The sites that it is limited to, or null for all.</param>
internal sealed record ApiKey(
    string Id, string Name, string Hash, Role Role, IReadOnlyList<string>? Sites, DateTimeOffset CreatedAt, DateTimeOffset? RevokedAt = null);

/// <summary>Keys have the form <c>gamut_ID_SECRET</c>, and only their hashes are stored.</summary>
internal static class ApiKeys
{
    public static DocumentSet<ApiKey> Set { get; } = new("keys", key => key.Id);

    public static async Task<(ApiKey Key, string Token)> CreateAsync(Store store, string name, Role role, IReadOnlyList<string>? sites)
    {
        while (true)
        {
            var id = RandomNumberGenerator.GetHexString(12, lowercase: true);
            var token = $"gamut_{id}_{RandomNumberGenerator.GetHexString(64, lowercase: true)}";
            var key = new ApiKey(id, name, HashOf(token), role, sites, DateTimeOffset.UtcNow);
            if (await store.InsertAsync(Set, key))
            {
                return (key, token);
            }
        }
    }

    /// <summary>The key stays on record, so that revoking the last one does not open the server to all. Null when there is no such key.</summary>
    public static async Task<ApiKey?> RevokeAsync(Store store, string id) =>
        (await store.UpdateAsync(Set, id, key => key is { RevokedAt: null } ? new(key with { RevokedAt = DateTimeOffset.UtcNow }) : null)).Document;

    /// <summary>The key that a token proves, unless it has been revoked.</summary>
    public static async Task<ApiKey?> VerifyAsync(Store store, string token) =>
        token.Split('_') is ["gamut", var id, _] && await store.FindAsync(Set, id) is { RevokedAt: null } key && Matches(token, key.Hash) ? key : null;

    public static string HashOf(string token) => Store.HashOf(Encoding.UTF8.GetBytes(token));

    public static bool Matches(string token, string hash) =>
        CryptographicOperations.FixedTimeEquals(Encoding.ASCII.GetBytes(HashOf(token)), Encoding.ASCII.GetBytes(hash));
}
