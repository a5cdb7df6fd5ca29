namespace Gamut.Geometry;

/// <summary>Sums the columns under roofs into cells of hue and lightness, by cutting each roof at the cells' walls.</summary>
internal sealed class HueLightnessSum
{
    private static readonly Vector Lighter = new(1, 0, 0);
    private static readonly Vector Yellower = new(0, 0, 1);

    private readonly BinScale hues;
    private readonly BinScale lightnesses;

    /// <summary>For each hue bin, the direction of rising hue across its lower wall.</summary>
    private readonly Vector[] walls;

    /// <summary>For each cell, the volume between its floor and the roofs in it.</summary>
    private readonly double[] volumes;

    /// <summary>For each cell, the shadow of the roofs in it. Their columns fill the darker cells from floor to ceiling.</summary>
    private readonly double[] shadows;

    private readonly Vector[] half = new Vector[Roof.MaxCorners];
    private readonly Vector[] past = new Vector[Roof.MaxCorners];
    private readonly Vector[] wedge = new Vector[Roof.MaxCorners];
    private readonly Vector[] slab = new Vector[Roof.MaxCorners];

    public HueLightnessSum(BinScale hues, BinScale lightnesses)
    {
        (this.hues, this.lightnesses) = (hues, lightnesses);
        volumes = new double[hues.Count * lightnesses.Count];
        shadows = new double[volumes.Length];
        walls = new Vector[hues.Count];
        for (var bin = 0; bin < walls.Length; bin++)
        {
            var (sin, cos) = double.SinCosPi(bin * hues.Step / 180);
            walls[bin] = new Vector(0, -sin, cos);
        }
    }

    public void Add(ReadOnlySpan<Vector> roof, double sign)
    {
        if (hues.Count == 1)
        {
            AddToHue(roof, 0, sign);
            return;
        }

        // Within half of the circle, a wall's whole plane parts the lower hues from the higher.
        AddHalf(Roof.Clip(roof, Yellower, 0, half), 1, sign);
        AddHalf(Roof.Clip(roof, Yellower * -1, 0, half), -1, sign);
    }

    /// <summary>The volume in each cell, hue by hue.</summary>
    public double[] Totals()
    {
        var totals = new double[volumes.Length];
        for (var first = 0; first < totals.Length; first += lightnesses.Count)
        {
            var shadow = 0.0;
            for (var cell = first + lightnesses.Count - 1; cell >= first; cell--)
            {
                totals[cell] = volumes[cell] + shadow * lightnesses.Step;
                shadow += shadows[cell];
            }
        }

        return totals;
    }

    private void AddHalf(ReadOnlySpan<Vector> roof, int side, double sign)
    {
        if (roof.IsEmpty)
        {
            return;
        }

        // −a* / (|a*| + |b*|) rises with the angle from the half's start, and spares an arctangent for each corner.
        double least = 1, most = -1;
        foreach (ref readonly var corner in roof)
        {
            var order = -side * corner.Y / (Math.Abs(corner.Y) + Math.Abs(corner.Z) + 1e-300);
            least = double.MinNative(least, order);
            most = double.MaxNative(most, order);
        }

        int first = HueBin(least, side), last = HueBin(most, side);
        for (var bin = first; bin <= last; bin++)
        {
            var part = bin > first ? Roof.Clip(roof, walls[bin], 0, past) : roof;
            AddToHue(bin < last ? Roof.Clip(part, walls[bin + 1] * -1, 0, wedge) : part, bin, sign);
        }
    }

    private int HueBin(double order, int side) =>
        hues.IndexOf(double.RadiansToDegrees(Math.Atan2(1 - Math.Abs(order), -order)) + (side > 0 ? 0 : 180));

    private void AddToHue(ReadOnlySpan<Vector> roof, int hue, double sign)
    {
        if (roof.IsEmpty)
        {
            return;
        }

        var (darkest, lightest) = Roof.LightnessRange(roof);
        int first = lightnesses.IndexOf(darkest), last = lightnesses.IndexOf(lightest);
        double lighterArea = 0, lighterVolume = 0;
        for (var bin = last; bin >= first; bin--)
        {
            var floor = bin * lightnesses.Step;
            var (area, volume) = Roof.Measure(bin > first ? Roof.Clip(roof, Lighter, floor, slab) : roof, floor);
            var cell = hue * lightnesses.Count + bin;
            volumes[cell] += sign * (volume - lighterVolume - lighterArea * lightnesses.Step);
            shadows[cell] += sign * (area - lighterArea);
            (lighterArea, lighterVolume) = (area, volume);
        }
    }
}
