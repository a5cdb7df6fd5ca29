using System.Globalization;
using System.Text;

namespace Gamut.Reports;

/// <summary>Makes users' text fit to show, and fits it into a width.</summary>
internal static class PlainText
{
    /// <summary>One line, without the characters that XML forbids or that would turn the text after it round.</summary>
    public static string Clean(string text)
    {
        var clean = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            var unfit = Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF or (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069);
            clean.Append(unfit ? " " : rune.ToString());
        }

        return clean.ToString();
    }

    /// <summary>As the content or a quoted attribute of HTML or SVG.</summary>
    public static string Escape(string text) =>
        Clean(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    /// <summary>Drops the middle, since names that begin alike often differ at the end.</summary>
    public static string Shorten(string text, int length)
    {
        var elements = new StringInfo(text);
        return elements.LengthInTextElements <= length
            ? text
            : $"{elements.SubstringByTextElements(0, length / 2)}…{elements.SubstringByTextElements(elements.LengthInTextElements - (length - 1) / 2)}";
    }

    /// <summary>Shortens the text as far as it must to fit the lines.</summary>
    public static List<string> Wrap(string text, double size, double width, int maxLines)
    {
        var lines = Wrap(text, size, width);
        for (var length = Math.Min(text.Length, 1000); lines.Count > maxLines && length > 8; length -= 2)
        {
            lines = Wrap(Shorten(text, length), size, width);
        }

        return lines;
    }

    /// <summary>Breaks at spaces; in a word too long for a line, after punctuation, or failing that anywhere.</summary>
    public static List<string> Wrap(string text, double size, double width)
    {
        List<string> lines = [];
        var rest = Clean(text).AsSpan().Trim();
        while (!rest.IsEmpty)
        {
            var length = Fitting(rest, size, width);
            if (length < rest.Length)
            {
                var space = rest[..(length + 1)].LastIndexOf(' ');
                while (space > 1 && (rest[space - 1] == '*' || rest[(space + 1)..].StartsWith('%')))
                {
                    // "L* 50" and "12 %" stay together.
                    space = rest[..space].LastIndexOf(' ');
                }

                var mark = rest[..length].LastIndexOfAny("_-/\\");
                length = space > length / 3 ? space : mark > length / 3 ? mark + 1 : length;
            }

            lines.Add(rest[..length].ToString());
            rest = rest[length..].TrimStart(' ');
        }

        return lines;
    }

    private static int Fitting(ReadOnlySpan<char> text, double size, double width)
    {
        var length = 0;
        while (length < text.Length)
        {
            var next = StringInfo.GetNextTextElementLength(text[length..]);
            width -= Typeface.Width(text.Slice(length, next).ToString(), size);
            if (width < -1e-6 && length > 0)
            {
                break;
            }

            length += next;
        }

        return length;
    }
}
