using Gamut.Colorimetry;

namespace Gamut.Geometry.Tests.Distribution;

public class ColorRegionTests
{
    private static readonly Mesh Cube = Solids.Box(20, 60, -20, 20, -20, 20);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Fact]
    public void A_cube_divides_by_hue_into_its_triangular_wedges()
    {
        var wedge = 40 * 20 * 20 * Math.Tan(Math.PI / 6) / 2;
        double[] quadrant = [wedge, 40 * 400 - 2 * wedge, wedge];

        AssertVolumes([.. quadrant, .. quadrant, .. quadrant, .. quadrant], ColorRegion.Inside(Cube).Bins(DistributionAxis.Hue, 30));
    }

    [Fact]
    public void A_cube_divides_by_chroma_into_cylinders_less_their_overhangs()
    {
        var within25 = Math.PI * 625 - 4 * (625 * Math.Acos(0.8) - 20 * 15);

        AssertVolumes(
            [40 * Math.PI * 156.25, 40 * (within25 - Math.PI * 156.25), 40 * (1600 - within25)],
            ColorRegion.Inside(Cube).Bins(DistributionAxis.Chroma, 12.5));
    }

    [Fact]
    public void A_spindle_divides_into_frustums_and_cones()
    {
        var region = ColorRegion.Inside(Solids.Spindle(50, 720));
        var cone = 360 * Math.Sin(Math.PI / 360) * 2500 * 50 / 3;

        AssertVolumes([cone / 8, cone * 7 / 8, cone * 7 / 8, cone / 8], region.Bins(DistributionAxis.Lightness, 25));
        Near.Percent(Math.PI * 625 * (50 + 50 / 3.0), region.Bins(DistributionAxis.Chroma, 25)[0].Volume, 0.001);
    }

    [Fact]
    public void A_box_away_from_the_neutral_axis_fills_only_its_own_bins()
    {
        var region = ColorRegion.Inside(Solids.Box(40, 50, 30, 50, -10, 10));

        AssertVolumes([2000, 0, 0, 2000], region.Bins(DistributionAxis.Hue, 90));
        AssertVolumes([0, 4000], region.Bins(DistributionAxis.Chroma, 30));
    }

    [Fact]
    public void A_step_that_does_not_divide_the_circle_leaves_a_narrower_last_bin()
    {
        var bins = ColorRegion.Inside(Cube).Bins(DistributionAxis.Hue, 270);

        AssertVolumes([48000, 16000], bins);
        Assert.Equal((270, 360), (bins[1].From, bins[1].To));
    }

    [Fact]
    public void Colours_beyond_black_and_white_are_counted() =>
        AssertVolumes([5200, 5000, 400], ColorRegion.Inside(Solids.Box(-2, 104, 0, 10, 0, 10)).Bins(DistributionAxis.Lightness, 50));

    [Fact]
    public void A_cavity_counts_against_the_volume() => AssertVolumes(
        [15000, 16000, 16000, 16000],
        ColorRegion.Inside(Solids.Join(Cube, Solids.InsideOut(Solids.Box(30, 40, 0, 10, 0, 10)))).Bins(DistributionAxis.Hue, 90));

    [Theory, MemberData(nameof(Seeds))]
    public void Bins_sum_to_the_volume_and_fine_bins_to_coarse_ones(int seed)
    {
        var mesh = Solids.Lump(seed);
        foreach (var axis in Enum.GetValues<DistributionAxis>())
        {
            var fine = ColorRegion.Inside(mesh).Bins(axis, 0.7);
            var coarse = ColorRegion.Inside(mesh).Bins(axis, 7);

            Near.Percent(Solids.VolumeOf(mesh), fine.Sum(bin => bin.Volume), 1e-7);
            Assert.All(fine, bin => Assert.True(bin.Volume >= 0));
            AssertVolumes([.. fine.Chunk(10).Select(ten => ten.Sum(bin => bin.Volume))], coarse);
        }
    }

    [Fact]
    public void The_difference_of_two_boxes_lies_in_the_cells_left_uncovered()
    {
        var map = ColorRegion.Difference(Cube, Solids.Box(30, 90, 0, 20, -30, 30)).Map(90, 25);

        Assert.Equal([2000, 2000, 0, 0], Enumerable.Range(0, 4).Select(lightness => Math.Round(map[0, lightness], 6)));
        Assert.Equal([2000, 10000, 4000, 0], Enumerable.Range(0, 4).Select(lightness => Math.Round(map[1, lightness], 6)));
        AssertVolumes([4000, 16000, 16000, 4000], map.Hues);
        AssertVolumes([8000, 24000, 8000, 0], map.Lightnesses);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Nothing_is_left_of_a_mesh_less_itself(int seed) =>
        Assert.Equal(0, ColorRegion.Difference(Solids.Lump(seed), Solids.Lump(seed)).Map(5, 5).Volume, 1e-4);

    [Theory, MemberData(nameof(Seeds))]
    public void What_two_meshes_share_is_the_same_in_every_bin_from_either_side(int seed)
    {
        Mesh first = Solids.Lump(seed), second = Solids.Lump(seed + 100);
        foreach (var axis in Enum.GetValues<DistributionAxis>())
        {
            Assert.All(Shared(first, second).Zip(Shared(second, first)), pair => Assert.Equal(pair.First, pair.Second, 1e-4));

            IEnumerable<double> Shared(Mesh kept, Mesh removed) => ColorRegion.Inside(kept).Bins(axis, 10)
                .Zip(ColorRegion.Difference(kept, removed).Bins(axis, 10), (whole, left) => whole.Volume - left.Volume);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-5)]
    [InlineData(0.001)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_step_out_of_range_is_refused(double step) =>
        Assert.Throws<InvalidInputException>(() => ColorRegion.Inside(Cube).Bins(DistributionAxis.Hue, step));

    [Fact]
    public void Too_many_cells_are_refused() => Assert.Throws<InvalidInputException>(() => ColorRegion.Inside(Cube).Map(0.1, 0.1));

    private static void AssertVolumes(double[] expected, IEnumerable<VolumeBin> bins) =>
        Assert.Equal(expected, bins.Select(bin => bin.Volume), (x, y) => Math.Abs(x - y) < 1e-4);
}
