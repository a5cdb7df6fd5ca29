using Gamut.Measurements.Cxf;
using Gamut.Measurements.Tables;

namespace Gamut.Measurements;

/// <summary>Tells the formats apart by content.</summary>
internal static class Formats
{
    // Most files show what they are at a glance; the rest get a longer look.
    private const int GlanceBytes = 1 << 12;
    private const int OpeningBytes = 1 << 17;

    private enum TextFormat
    {
        Unknown,
        Cxf,
        Cgats,
        Delimited,
    }

    public static bool Recognizes(ReadOnlySpan<byte> bytes) => Workbook.Recognizes(bytes) || FormatOf(bytes) != TextFormat.Unknown;

    /// <summary>At least one series. With <paramref name="skim"/>, they may lack their patches.</summary>
    public static List<Series> Open(ReadOnlyMemory<byte> bytes, bool skim, ReadLog log)
    {
        if (bytes.Length > Limits.Bytes)
        {
            throw log.Refuse($"it is larger than {Limits.Megabytes} MB, which is the limit");
        }

        if (Workbook.Recognizes(bytes.Span))
        {
            return TableSeries.Of(Workbook.Read(bytes, log), log);
        }

        var format = FormatOf(bytes.Span);
        if (format == TextFormat.Unknown)
        {
            throw log.Refuse(bytes.IsEmpty
                ? "the file is empty"
                : "the file is not recognised as measurements. Expected CGATS, .ti3, CxF3, or a CSV, TSV or .xlsx table under a row of headers such as L*, a*, b*");
        }

        if (skim && format == TextFormat.Cgats && SkimWithoutRows(bytes.Span, log) is { } tables)
        {
            return TableSeries.Of(tables, log);
        }

        var text = TextDecoder.Decode(bytes.Span, out var guessed);
        if (guessed)
        {
            log.Note("it is not in Unicode, so it was read as Windows-1252; that can garble names, but never numbers");
        }

        return format switch
        {
            TextFormat.Cxf => CxfSeries.Of(CxfParser.Parse(skim ? CxfExcerpt.Of(text) : text, log), log),
            TextFormat.Cgats => TableSeries.Of(CgatsReader.Read(new TableText(text, log), skim), log),
            _ => TableSeries.Of([PlainTable.Read(new TableText(text, log)) ?? throw log.Refuse("it has no row of headers such as L*, a*, b*")], log),
        };
    }

    /// <summary>Leaves the first table's rows undecoded. Null when they are not plainly marked, or say how they were measured.</summary>
    private static List<Table>? SkimWithoutRows(ReadOnlySpan<byte> bytes, ReadLog log)
    {
        var start = bytes.IndexOf("\nBEGIN_DATA\r"u8) is >= 0 and var windows ? windows : bytes.IndexOf("\nBEGIN_DATA\n"u8);
        var length = start < 0 ? -1 : bytes[start..].IndexOf("\nEND_DATA"u8);
        if (length < 0)
        {
            return null;
        }

        var text = TextDecoder.Decode([.. bytes[..start], .. "\nBEGIN_DATA"u8, .. bytes[(start + length)..]]);
        var tables = CgatsReader.Read(new TableText(text, log), skim: true);
        return tables.Exists(table => table.Fields.Exists(Header.IsStatement)) ? null : tables;
    }

    private static TextFormat FormatOf(ReadOnlySpan<byte> bytes, int opening = GlanceBytes)
    {
        var text = TextDecoder.DecodeOpening(bytes, opening);
        var start = text.AsSpan().TrimStart();
        if (start is ['{', ..] || start[..Math.Min(start.Length, 16)].Contains('\0') || IsMesh(start))
        {
            return TextFormat.Unknown;
        }

        if (start is ['<', ..] && text.Contains(CxfParser.Namespace, StringComparison.Ordinal))
        {
            return TextFormat.Cxf;
        }

        return CgatsReader.HasDataFormat(text) ? TextFormat.Cgats
            : opening < OpeningBytes ? FormatOf(bytes, OpeningBytes)
            : PlainTable.HasHeader(text) ? TextFormat.Delimited
            : CgatsReader.HasIdentifier(start) ? TextFormat.Cgats
            : TextFormat.Unknown;
    }

    // An Argyll .gam is CGATS with CIELAB columns, but its rows are vertices.
    private static bool IsMesh(ReadOnlySpan<char> start) =>
        start.IndexOfAny('\r', '\n') is > 0 and var end && start[..end].TrimEnd() is "GAMUT" or "ply";
}
