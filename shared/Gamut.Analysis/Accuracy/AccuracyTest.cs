using Gamut.Colorimetry;
using Gamut.Icc;

namespace Gamut.Analysis;

/// <summary>The procedures of ISO/TS 23564.</summary>
public static class AccuracyTest
{
    internal static ProfileAccuracy Run(IccProfile profile, PatchList chart, PatchList? data, PatchList[] sets, int worst)
    {
        var notes = new List<string>();
        if (profile.MajorVersion < 4)
        {
            notes.Add("ISO/TS 23564 is written for version 4 profiles; the same test was run on this version 2 profile.");
        }

        var trips = profile.HasInverse ? RoundTrips(profile, chart, worst) : null;
        return new ProfileAccuracy
        {
            Profile = profile.FileName,
            Chart = chart.Name,
            RoundTrip = trips?.RoundTrip,
            FirstRoundTrip = trips?.FirstRoundTrip,
            Data = data?.Name,
            Forward = data?.Colorants is null ? null : DeltaEStatistics.Of(data, data.Colors, profile.ToLab(data.DeviceValues), worst),
            Inverse = data is null || trips is null ? null : DeltaEStatistics.Of(data, data.Colors, Trip(profile, data.Colors), worst),
            Sets = trips is null ? [] : Array.ConvertAll(sets, set => RoundTrips(profile, set, worst)),
            Warnings = trips is null ? ["The profile has no BToA table, so it has no round trip to test."] : [],
            Notes = notes,
        };
    }

    private static TestSetAccuracy RoundTrips(IccProfile profile, PatchList patches, int worst)
    {
        var start = patches.Colorants is null ? patches.Colors : profile.ToLab(patches.DeviceValues);
        var inGamut = Trip(profile, start);
        return new TestSetAccuracy(
            patches.Name, DeltaEStatistics.Of(patches, inGamut, Trip(profile, inGamut), worst), DeltaEStatistics.Of(patches, start, inGamut, worst));
    }

    private static Lab[] Trip(IccProfile profile, Lab[] colors) => profile.ToLab(profile.ToDevice(colors));
}
