using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>ISO/TS 18621-11, 4.4.4: the patches of a measured chart, matched to the boundary target by their device values.</summary>
internal sealed class MeasuredTarget
{
    /// <summary>0.5 % of full scale, and a little for rounding.</summary>
    public const double Tolerance = 0.005 + 1e-9;

    // Every device value of the target is a whole number of sixtieths.
    private const int Steps = 60;
    private const int MostNamed = 10;

    // Repeats of one patch on one sheet differ by much less.
    private const double LargestScatter = 5;
    private readonly BoundaryTarget _target;
    private readonly Dictionary<int, List<Lab>> _measured;
    private readonly int[] _missing;

    private MeasuredTarget(BoundaryTarget target, PatchList patches)
    {
        _target = target;
        _measured = [];
        for (var i = 0; i < patches.Colors.Length; i++)
        {
            var key = Key(patches.DeviceValuesOf(i));
            (_measured.TryGetValue(key, out var repeats) ? repeats : _measured[key] = []).Add(patches.Colors[i]);
        }

        _missing = [.. Enumerable.Range(0, target.Count).DistinctBy(KeyOf).Where(vertex => !_measured.ContainsKey(KeyOf(vertex)))];
    }

    public bool IsWhole => _missing.Length == 0;

    /// <summary>Whether the chart was evidently meant to be the target.</summary>
    public bool IsNearlyWhole => _missing.Length < _target.Count / 3;

    /// <summary>Null when the standard has no target for the patches' colorants.</summary>
    public static MeasuredTarget? Match(PatchList patches) => BoundaryTarget.For(patches.Colorants) is { } target ? new MeasuredTarget(target, patches) : null;

    public string Missing() =>
        $"the {_target.Name} boundary target lacks {_missing.Length} of its patches here: "
        + string.Join("; ", _missing.Take(MostNamed).Select(Name))
        + (_missing.Length > MostNamed ? $"; and {_missing.Length - MostNamed} more" : "");

    public GamutDescription Describe(GamutFacts facts)
    {
        if (!IsWhole)
        {
            throw new InvalidInputException($"{facts.Name}: {Missing()}");
        }

        var colors = Enumerable.Range(0, _target.Count).Select(vertex => PatchList.Mean(_measured[KeyOf(vertex)])).ToArray();
        var (scatter, worst) = colors.Index().Max(each => (_measured[KeyOf(each.Index)].Max(repeat => DeltaE.Cie76(repeat, each.Item)), -each.Index));
        string[] doubt = scatter > LargestScatter
            ? [$"The repeats of {Name(-worst)} lie up to {scatter:0.0} CIELAB units from their mean. Check for a misread patch."]
            : [];
        return new GamutDescription(facts with { Method = BoundaryMethod.Target, Target = _target.Name, Warnings = [.. facts.Warnings, .. doubt] }, _target.Join(colors));
    }

    /// <summary>The same for all patches within the tolerance of one grid point; −1 for the rest.</summary>
    private static int Key(ReadOnlySpan<double> device)
    {
        var key = 0;
        foreach (var value in device)
        {
            var step = Math.Round(value * Steps);
            if (Math.Abs(value - step / Steps) > Tolerance)
            {
                return -1;
            }

            key = key * 64 + (int)step;
        }

        return key;
    }

    private int KeyOf(int vertex) => Key(_target.DeviceValuesOf(vertex));

    private string Name(int vertex) =>
        $"patch {vertex + 1} ({string.Join(' ', _target.DeviceValuesOf(vertex).ToArray().Select((value, i) => $"{_target.Colorants.Name[i]} {100 * value:0.#}"))} %)";
}
