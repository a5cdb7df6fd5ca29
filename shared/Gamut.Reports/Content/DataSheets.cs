using Gamut.Analysis;
using Gamut.Geometry;

namespace Gamut.Reports;

/// <summary>The numbers behind the plots, a table to a sheet.</summary>
internal static class DataSheets
{
    public static IEnumerable<Section> Of(Selection gamuts) =>
    [
        .. Enum.GetValues<DistributionAxis>().Select(axis => new Section($"Volume by {Spelling.Of(axis)}", [Distribution(gamuts, axis)])),
        new("Shortfall map", gamuts.Shortfalls.Count > 0 ? [ShortfallMap(gamuts.Shortfalls)] : []),
        new("Maximum chroma", [MaximumChroma(gamuts)]),
    ];

    private static Table Distribution(Selection gamuts, DistributionAxis axis)
    {
        List<VolumeDistribution> columns =
        [
            .. gamuts.Gamuts.Select(gamut => VolumeDistribution.Of(gamut, axis, kind: gamuts.Kind)),
            .. gamuts.Shortfalls.Select(shortfall => shortfall.Distribution(axis)),
        ];
        return new Table(
            [$"{axis} from", $"{axis} to", .. columns.Select(column => column.Reference is null ? column.Name : $"Shortfall of {column.Name}")],
            [
                .. columns.MaxBy(column => column.Bins.Count)!.Bins.Select((bin, index) => (Cell[])
                    [Cell.Whole(bin.From), Cell.Whole(bin.To), .. columns.Select(column => Volume(column.Bins.ElementAtOrDefault(index).Volume))]),
            ]);
    }

    private static Table ShortfallMap(IReadOnlyList<Shortfall> shortfalls) => new(
        ["Hue from", "Hue to", "Lightness from", "Lightness to", .. shortfalls.Select(shortfall => $"Shortfall of {shortfall.Name}")],
        [
            .. from hue in shortfalls[0].Map.Hues.Index()
               from lightness in shortfalls[0].Map.Lightnesses.Index()
               select (Cell[])
               [
                   Cell.Whole(hue.Item.From), Cell.Whole(hue.Item.To), Cell.Whole(lightness.Item.From), Cell.Whole(lightness.Item.To),
                   .. shortfalls.Select(shortfall => Volume(Math.Max(0, shortfall.Map[hue.Index, lightness.Index]))),
               ],
        ]);

    private static Table MaximumChroma(Selection gamuts)
    {
        var tables = gamuts.Gamuts.Select(gamut => ChromaTable.Of(gamut, kind: gamuts.Kind)).ToList();
        return new Table(
            ["Gamut", "L*", .. tables[0].Hues.Select(hue => $"Hue {Scale.Number(hue)}°")],
            [
                .. tables.SelectMany(table => table.Lightnesses.Zip(table.MaxChroma, (lightness, row) => (Cell[])
                    [table.Name, Cell.Whole(lightness), .. row.Select(chroma => Cell.Number(chroma, "0.0"))])),
            ]);
    }

    private static Cell Volume(double volume) => Cell.Number(volume, "#,##0.0");
}
