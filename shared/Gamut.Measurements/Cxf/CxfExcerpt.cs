using System.Text;

namespace Gamut.Measurements.Cxf;

/// <summary>Cuts a CxF file down to the first object of each type and colour specification, which says all that the whole says about itself.</summary>
internal static class CxfExcerpt
{
    private const string Collection = "ObjectCollection>";

    /// <summary>The whole text, if it is not laid out as programs write it.</summary>
    public static string Of(string text)
    {
        var first = text.IndexOf(Collection, StringComparison.Ordinal) + Collection.Length;
        var close = text.LastIndexOf(Collection, StringComparison.Ordinal);
        if (close < first)
        {
            return text;
        }

        var last = text.LastIndexOf('<', close);
        if (last < first || text[last + 1] != '/' || text.AsSpan(first, last - first).Contains('!'))
        {
            return text;
        }

        var endTag = string.Concat(text.AsSpan(last, close - last), "Object>");
        var excerpt = new StringBuilder().Append(text, 0, first);
        var seen = new List<string>();
        for (var rest = text.AsSpan(first, last - first); rest.IndexOf(endTag) is >= 0 and var end; rest = rest[(end + endTag.Length)..])
        {
            var item = rest[..(end + endTag.Length)];
            var kind = string.Concat(Attribute(item, " ObjectType=\""), " ", Attribute(item, " ColorSpecification=\""));
            if (kind[0] == ' ' || kind[^1] == ' ' || seen.Count == Limits.Parts)
            {
                return text;
            }

            if (!seen.Contains(kind))
            {
                seen.Add(kind);
                excerpt.Append(item);
            }
        }

        return seen.Count == 0 ? text : excerpt.Append(text, last, text.Length - last).ToString();
    }

    private static ReadOnlySpan<char> Attribute(ReadOnlySpan<char> item, string opening)
    {
        var value = item.IndexOf(opening) is >= 0 and var at ? item[(at + opening.Length)..] : "";
        return value[..Math.Max(value.IndexOf('"'), 0)];
    }
}
