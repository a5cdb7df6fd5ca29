using Gamut.Colorimetry;
using Gamut.Measurements;

namespace Gamut.Analysis;

/// <summary>The device gamut of measured patches, by the method that is asked for or that suits them.</summary>
internal sealed class MeasurementSource(string name, ReadOnlyMemory<byte> bytes, DescribeOptions options, MeasurementSet set) : GamutSource(name, bytes, options)
{
    // Charts for profiling have 600 patches and more; control wedges have fewer than 100.
    private const int SparseBelow = 300;
    private readonly PatchList _patches = PatchList.Of(name, set);

    public override SourceKind Kind => SourceKind.Measurements;

    public override bool IsControlWedge => set.Colorants is not null && DistinctPatches < SparseBelow;

    private int DistinctPatches => set.Colorants is null ? _patches.Colors.Distinct().Count() : _patches.Averaged().Colors.Length;

    private protected override GamutDescription BuildAbsolute()
    {
        var metadata = GamutMetadata.StatedIn(set.Info) with
        {
            ColorantSpace = set.Colorants?.Name,
            Observer = set.Info.Observer,
            Illuminant = set.Info.Illuminant,
            Characterization = set.Info.Descriptor,
        };
        var facts = NewFacts(BoundaryMethod.AlphaShape, metadata) with { Patches = set.Patches.Length, Warnings = set.Warnings, Notes = set.Notes };
        if (Options.Baseline is { } baseline)
        {
            return WedgeEstimate.Describe(facts, WithDeviceValues("a baseline"), ProfileSource.Required(baseline, "a baseline"), Options);
        }

        return Options.Method switch
        {
            BoundaryMethod.Profile => throw new InvalidInputException($"{Name}: these are measurements, so the method must be model, target or alpha-shape, not profile"),
            BoundaryMethod.Model => ByModel(facts),
            BoundaryMethod.AlphaShape => ByAlphaShape(facts),
            BoundaryMethod.Target => (MeasuredTarget.Match(WithDeviceValues("the method 'target'"))
                ?? throw new InvalidInputException($"{Name}: the standard has boundary targets for RGB and CMYK only, not for {set.Colorants}")).Describe(facts),
            _ => MeasuredTarget.Match(_patches) switch
            {
                { IsWhole: true } target => target.Describe(facts),
                { IsNearlyWhole: true } target => InPlaceOf(target, facts),
                _ => ByAlphaShape(facts),
            },
        };
    }

    /// <summary>The mean of the unprinted patches; without any, the lightest patch that the boundary reaches.</summary>
    private protected override Lab Substrate(GamutDescription description)
    {
        if (description.Target is not null || set.Colorants is not { } colorants)
        {
            return base.Substrate(description);
        }

        var bare = set.Patches.Where(patch => patch.Device.All(value => Math.Abs(value - colorants.WhiteValue) <= MeasuredTarget.Tolerance)).ToArray();
        return bare.Length > 0
            ? PatchList.Mean([.. bare.Select(patch => patch.Color)])
            : throw new InvalidInputException($"{Name}: no patch is bare substrate, which a media-relative gamut needs");
    }

    private PatchList WithDeviceValues(string use) =>
        set.Colorants is not null ? _patches : throw new InvalidInputException($"{Name}: the file has no device values, which {use} needs");

    private GamutDescription ByAlphaShape(GamutFacts facts) => ColorCloud.Describe(WithDoubts(facts), _patches.Colors, _patches.DeviceValues, Options.AlphaRadius);

    private GamutDescription ByModel(GamutFacts facts)
    {
        var model = FittedModel.Fit(WithDeviceValues("the method 'model'"));
        facts = WithDoubts(facts) with { Method = BoundaryMethod.Model };
        return ModelGamut.Build(model.Qualify(facts), model, Options.AlphaRadius);
    }

    private GamutDescription InPlaceOf(MeasuredTarget target, GamutFacts facts)
    {
        try
        {
            return ByAlphaShape(facts with { Warnings = [.. facts.Warnings, $"An alpha shape was used, since {target.Missing()}."] });
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{error.Message}. An alpha shape was tried since {target.Missing()}", error);
        }
    }

    /// <summary>Adds the reasons why these patches may not span the device's gamut.</summary>
    private GamutFacts WithDoubts(GamutFacts facts)
    {
        var warnings = facts.Warnings.ToList();
        var distinct = DistinctPatches;
        if (distinct < SparseBelow)
        {
            warnings.Add($"The chart is sparse ({distinct} different patches), so its volume will be low. For a control wedge, give the press's profile as --baseline.");
        }

        if (set.Colorants is not { } colorants)
        {
            warnings.Add("The file has no device values, so it may not characterize a press. ISO/TS 18621-11 (6.1) rules out the boundary of a mere set of colours.");
        }
        else if (Enumerable.Range(0, colorants.Channels).Where(channel => !HasSolid(channel, colorants)).ToArray() is [_, ..] lacking)
        {
            warnings.Add($"The chart has no solid of colorant {string.Join(", ", lacking.Select(channel => channel + 1))}, so it may not reach the edge of the gamut.");
        }

        return facts with { Sparse = distinct < SparseBelow, Warnings = warnings };
    }

    private bool HasSolid(int channel, ColorantSpace colorants) => set.Patches.Any(patch =>
        patch.Device.Index().All(each => Math.Abs(each.Item - colorants.WhiteValue) is var ink && (each.Index == channel ? ink >= 0.9 : ink <= 0.1)));
}
