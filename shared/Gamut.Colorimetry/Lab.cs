using System.Text.Json.Serialization;

namespace Gamut.Colorimetry;

/// <summary>A CIELAB colour, relative to D50.</summary>
public readonly record struct Lab(double L, double A, double B)
{
    [JsonIgnore]
    public double Chroma => Math.Sqrt(A * A + B * B);

    /// <summary>The hue angle in degrees, from 0 up to 360.</summary>
    [JsonIgnore]
    public double Hue => (double.RadiansToDegrees(Math.Atan2(B, A)) + 360) % 360;

    [JsonIgnore]
    public bool IsFinite => double.IsFinite(L) && double.IsFinite(A) && double.IsFinite(B);

    public Xyz ToXyz()
    {
        var y = (L + 16) / 116;
        return new Xyz(Xyz.D50.X * Expand(y + A / 500), Expand(y), Xyz.D50.Z * Expand(y - B / 200));
    }

    public override string ToString() => FormattableString.Invariant($"L* {L:0.00}, a* {A:0.00}, b* {B:0.00}");

    internal static double Expand(double f) => f > 6.0 / 29 ? f * f * f : (f - 4.0 / 29) * (108.0 / 841);
}
