namespace Gamut.Colorimetry.Tests;

public class ConversionTests
{
    [Fact]
    public void Xyz_gives_the_Lab_that_Fogra_publishes_beside_it() =>
        Assert.InRange(DeltaE.Cie76(new Lab(48, 74, -3), new Xyz(0.3303, 0.1679, 0.1501).ToLab()), 0, 0.05);

    [Fact]
    public void White_scaling_equals_scaling_XYZ_also_in_the_linear_toe()
    {
        var (random, paper) = (new Random(1), new Xyz(0.64, 0.66, 0.5));
        for (var i = 0; i < 2000; i++)
        {
            var color = new Lab(random.NextDouble() * 100, random.NextDouble() * 200 - 100, random.NextDouble() * 200 - 100);
            var (x, y, z) = color.ToXyz();
            var expected = new Xyz(x * paper.X / 0.9642, y * paper.Y, z * paper.Z / 0.8249).ToLab();

            Assert.InRange(DeltaE.Cie76(expected, new WhiteScaling(Xyz.D50, paper).Apply(color)), 0, 1e-9);
            Assert.InRange(DeltaE.Cie76(color, new WhiteScaling(paper, Xyz.D50).Apply(expected)), 0, 1e-9);
        }
    }

    [Theory]
    [InlineData(100, 0, 0, "#ffffff")]
    [InlineData(54.29, 80.81, 69.89, "#ff0000")]
    [InlineData(53.59, 0, 0, "#808080")]
    public void Screen_colours_are_sRGB(double l, double a, double b, string hex) => Assert.Equal(hex, Srgb.From(new Lab(l, a, b)).Hex);
}
