using System.Globalization;
using System.Text;
using Gamut.Measurements.Values;

namespace Gamut.Measurements.Tables;

internal enum Role
{
    None,
    Id,
    Name,
    Condition,
    Illuminant,
    Observer,

    /// <summary>A reflectance. The key is the wavelength.</summary>
    Band,

    /// <summary>A colour coordinate or an ink that is named beyond doubt, such as L* or Cyan.</summary>
    Color,
    Ink,

    /// <summary>A channel that names its whole set, such as CMYK_C or 7CLR_1.</summary>
    Channel,

    /// <summary>A bare letter, whose meaning depends on its neighbours.</summary>
    Letter,
}

/// <summary>What one column's name says by itself.</summary>
internal sealed record Header(Role Role, string Key = "", string Set = "")
{
    private static readonly string[] BandPrefixes = ["SPECTRALNM", "SPECTRAL", "SPECTRUM", "SPEC", "REFLECTANCE", "NM", "WL", "R", ""];

    /// <summary>The condition in a name such as "L* (M1)".</summary>
    public MeasurementCondition? Condition { get; private init; }

    public bool HoldsValues => Role >= Role.Band;

    public static bool IsStatement(string name) => Parse(name).Role is Role.Condition or Role.Illuminant or Role.Observer;

    public static Header Parse(string name)
    {
        if (name.Length > 80 || name.Contains("dens", StringComparison.OrdinalIgnoreCase))
        {
            return new Header(Role.None);
        }

        var header = Classify(Core(name));
        return header.HoldsValues ? header with { Condition = Statements.Condition(name) } : header;
    }

    // The name without its units, remarks in brackets, spaces and punctuation.
    private static string Core(string name)
    {
        var plain = new StringBuilder();
        var depth = 0;
        for (var i = 0; i < name.Length; i++)
        {
            var c = Numbers.Narrow(name[i]);
            var decimalMark = c is '.' or ',' && i > 0 && char.IsAsciiDigit(name[i - 1]);
            depth += c is '(' or '[' ? 1 : 0;
            plain.Append(depth > 0 ? ' ' : decimalMark ? '.' : c == '∗' ? '*' : char.IsLetterOrDigit(c) || c is '*' or '#' ? c : ' ');
            depth -= c is ')' or ']' && depth > 0 ? 1 : 0;
        }

        var words = new List<string>(plain.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries));
        var daylight = words.FindIndex(word => word is "D50" or "D65");
        if (daylight > 0)
        {
            words.RemoveRange(daylight, words.Count - daylight);
        }

        words.RemoveAll(word => Statements.ConditionNamed(word) is not null);

        // In "CMYK Cyan" and "CMYK_TAC" the second word says it all.
        return words is [var set, { Length: > 2 } word] && set.ToUpperInvariant() is "CMYK" or "RGB" ? word : string.Concat(words);
    }

    private static Header Classify(string core)
    {
        var upper = core.ToUpperInvariant();
        return upper switch
        {
            "SAMPLEID" or "ID" or "PATCHID" or "PATCH" or "PATCHNO" or "PATCHNUMBER" or "SAMPLE" or "SAMPLENO" or "NO" or "NR" or "INDEX" or "#" => new(Role.Id),
            "SAMPLENAME" or "NAME" or "PATCHNAME" or "SAMPLELOC" => new(Role.Name),
            "CONDITION" or "MEASUREMENTCONDITION" or "MEASURINGCONDITION" or "MCONDITION" or "MEASUREMENTMODE" or "FILTER" => new(Role.Condition),
            "ILLUMINANT" => new(Role.Illuminant),
            "OBSERVER" or "OBSERVERANGLE" => new(Role.Observer),
            "CYAN" or "MAGENTA" or "YELLOW" or "RED" or "GREEN" or "BLUE" or "ORANGE" or "VIOLET" or "WHITE" => new(Role.Ink, upper[..1]),
            "BLACK" or "KEY" => new(Role.Ink, "K"),
            "LC" or "LIGHTCYAN" => new(Role.Ink, "c"),
            "LM" or "LIGHTMAGENTA" => new(Role.Ink, "m"),
            "LK" or "LIGHTBLACK" or "GREY" or "GRAY" => new(Role.Ink, "k"),
            "LIGHTNESS" => new(Role.Color, "L"),
            "CHROMA" or "C*AB" or "CAB" => new(Role.Color, "C"),
            "HUE" or "HAB" => new(Role.Color, "H"),
            ['X', 'Y', 'Z', 'X' or 'Y' or 'Z'] or ['C', 'I', 'E', 'X' or 'Y' or 'Z'] => new(Role.Color, upper[3..]),
            [var letter] when "LABCHXYZMKRGOVW".Contains(letter) => new(Role.Letter, core),
            _ => LabCoordinate(upper) ?? Band(upper) ?? Channel(core, upper) ?? new(Role.None),
        };
    }

    private static Header? LabCoordinate(string upper)
    {
        var rest = upper.AsSpan();
        rest = rest.StartsWith("CIE") ? rest[3..] : rest;
        rest = rest.StartsWith("LAB") || rest.StartsWith("LCH") ? rest[3..] : rest;
        return rest is ['L' or 'A' or 'B' or 'C' or 'H', .. var star] && star is "" or "*" or "STAR" ? new Header(Role.Color, rest[..1].ToString()) : null;
    }

    private static Header? Band(string upper)
    {
        foreach (var prefix in BandPrefixes)
        {
            if (upper.StartsWith(prefix, StringComparison.Ordinal) && upper.Length >= prefix.Length + 3 && char.IsAsciiDigit(upper[prefix.Length]))
            {
                var number = upper[prefix.Length..^(upper.EndsWith("NM", StringComparison.Ordinal) ? 2 : 0)];
                return Numbers.TryParse(number, out var nm) && nm is >= 300 and <= 1100 ? new Header(Role.Band, number) : null;
            }
        }

        return null;
    }

    private static Header? Channel(string core, string upper)
    {
        if (upper is ['R', 'G', 'B', 'R' or 'G' or 'B'])
        {
            return new Header(Role.Channel, upper[3..], "RGB");
        }

        if (upper is ['C', 'M', 'Y', _, ..])
        {
            // Argyll writes medium and very light inks with a digit: CMYKcmk1k_1k.
            var length = char.IsAsciiDigit(upper[^2]) && upper[..^2].Contains(upper[^2..], StringComparison.Ordinal) ? 2 : 1;
            return upper[..^length].Contains(upper[^length..], StringComparison.Ordinal) ? new Header(Role.Channel, core[^length..], core[..^length]) : null;
        }

        // 7CLR_1 and PC7_1. Counts above nine come as 12CLR_1 or CCLR_1, and as PC12_1.
        var clr = upper.IndexOf("CLR", StringComparison.Ordinal);
        var digits = upper is ['P', 'C', '1', _, _, ..] ? 2 : 1;
        var (count, index) = clr > 0 ? (Count(upper[..clr]), Count(upper[(clr + 3)..]))
            : upper is ['P', 'C', _, _, ..] ? (Count(upper.Substring(2, digits)), Count(upper[(2 + digits)..]))
            : (0, 0);
        return count > 1 && index > 0 && index <= count ? new Header(Role.Channel, index.ToString(CultureInfo.InvariantCulture), ColorantSpace.Unnamed(count).Name) : null;
    }

    private static int Count(string text) =>
        text.Length <= 2 && int.TryParse(text, text.Length == 1 ? NumberStyles.AllowHexSpecifier : NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : 0;
}
