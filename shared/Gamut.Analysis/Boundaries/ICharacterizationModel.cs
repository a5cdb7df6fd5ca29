using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>Predicts what a device prints (ISO/TS 18621-11, 4.4.3). <see cref="ModelGamut"/> gives its gamut.</summary>
public interface ICharacterizationModel
{
    ColorantSpace Colorants { get; }

    /// <summary>The CIELAB (D50) of each colour, given the device values (0..1) of one colour after another.</summary>
    Lab[] Predict(ReadOnlySpan<double> deviceValues);
}
