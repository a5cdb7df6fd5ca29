namespace Gamut.Measurements.Values;

/// <summary>Checks that colours which parse are also believable.</summary>
internal static class Plausibility
{
    public static void CheckColors(MeasurementSet set, ReadLog log)
    {
        if (set.Info is not { Illuminant: null or "D50", Observer: null or "2" })
        {
            log.Warn($"its colours are for illuminant {set.Info.Illuminant ?? "D50"} and the {set.Info.Observer ?? "2"}° observer, not D50 and 2° as ISO 13655 asks, "
                + "and it has no spectra to compute those from. Its figures compare only with others of the same kind");
        }

        var blank = set.Patches.Where(patch => patch.Color is { L: > -1e-9 and < 1e-9, A: 0, B: 0 }).ToList();
        if (blank.Count > 0)
        {
            var others = blank.Count > 1 ? $" and {blank.Count - 1} more are" : " is";
            log.Warn($"patch {ReadLog.Quote(blank[0].Id)}{others} exactly zero, as no print is. Patches that were never measured make a gamut too large");
        }
    }

    /// <summary>A wrong scale, swapped columns or reversed device values all show in the white. Brown board and tinted paper pass.</summary>
    public static void CheckWhite(MeasurementSet set, ReadLog log)
    {
        var lightest = set.Patches.MaxBy(patch => patch.Color.L)!;
        var bare = set.Colorants is { WhiteValue: var none }
            ? set.Patches.Where(patch => patch.Device.All(value => Math.Abs(value - none) < 0.005)).MaxBy(patch => patch.Color.L)
            : null;
        var white = bare ?? lightest;
        var which = $"the {(bare is null ? "lightest" : "unprinted")} patch, {ReadLog.Quote(white.Id)}, is {white.Color}";
        if (white.Color.L is < 40 or > 110 || bare?.Color.Chroma > 50)
        {
            var advice = lightest.Color.L > white.Color.L + 20
                ? "Check that the device values belong to these colours and do not run backwards"
                : "Check the scale and order of the colour columns, and the instrument's calibration";
            throw log.Refuse($"{which}, which is not a plausible white. {advice}");
        }

        if (lightest.Color.L > 110)
        {
            throw log.Refuse($"the lightest patch, {ReadLog.Quote(lightest.Id)}, is {lightest.Color}, which is not a plausible white. Measure it again");
        }

        if (white.Color.L is < 70 or > 101 || white.Color.Chroma > 20)
        {
            log.Warn($"{which}, which is unusual for a white. Check that the bare substrate was measured, and the instrument calibrated");
        }
        else if (bare is null && set.Colorants is not null)
        {
            log.Warn("no patch is unprinted, so the substrate's white is missing. If there should be one, check the scale of the device values (--device-scale)");
        }
        else if (lightest.Color.L > white.Color.L + 3)
        {
            log.Warn($"{which}, but patch {ReadLog.Quote(lightest.Id)} is lighter, at {lightest.Color}. Check that the device values belong to these colours");
        }
    }
}
