using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Gamut.Platform.Tests;

/// <summary>A mock OpenID Connect provider: discovery, one key, and tokens signed with it.</summary>
public sealed class IdentityProvider : IDisposable
{
    private readonly RSA _key = RSA.Create(2048);
    private readonly MockServer _server;

    public IdentityProvider() => _server = new MockServer((path, _) => JsonSerializer.Serialize<object>(path == "/keys"
        ? new { keys = new[] { new { kty = "RSA", kid = "1", n = Base64Url.EncodeToString(_key.ExportParameters(false).Modulus), e = "AQAB" } } }
        : new { issuer = Url, jwks_uri = $"{Url}/keys" }));

    public string Url => _server.Url;

    public string Token(string[] roles, string[] sites, string audience = "gamut", int lifeInHours = 1)
    {
        var claims = new { iss = Url, aud = audience, sub = "pat", exp = DateTimeOffset.UtcNow.AddHours(lifeInHours).ToUnixTimeSeconds(), roles, sites };
        var signed = $"{Part(new { alg = "RS256", kid = "1" })}.{Part(claims)}";
        return $"{signed}.{Base64Url.EncodeToString(_key.SignData(Encoding.ASCII.GetBytes(signed), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1))}";

        static string Part(object value) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(value));
    }

    public void Dispose()
    {
        _server.Dispose();
        _key.Dispose();
    }
}
