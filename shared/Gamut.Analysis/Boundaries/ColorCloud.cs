using Gamut.Colorimetry;
using Gamut.Geometry;

namespace Gamut.Analysis;

/// <summary>The alpha-shape boundary (ISO/TS 18621-11, 4.4.5) of colours that may have device values.</summary>
internal static class ColorCloud
{
    /// <param name="deviceValues">Those of one colour after another, or none.</param>
    public static GamutDescription Describe(GamutFacts facts, Lab[] colors, double[] deviceValues, double? alphaRadius)
    {
        var radius = alphaRadius ?? AlphaShape.DefaultRadius;
        AlphaShape shape;
        try
        {
            shape = Array.TrueForAll(colors, Mesh.CanHold) ? AlphaShape.Of(colors, radius) : throw new InvalidInputException("some colours are far outside CIELAB");
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{facts.Name}: {error.Message}", error);
        }

        var channels = deviceValues.Length / colors.Length;
        var firstWith = new Dictionary<Lab, int>(colors.Length);
        for (var i = 0; i < colors.Length; i++)
        {
            firstWith.TryAdd(colors[i], i);
        }

        var boundary = new GamutBoundary(
            shape.Mesh, [.. shape.Mesh.Vertices.SelectMany(vertex => new ArraySegment<double>(deviceValues, firstWith[vertex] * channels, channels))]);
        string[] lost = shape.LostPoints == 0 ? [] :
            [$"The boundary leaves out {shape.LostPoints:N0} of the colours, as too far from the rest for an alpha radius of {radius:0.###}. Check for misread patches, or use a larger radius."];
        return new GamutDescription(facts with { AlphaRadius = radius, Warnings = [.. facts.Warnings, .. lost] }, boundary);
    }
}
