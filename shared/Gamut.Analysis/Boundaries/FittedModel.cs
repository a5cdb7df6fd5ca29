using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>A characterization model fitted to measurements: alone, or as a correction to another model.</summary>
internal sealed class FittedModel : ICharacterizationModel
{
    // The fit takes n³ steps; more patches than this add little but time.
    private const int MostPatches = 4000;
    private const int Folds = 10;
    private const int AllFoldsUpTo = 500;

    // Fits to real characterization data stay under 1; a wedge on a neighbouring condition, under 2.
    private const double PoorMedianError = 3;
    private readonly PatchList _patches;
    private readonly ICharacterizationModel? _baseline;
    private readonly RadialBasisFit _fit;

    private FittedModel(PatchList patches, ICharacterizationModel? baseline)
    {
        (_patches, _baseline, Colorants) = (patches, baseline, patches.Colorants!);
        _fit = new RadialBasisFit(baseline is null ? patches : patches with { Colors = [.. patches.Colors.Zip(baseline.Predict(patches.DeviceValues), ColorRatio.Of)] });
    }

    public ColorantSpace Colorants { get; }

    public static FittedModel Fit(PatchList patches, ICharacterizationModel? baseline = null)
    {
        var distinct = patches.Averaged();
        var fewest = 4 * patches.Channels;
        if (distinct.Colors.Length < fewest)
        {
            throw new InvalidInputException($"{patches.Name}: {distinct.Colors.Length} different patches are too few to fit a {patches.Colorants} model, which takes at least {fewest}");
        }

        for (var channel = 0; channel < patches.Channels; channel++)
        {
            var values = distinct.DeviceValues.Where((_, i) => i % patches.Channels == channel).ToArray();
            if (values.Max() - values.Min() < 0.5)
            {
                throw new InvalidInputException($"{patches.Name}: colorant {channel + 1} spans less than half of its range, so a model cannot tell what it prints");
            }
        }

        return new FittedModel(distinct.Spread(MostPatches), baseline);
    }

    public Lab[] Predict(ReadOnlySpan<double> deviceValues) =>
        _baseline is null ? _fit.Evaluate(deviceValues) : [.. _baseline.Predict(deviceValues).Zip(_fit.Evaluate(deviceValues), ColorRatio.Apply)];

    /// <summary>Adds the held-out error, and a warning if it is large.</summary>
    public GamutFacts Qualify(GamutFacts facts)
    {
        var error = HeldOutError();
        string[] doubt = error.Median > PoorMedianError
            ? [$"The model fits poorly: it misses held-out patches by a median of {error.Median:0.0} ΔE00. The chart may be too sparse, or its device values may not belong to its colours."]
            : [];
        return facts with { ModelError = error, Warnings = [.. facts.Warnings, .. doubt] };
    }

    /// <summary>Fits again without every tenth patch, and tests on those. A small chart has each of its tenths held out in turn.</summary>
    private DeltaEStatistics HeldOutError()
    {
        var all = Enumerable.Range(0, _patches.Colors.Length).ToArray();
        List<int> tested = [];
        List<Lab> predicted = [];
        for (var fold = all.Length <= AllFoldsUpTo ? 0 : Folds - 1; fold < Folds; fold++)
        {
            int[] held = [.. all.Where(i => i % Folds == fold)];
            tested.AddRange(held);
            predicted.AddRange(new FittedModel(_patches.Pick([.. all.Except(held)]), _baseline).Predict(_patches.Pick(held).DeviceValues));
        }

        var heldOut = _patches.Pick([.. tested]);
        return DeltaEStatistics.Of(heldOut, heldOut.Colors, [.. predicted], AccuracyOptions.DefaultWorst);
    }
}
