using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;

namespace Gamut.Reports;

/// <summary>The embedded font. A character that it lacks comes from an installed font if one has it, and is otherwise U+FFFD.</summary>
internal static class Typeface
{
    public const string FileName = "OpenSans-Regular.ttf";

    /// <summary>The distance from one line to the next, as a multiple of the size.</summary>
    public const double LineHeight = 1.36;

    /// <summary>The distance from the top of a line to its baseline, as a multiple of the size.</summary>
    public const double Ascent = 1.05;

    private static readonly SKTypeface Embedded = SKTypeface.FromData(SKData.CreateCopy(Assets.Bytes(FileName)));
    private static readonly ConcurrentDictionary<Rune, Glyph> Glyphs = new();
    private static readonly Lazy<SKTypeface[]> Installed = new(() => [.. SKFontManager.Default.FontFamilies.Order().Select(SKTypeface.FromFamilyName)]);

    public static SKFont Font(double size) => Font(Embedded, size);

    public static bool Covers(string text) => text.EnumerateRunes().All(rune => GlyphOf(rune).IsEmbedded);

    /// <summary>Cuts the text wherever it passes into or out of the embedded font.</summary>
    public static IEnumerable<string> Runs(string text)
    {
        int start = 0, end = 0;
        bool? inEmbedded = null;
        foreach (var rune in text.EnumerateRunes())
        {
            if (inEmbedded == !GlyphOf(rune).IsEmbedded)
            {
                yield return text[start..end];
                start = end;
            }

            (inEmbedded, end) = (GlyphOf(rune).IsEmbedded, end + rune.Utf16SequenceLength);
        }

        yield return text[start..];
    }

    public static double Width(string text, double size)
    {
        var width = 0.0;
        foreach (var rune in text.EnumerateRunes())
        {
            width += GlyphOf(rune).Advance;
        }

        return width * size;
    }

    /// <summary>The text's shapes, starting at the origin on the baseline.</summary>
    public static SKPath Outline(string text, double size)
    {
        var outline = new SKPath();
        var x = 0.0;
        foreach (var glyph in text.EnumerateRunes().Select(GlyphOf))
        {
            using var font = Font(glyph.Face, size);
            using var shape = font.GetGlyphPath(glyph.Id);
            if (shape is not null)
            {
                outline.AddPath(shape, (float)x, 0);
            }

            x += glyph.Advance * size;
        }

        return outline;
    }

    private static SKFont Font(SKTypeface face, double size) =>
        new(face, (float)size) { Hinting = SKFontHinting.None, LinearMetrics = true, Subpixel = true };

    private static Glyph GlyphOf(Rune rune) => Glyphs.GetOrAdd(rune, static rune =>
    {
        var glyph = Find(Embedded, rune) ?? Installed.Value.Select(face => Find(face, rune)).FirstOrDefault(found => found is not null);

        // A browser may have the missing character, and it will be about an em wide.
        return glyph ?? Find(Embedded, Rune.ReplacementChar)! with { Advance = 1, IsEmbedded = false };
    });

    private static Glyph? Find(SKTypeface face, Rune rune)
    {
        const int Size = 1000;
        using var font = Font(face, Size);
        var id = font.GetGlyph(rune.Value);
        return id == 0 ? null : new Glyph(face, id, font.MeasureText([id]) / (double)Size, face == Embedded);
    }

    private sealed record Glyph(SKTypeface Face, ushort Id, double Advance, bool IsEmbedded);
}
