namespace Gamut.Analysis;

/// <summary>A gamut estimate from a few patches: a baseline profile, plus a fit of how the patches differ from it.</summary>
internal static class WedgeEstimate
{
    // Coated and uncoated conditions are about this far apart.
    private const double FarMedian = 6;

    public static GamutDescription Describe(GamutFacts facts, PatchList wedge, ProfileSource baseline, DescribeOptions options)
    {
        wedge.RequireColorantsOf(baseline.Profile);
        var model = FittedModel.Fit(wedge, new ProfileModel(baseline.Profile));
        List<string> warnings =
        [
            .. facts.Warnings,
            .. baseline.Profile.Warnings.Select(warning => $"Baseline {baseline.Name}: {warning}"),
            $"This gamut is an estimate: {wedge.Colors.Length:N0} patches correct the baseline {baseline.Name}. It is not a procedure of ISO/TS 18621-11.",
        ];
        if (baseline.Embedded.Info.Condition?.ToString() is { } theirs && facts.Metadata.MeasurementCondition is { } ours && ours != theirs)
        {
            warnings.Add($"The patches were measured under {ours}, but the baseline was made under {theirs}.");
        }

        var distance = DeltaEStatistics.Of(wedge, wedge.Colors, baseline.Profile.ToLab(wedge.DeviceValues), 0).Median;
        if (distance > FarMedian)
        {
            warnings.Add($"The patches lie a median of {distance:0.0} ΔE00 from the baseline, which may be of another printing condition.");
        }

        facts = facts with { Method = BoundaryMethod.Model, Estimate = true, Baseline = baseline.File, Warnings = warnings };
        return ModelGamut.Build(model.Qualify(facts), model, options.AlphaRadius);
    }
}
