using System.Security.Cryptography;
using System.Text;
using static Gamut.Reports.PlainText;

namespace Gamut.Reports;

/// <summary>One page that needs no other file, and whose own policy lets it load none.</summary>
internal static class HtmlWriter
{
    private static readonly string Style =
        $"@font-face{{font-family:'Open Sans';src:url(data:font/ttf;base64,{Convert.ToBase64String(Assets.Bytes(Typeface.FileName))})}}\n{Assets.Text("report.css")}";

    private static readonly string Script = GamutView.Script
        + """mountGamutView(document.getElementById("view"), JSON.parse(document.getElementById("view-data").textContent));""";

    private static string Policy { get; } =
        $"default-src 'none'; script-src '{Hash(Script)}'; style-src '{Hash(Style)}'; font-src data:; img-src data:; base-uri 'none'; form-action 'none'";

    public static byte[] Write(Document document)
    {
        var links = document.Sections.Select((section, i) => $"<a href=\"#section-{i + 1}\">{Escape(section.Title)}</a>");
        var blocks = document.Sections.SelectMany(section => section.Blocks).ToArray();
        var markup = new string[blocks.Length];
        Parallel.For(0, blocks.Length, i => markup[i] = Markup(blocks[i]));

        var html = new StringBuilder($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(document.Title)}</title>
            <link rel="icon" href="data:,">
            <style>{Style}</style>
            </head>
            <body>
            <header><h1>{Escape(document.Title)}</h1><p>{Escape(document.Subtitle)}</p><nav>{string.Join(' ', links)}</nav></header>
            <main>

            """);
        var next = 0;
        foreach (var (i, section) in document.Sections.Index())
        {
            html.Append("<section id=\"section-").Append(i + 1).Append("\"><h2>").Append(Escape(section.Title)).Append("</h2>\n");
            html.AppendJoin('\n', markup.AsSpan(next, section.Blocks.Count)).Append("\n</section>\n");
            next += section.Blocks.Count;
        }

        html.Append("</main>\n<script type=\"module\">").Append(Script).Append("</script>\n</body>\n</html>\n");
        return Encoding.UTF8.GetBytes(html.ToString());
    }

    private static string Markup(Block block) => block switch
    {
        Heading heading => $"<h3>{Escape(heading.Text)}</h3>",
        Paragraph paragraph => $"<p class=\"{paragraph.Tone.ToString().ToLowerInvariant()}\">{Escape(paragraph.Text)}</p>",
        Picture picture => $"<figure>{SvgCanvas.Inline(picture.Make())}</figure>",
        Table table => Markup(table),

        // The data's JSON has its angle brackets escaped, so no name can end the element.
        Viewer viewer => $"""<div id="view"><p class="note">The 3-D view needs JavaScript.</p></div><script type="application/json" id="view-data">{viewer.Data}</script>""",
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private static string Markup(Table table)
    {
        var classes = Enumerable.Range(0, table.Columns).Select(column => table.IsNumeric(column) ? " class=\"number\"" : "").ToArray();
        var head = string.Concat(table.Header.Select((text, column) => $"<th scope=\"col\"{classes[column]}>{Escape(text)}</th>"));
        var rows = table.Rows.Select(row => string.Concat(row.Select((cell, column) =>
            column == 0 ? $"<th scope=\"row\">{Escape(cell.Text)}</th>" : $"<td{classes[column]}>{Escape(cell.Text)}</td>")));
        var start = head == "" ? "<table class=\"facts\">" : $"<table><thead><tr>{head}</tr></thead>";
        return $"<div class=\"table\">{start}<tbody>\n{string.Concat(rows.Select(row => $"<tr>{row}</tr>\n"))}</tbody></table></div>";
    }

    private static string Hash(string text) => $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}";
}
