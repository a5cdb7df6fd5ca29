using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>The device gamut of a characterization model (ISO/TS 18621-11, 4.4.3).</summary>
public static class ModelGamut
{
    /// <exception cref="InvalidInputException">The model's colours give no valid boundary.</exception>
    public static GamutDescription Describe(string name, ICharacterizationModel model, DescribeOptions? options = null) =>
        new ModelSource(name, model, options ?? new DescribeOptions()).Describe();

    /// <summary>The target through the model; or, for colorants that have no target, the alpha shape of samples.</summary>
    internal static GamutDescription Build(GamutFacts facts, ICharacterizationModel model, double? alphaRadius)
    {
        if (BoundaryTarget.For(model.Colorants) is { } target)
        {
            return new GamutDescription(facts with { Target = target.Name }, target.Join(Predict(target.DeviceValues.AsSpan())));
        }

        var samples = DeviceSamples.ForBoundary(model.Colorants.Channels);
        return ColorCloud.Describe(facts, Predict(samples), samples, alphaRadius);

        Lab[] Predict(ReadOnlySpan<double> deviceValues)
        {
            var colors = model.Predict(deviceValues);
            return colors.Length * model.Colorants.Channels == deviceValues.Length
                ? colors
                : throw new InvalidInputException($"{facts.Name}: the model did not return one colour for each set of device values");
        }
    }

    private sealed class ModelSource(string name, ICharacterizationModel model, DescribeOptions options) : GamutSource(name, default, options)
    {
        public override SourceKind Kind => SourceKind.Boundary;

        private protected override GamutDescription BuildAbsolute() =>
            ModelGamut.Build(NewFacts(BoundaryMethod.Model, new GamutMetadata { ColorantSpace = model.Colorants.Name }), model, Options.AlphaRadius);

        private protected override Lab Substrate(GamutDescription description) => model.Predict(DeviceSamples.White(model.Colorants))[0];
    }
}
