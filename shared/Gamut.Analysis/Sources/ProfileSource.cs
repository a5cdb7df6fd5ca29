using Gamut.Colorimetry;
using Gamut.Icc;

namespace Gamut.Analysis;

/// <summary>An ICC profile's device and usable gamuts (ISO/TS 18621-11, 4.4.2).</summary>
internal sealed class ProfileSource(string name, ReadOnlyMemory<byte> bytes, DescribeOptions options) : GamutSource(name, bytes, options)
{
    public override SourceKind Kind => SourceKind.Profile;

    public IccProfile Profile { get; } = IccProfile.Read(name, bytes);

    private protected override GamutDescription BuildAbsolute()
    {
        var metadata = new GamutMetadata
        {
            ColorantSpace = Profile.Colorants.Name,
            DeviceType = Profile.Technology,
            DeviceName = Profile.DeviceModel,
            ViewingConditions = Profile.ViewingConditions,
            Characterization = Profile.Description,
        };
        var facts = NewFacts(BoundaryMethod.Profile, metadata) with
        {
            Warnings = Profile.Warnings,
            Accuracy = Options.FiguresOnly ? null : AccuracyTest.Run(Profile, AccuracyChart.Default(Profile.Colorants), null, [], 5),
        };
        var description = ModelGamut.Build(facts, new ProfileModel(Profile), Options.AlphaRadius);
        if (Profile.Colorants != ColorantSpace.Cmyk)
        {
            return Profile.Colorants == ColorantSpace.Rgb ? description with { Usable = description.Device } : description;
        }

        if (!Profile.HasInverse)
        {
            return description with { Warnings = [.. description.Warnings, "The profile has no BToA table, so it gives only the device gamut."] };
        }

        var separated = Profile.ToDevice(description.Device.Mesh.Vertices.AsSpan());
        return description with { Usable = BoundaryTarget.Cmyk.Join(Profile.ToLab(separated), separated) };
    }

    private protected override Lab Substrate(GamutDescription description) => Profile.ToLab(DeviceSamples.White(Profile.Colorants))[0];
}
