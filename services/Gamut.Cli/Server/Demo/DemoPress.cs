using System.Globalization;
using System.Text;
using Gamut.Colorimetry;
using Gamut.Icc;
using Gamut.Measurements;
using Gamut.Storage;

namespace Gamut.Cli;

/// <summary>A simulated press: a sample profile, whose control wedge is read with a little noise and, on some, a fading cyan.</summary>
/// <param name="CyanLoss">The share of cyan that is missing, by how many days ago it was printed.</param>
/// <param name="LastDay">How many days ago it was last measured.</param>
internal sealed record DemoPress(string Id, string Site, string Device, string Profile, Func<int, double> CyanLoss, int LastDay = 0)
{
    public static DemoPress[] Fleet { get; } =
    [
        new("demo-north-1", "Simulated North", "Sheet-fed 1", "press-a.icc", _ => 0),
        new("demo-north-2", "Simulated North", "Sheet-fed 2", "press-a.icc", daysAgo => 0.2 * Math.Max(0, 1 - daysAgo / 22.0)),
        new("demo-north-3", "Simulated North", "Web 1", "press-b.icc", _ => 0),
        new("demo-harbour-1", "Simulated Harbour", "Sheet-fed 1", "press-a.icc", daysAgo => daysAgo is 20 or 22 ? 0.08 : 0),
        new("demo-harbour-2", "Simulated Harbour", "Web 1", "press-b.icc", _ => 0.01),
        new("demo-harbour-3", "Simulated Harbour", "Web 2", "press-b.icc", _ => 0, LastDay: 8),
        new("demo-valley-1", "Simulated Valley", "Sheet-fed 1", "press-a.icc", _ => 0.015),
        new("demo-valley-2", "Simulated Valley", "Web 1", "press-b.icc", _ => 0.005),
    ];

    public string Substrate => Profile == "press-a.icc" ? "Gloss coated 135" : "Silk coated 90";

    public string Reference => Profile == "press-a.icc" ? "ref:CRPC6" : "ref:CRPC5";

    /// <summary>The web presses are held to less than the default.</summary>
    public TrackLimits Limits => Profile == "press-a.icc" ? new() : new(MinCoverage: new(0.9, 0.85));

    public static byte[] Sample(string name)
    {
        using var stream = typeof(DemoPress).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>The wedge of one day, as CSV.</summary>
    public byte[] Wedge(int daysAgo)
    {
        var patches = MeasurementFile.ReadChart("wedge", Sample("press-b-wedge.txt")).Device;
        var random = new Random(100 * Array.IndexOf(Fleet, this) + daysAgo);
        double[] strength = [1 - CyanLoss(daysAgo) - Noise(0.012), 1 - Noise(0.012), 1 - Noise(0.012), 1 - Noise(0.005)];
        var colors = IccProfile.Read(Profile, Sample(Profile)).ToLab([.. patches.SelectMany(patch => patch.Zip(strength, (ink, share) => ink * share))]);
        var text = new StringBuilder("DESCRIPTOR,Simulated control wedge\nMEASUREMENT_CONDITION,M1\nC,M,Y,K,L*,a*,b*\n");
        foreach (var (patch, color) in patches.Zip(colors))
        {
            var read = new Lab(color.L + Noise(0.2) - 0.1, color.A + Noise(0.2) - 0.1, color.B + Noise(0.2) - 0.1);
            text.Append(CultureInfo.InvariantCulture, $"{100 * patch[0]:0},{100 * patch[1]:0},{100 * patch[2]:0},{100 * patch[3]:0},{read.L:0.00},{read.A:0.00},{read.B:0.00}\n");
        }

        return Encoding.UTF8.GetBytes(text.ToString());

        double Noise(double most) => most * random.NextDouble();
    }
}
