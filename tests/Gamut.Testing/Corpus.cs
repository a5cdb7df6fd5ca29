using System.Text.Json;
using Xunit;

namespace Gamut.Testing;

/// <summary>Real profiles and measurements that others own. A test that asks for them skips when they are absent.</summary>
public static class Corpus
{
    public static string Folder { get; } =
        Environment.GetEnvironmentVariable("GAMUT_CORPUS") ?? Repository.PathOf("../shared/corpus");

    /// <summary>The right answers, from the standard and from a separate implementation.</summary>
    public static JsonElement Expected => JsonElement.Parse(File.ReadAllBytes(PathOf("expected.json")));

    public static string Profile(string name) => PathOf(Path.Combine("profiles", name));

    public static string Measurements(string name) => PathOf(Path.Combine("measurements", name));

    public static string PathOf(string relative)
    {
        Assert.SkipUnless(Directory.Exists(Folder), "The corpus is absent: set GAMUT_CORPUS to its folder.");
        return Path.Combine(Folder, relative);
    }
}
