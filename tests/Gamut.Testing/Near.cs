using Xunit;

namespace Gamut.Testing;

public static class Near
{
    /// <summary>Asserts that a figure is within a percentage of the expected one.</summary>
    public static void Percent(double expected, double actual, double percent) =>
        Assert.True(
            Math.Abs(actual - expected) <= Math.Abs(expected) * percent / 100,
            $"Expected {expected} within {percent} %, but got {actual} ({(actual / expected - 1) * 100:+0.0000;-0.0000} %).");
}
