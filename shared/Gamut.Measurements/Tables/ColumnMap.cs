using System.Globalization;
using Gamut.Measurements.Values;

namespace Gamut.Measurements.Tables;

/// <summary>Which columns hold what. It settles the letters that have two meanings, or says that it cannot.</summary>
internal sealed class ColumnMap
{
    private readonly Table _table;
    private readonly Header[] _headers;

    public ColumnMap(Table table, Header[] headers)
    {
        (_table, _headers) = (table, [.. headers]);
        ResolveLetters();
        Lab = Group(Role.Color, "LAB");
        Lch = Lab is null ? Group(Role.Color, "LCH") : null;
        Xyz = Group(Role.Color, "XYZ");
        FindBands();
    }

    public int[]? Lab { get; }

    public int[]? Lch { get; }

    public int[]? Xyz { get; }

    /// <summary>The reflectance columns, by ascending wavelength.</summary>
    public int[] Bands { get; private set; } = [];

    public double[] Wavelengths { get; private set; } = [];

    public int First(Role role) => Array.FindIndex(_headers, header => header.Role == role);

    /// <summary>The device columns in the order of their colorants, or null.</summary>
    public (ColorantSpace Colorants, int[] Columns)? Device() => new DeviceColumns(_table, _headers).Find();

    private void FindBands()
    {
        if (First(Role.Band) < 0)
        {
            return;
        }

        Bands = [.. Enumerable.Range(0, _headers.Length).Where(i => _headers[i].Role == Role.Band)];
        Wavelengths = Array.ConvertAll(Bands, i => double.Parse(_headers[i].Key, NumberStyles.Float, CultureInfo.InvariantCulture));
        Array.Sort(Wavelengths, Bands);
        for (var i = 1; i < Bands.Length; i++)
        {
            if (Wavelengths[i] == Wavelengths[i - 1])
            {
                throw Clash(_table, Bands[i - 1], Bands[i], $"{Numbers.Show(Wavelengths[i])} nm");
            }
        }

        // Argyll rounds the names of its 3⅓ nm bands.
        var step = (Wavelengths[^1] - Wavelengths[0]) / Math.Max(Bands.Length - 1, 1);
        var even = Wavelengths.Select((_, i) => Math.Round(Wavelengths[0] + i * step, 6)).ToArray();
        Wavelengths = even.Zip(Wavelengths).All(pair => Math.Abs(pair.First - pair.Second) <= 0.5) ? even : Wavelengths;
    }

    public static InvalidInputException Clash(Table table, int one, int other, string meaning)
    {
        var (first, second) = (Math.Min(one, other), Math.Max(one, other));
        return table.RefuseHeader(
            $"columns {first + 1} ({table.Fields[first]}) and {second + 1} ({table.Fields[second]}) could both be {meaning}. "
            + "Remove one, or give them full names such as CMYK_Y, XYZ_Y, RGB_B and LAB_B");
    }

    private int[]? Group(Role role, string keys)
    {
        var columns = new int[keys.Length];
        var complete = true;
        for (var i = 0; i < keys.Length; i++)
        {
            var key = keys[i];
            columns[i] = Array.FindIndex(_headers, header => header.Role == role && header.Key[0] == key);
            var last = Array.FindLastIndex(_headers, header => header.Role == role && header.Key[0] == key);
            complete &= last >= 0;
            if (last != columns[i])
            {
                throw Clash(_table, columns[i], last, keys == "XYZ" ? $"{key}" : $"{key}*");
            }
        }

        return complete ? columns : null;
    }

    // Letters side by side explain each other, so runs are claimed first. What is left is claimed if it is alone of its kind.
    private void ResolveLetters()
    {
        if (First(Role.Letter) < 0)
        {
            return;
        }

        ClaimRuns("LAB", Role.Color);
        ClaimRuns("XYZ", Role.Color);
        ClaimRuns("CH", Role.Color);
        ClaimRuns("CMY", Role.Ink);
        ClaimRuns("RGB", Role.Ink);
        ClaimRuns("XY", Role.None); // Chromaticity.
        ClaimScattered("Lab");
        ClaimScattered("XYZ");
        if (Array.Exists(_headers, header => Is(header, 'H', Role.Color)) && !Array.Exists(_headers, header => Is(header, 'M', Role.Ink)))
        {
            ClaimScattered("LCh");
        }

        for (var i = 0; i < _headers.Length; i++)
        {
            if (_headers[i].Role == Role.Letter)
            {
                _headers[i] = LeftOver(_headers[i]);
            }
        }
    }

    // After capital C, M and Y, a small letter is the light ink.
    private Header LeftOver(Header letter)
    {
        var upper = letter.Key.ToUpperInvariant();
        var light = letter.Key is "c" or "m" or "y" or "k" && _table.Fields.Exists(field => Header.Parse(field) is { Role: Role.Letter or Role.Ink } other && other.Key == upper);
        return "CMYKRGBOVW".Contains(upper[0]) ? new Header(Role.Ink, light ? letter.Key : upper) : new Header(Role.None);
    }

    private static bool Is(Header header, char key, Role role) =>
        header.Role == Role.Letter ? char.ToUpperInvariant(header.Key[0]) == key : header.Role == role && header.Key is [var own] && own == key;

    private void ClaimRuns(string keys, Role role)
    {
        for (var start = 0; start + keys.Length <= _headers.Length; start++)
        {
            foreach (var order in new[] { keys, string.Concat(keys.Reverse()) })
            {
                var run = _headers[start..(start + keys.Length)];
                var light = keys == "CMY" && run[0].Key is "c" or "y" && Array.Exists(_headers, header => header.Key == "M");
                if (!light && run.Select((header, i) => Is(header, order[i], role)).All(match => match))
                {
                    for (var i = 0; i < keys.Length; i++)
                    {
                        _headers[start + i] = new Header(role, order[i..(i + 1)]);
                    }
                }
            }
        }
    }

    /// <param name="spelling">The group's letters in their usual case, which decides between b and B.</param>
    private void ClaimScattered(string spelling)
    {
        var keys = spelling.ToUpperInvariant();
        if (!keys.All(key => Array.Exists(_headers, header => Is(header, key, Role.Color))))
        {
            return;
        }

        for (var i = 0; i < keys.Length; i++)
        {
            var (key, usual) = (keys[i], spelling[i]);
            var rivals = Enumerable.Range(0, _headers.Length).Where(column => Is(_headers[column], key, Role.Color)).ToList();
            if (rivals.Exists(column => _headers[column].Role == Role.Color))
            {
                continue;
            }

            var best = rivals.Count == 1 ? rivals : rivals.FindAll(column => _headers[column].Key[0] == usual);
            _headers[best.Count == 1 ? best[0] : throw Clash(_table, rivals[0], rivals[1], keys == "XYZ" ? $"the {key} of XYZ" : $"{usual}*")] =
                new Header(Role.Color, $"{key}");
        }
    }
}
