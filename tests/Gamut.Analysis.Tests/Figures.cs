using System.Text.Json;

namespace Gamut.Analysis.Tests;

internal static class Figures
{
    public static double Number(this JsonElement element, string name) => element.GetProperty(name).GetDouble();

    public static string Text(this JsonElement element, string name) => element.GetProperty(name).GetString();

    public static GamutDescription Describe(string source, DescribeOptions options = null) =>
        GamutSource.Open(source, options ?? new DescribeOptions { FiguresOnly = true }).Describe();

    public static string Summary(GamutDescription description) => JsonSerializer.Serialize(DescriptionSummary.Of(description), GamutJson.Options);
}
