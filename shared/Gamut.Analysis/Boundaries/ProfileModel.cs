using Gamut.Colorimetry;
using Gamut.Icc;

namespace Gamut.Analysis;

/// <summary>A profile's AToB1 table as a characterization model.</summary>
internal sealed class ProfileModel(IccProfile profile) : ICharacterizationModel
{
    public ColorantSpace Colorants => profile.Colorants;

    public Lab[] Predict(ReadOnlySpan<double> deviceValues) => profile.ToLab(deviceValues);
}
