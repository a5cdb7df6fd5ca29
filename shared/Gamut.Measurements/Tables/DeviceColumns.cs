using System.Globalization;

namespace Gamut.Measurements.Tables;

/// <summary>Finds a table's colorants among headers whose letters are already settled.</summary>
internal sealed class DeviceColumns(Table table, Header[] headers)
{
    public (ColorantSpace Colorants, int[] Columns)? Find()
    {
        var inks = Columns(Role.Ink);
        var channels = Columns(Role.Channel);

        // RGB beside inks is a preview of the patch, not a second device.
        if (channels.Exists(column => headers[column].Set != "RGB") || inks.Exists(column => headers[column].Key == "M"))
        {
            channels.RemoveAll(column => headers[column].Set == "RGB");
        }

        var found = channels.Count > 0 ? NamedSet(channels, inks) : SeparateInks(inks);
        return found?.Columns.Length > ColorantSpace.MaxChannels
            ? throw table.RefuseHeader(Limits.TooManyColorants)
            : found;
    }

    private List<int> Columns(Role role) => [.. Enumerable.Range(0, headers.Length).Where(column => headers[column].Role == role)];

    private (ColorantSpace Colorants, int[] Columns)? NamedSet(List<int> channels, List<int> inks)
    {
        var set = headers[channels[0]].Set;
        if (channels.FindIndex(column => !headers[column].Set.Equals(set, StringComparison.OrdinalIgnoreCase)) is >= 0 and var other)
        {
            throw table.RefuseHeader($"{table.Fields[channels[0]]} and {table.Fields[channels[other]]} belong to different sets of colorants. Remove one set");
        }

        var numbered = char.IsAsciiDigit(set[0]);
        var keys = numbered
            ? [.. Enumerable.Range(1, int.Parse(set[..^3], CultureInfo.InvariantCulture)).Select(i => i.ToString(CultureInfo.InvariantCulture))]
            : InksOf(set);
        var columns = new List<int>();
        foreach (var key in keys)
        {
            var at = channels.FindIndex(column => headers[column].Key == key);
            at = at >= 0 ? at : channels.FindIndex(column => headers[column].Key.Equals(key, StringComparison.OrdinalIgnoreCase));
            columns.Add(at >= 0 ? channels[at] : throw table.RefuseHeader($"the device column {set}_{key} is missing"));
            channels.RemoveAt(at);
        }

        if (channels is [var spare, ..])
        {
            var twin = columns.Find(column => headers[column].Key.Equals(headers[spare].Key, StringComparison.OrdinalIgnoreCase));
            throw ColumnMap.Clash(table, twin, spare, $"{set}_{headers[spare].Key}");
        }

        if (set != "RGB" && inks.FindIndex(column => headers[column].Key is "O" or "V") is >= 0 and var extra)
        {
            table.Source.Log.Warn($"the column {table.Fields[inks[extra]]} is not part of {set}, so it was not read as an ink");
        }

        return (new ColorantSpace(numbered ? set : Spelling(keys), keys.Count), [.. columns]);
    }

    private static List<string> InksOf(string set)
    {
        var inks = new List<string>();
        for (var i = 0; i < set.Length; i += inks[^1].Length)
        {
            inks.Add(set.Substring(i, char.IsAsciiDigit(set[i]) && i + 1 < set.Length ? 2 : 1));
        }

        return inks;
    }

    // An ink's second appearance is its light version, whatever a spreadsheet did to the case.
    private static string Spelling(List<string> keys) => string.Concat(keys.Select((key, i) =>
        key.Length > 1 || keys.Take(i).Contains(key, StringComparer.OrdinalIgnoreCase) ? key.ToLowerInvariant() : key.ToUpperInvariant()));

    private (ColorantSpace Colorants, int[] Columns)? SeparateInks(List<int> inks)
    {
        if (inks.GroupBy(column => headers[column].Key).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw ColumnMap.Clash(table, twice.First(), twice.Last(), $"the colorant {twice.Key}");
        }

        var present = string.Concat(inks.Select(column => headers[column].Key));
        int Found(string keys) => keys.Count(present.Contains);
        if (Found("CMY") == 3 && Found("RGB") == 3)
        {
            throw table.RefuseHeader(
                "R, G and B beside C, M and Y could be three more inks or a preview colour. "
                + "Name inks by their set, as in CMYKRGB_C to CMYKRGB_B, or a preview RGB_R, RGB_G and RGB_B");
        }

        var basis = Found("RGB") == 3 ? "RGB" : Found("CMYK") >= 2 ? "CMY" : Found("RGB") == 2 ? "RGB" : null;
        if (basis is null)
        {
            return null;
        }

        if (Found(basis) < 3)
        {
            throw table.RefuseHeader($"the device column {basis.First(key => !present.Contains(key))} is missing, or its name was taken for a colour coordinate");
        }

        var name = basis == "RGB" ? basis : string.Concat("CMYK".Where(present.Contains).Concat(present.Where(key => !"CMYK".Contains(key))));
        return (new ColorantSpace(name, name.Length), [.. name.Select(key => inks[present.IndexOf(key)])]);
    }
}
