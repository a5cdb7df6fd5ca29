namespace Gamut.Measurements;

/// <summary>Chooses among a file's conditions, tables and sheets, and says what it chose.</summary>
internal static class SeriesChoice
{
    /// <summary>The condition asked for, else M1, M0, M2, M3 in that order. In a profile, the one that it was made from comes first.</summary>
    public static Series Pick(List<Series> all, MeasurementCondition? asked, bool embedded, ReadLog log)
    {
        var measured = all.FindAll(series => series.Form is not null);
        if (measured.Count == 0)
        {
            throw all[0].NoColors();
        }

        var chosen = measured[0];
        foreach (var series in measured)
        {
            chosen = Rank(series, asked, embedded) < Rank(chosen, asked, embedded) ? series : chosen;
        }

        if (asked is not null && chosen.Stated.Condition is not null && chosen.Stated.Condition != asked)
        {
            if (!chosen.ConditionIsInferred || measured.Count > 1)
            {
                throw log.Refuse($"it holds {Conditions(measured)} measurements, not {asked}");
            }

            log.Note($"it says that no filter was used, which usually means M0; it was taken as {asked}, as asked");
        }

        if (measured.Count > 1)
        {
            Explain(measured, chosen, log);
        }

        return chosen;
    }

    public static Series PickChart(List<Series> all, ReadLog log) =>
        all.Find(series => series.HasDevice)
        ?? throw log.Refuse("it has no device values, such as the columns CMYK_C, CMYK_M, CMYK_Y and CMYK_K, or R, G and B");

    private static int Rank(Series series, MeasurementCondition? asked, bool embedded) => series.Stated.Condition switch
    {
        null => asked is null ? 7 : 1,
        var condition when condition == asked => 0,
        _ when embedded && series.IsSelected => 2,
        MeasurementCondition.M1 => 3,
        MeasurementCondition.M0 => 4,
        MeasurementCondition.M2 => 5,
        _ => 6,
    };

    private static void Explain(List<Series> measured, Series chosen, ReadLog log)
    {
        var condition = chosen.Stated.Condition;
        if (condition is not null && measured.Exists(series => series.Stated.Condition is { } other && other != condition))
        {
            log.Note($"it holds {Conditions(measured)} measurements; {condition} was taken (choose with --condition)");
        }

        var rivals = measured.FindAll(series =>
            series != chosen && (condition is null || series.Stated.Condition is null || series.Stated.Condition == condition));
        if (rivals.Count > 0)
        {
            var more = rivals.Count > 1 ? $" and {rivals.Count - 1} more" : "";
            log.Warn($"only {chosen.Label} was read; the measurements in {rivals[0].Label}{more} were left out");
        }
    }

    private static string Conditions(List<Series> measured) =>
        string.Join(" and ", measured.Select(series => series.Stated.Condition?.ToString()).OfType<string>().Distinct().Order());
}
