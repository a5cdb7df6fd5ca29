namespace Gamut.Measurements;

/// <summary>Joins measurements to device values that are listed apart from them.</summary>
internal static class Pairing
{
    /// <summary>For each measurement, the index of its target: by key where keys tell the targets apart, else by order.</summary>
    public static int[] Of(string?[] measured, string?[] targets, ReadLog log)
    {
        var byKey = new Dictionary<string, int>(targets.Length);
        var keyed = true;
        for (var i = 0; i < targets.Length && keyed; i++)
        {
            keyed = targets[i] is { } key && byKey.TryAdd(key, i);
        }

        var partners = measured.Select(key => keyed && key is not null ? byKey.GetValueOrDefault(key, -1) : -1).ToArray();
        if (partners.All(partner => partner < 0))
        {
            return measured.Length == targets.Length
                ? [.. Enumerable.Range(0, measured.Length)]
                : throw log.Refuse($"it has {measured.Length} measurements and {targets.Length} sets of device values, and nothing says which belong together");
        }

        if (Array.IndexOf(partners, -1) is >= 0 and var orphan)
        {
            throw log.Refuse($"measurement {orphan + 1} ({ReadLog.Quote(measured[orphan])}) has no device values, though others have");
        }

        if (targets.Length - partners.Distinct().Count() is > 0 and var unmeasured)
        {
            log.Warn($"there is no measurement for {unmeasured} of the chart's {targets.Length} patches");
        }

        return partners;
    }
}
