using System.Net;
using System.Text;
using Bestand.Cli.Commands;
using Bestand.Cli.Output;
using Bestand.Files.Tables;

namespace Bestand.Cli.Reports;

/// <summary>A report as one page that needs no network and runs no script.</summary>
internal sealed class HtmlPage(Report report, Answer answer, RowSample rows, Provenance provenance)
{
    private const int MostRows = 500,
        ColumnsPerTable = 8;

    private readonly StringBuilder page = new();

    public string Render()
    {
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        page.Append(
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            )
            .Append(
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">\n"
            )
            .Append(Tag("title", report.Title))
            .Append("<style>\n")
            .Append(style.ReadToEnd())
            .Append("</style>\n</head>\n<body>\n<main>\n");
        Answer();
        Charts();
        Tables();
        Basis();
        return page.Append(Tag("footer", $"Made with Bestand {Provenance.Version}.")).Append("</main>\n</body>\n</html>\n").ToString();
    }

    private static string Tag(string name, string text, string attributes = "") =>
        $"<{name}{attributes}>{WebUtility.HtmlEncode(Words.Printable(text, '\n'))}</{name}>\n";

    private void Answer()
    {
        string[] sentences = Array.ConvertAll(report.Sentences, sentence => sentence.Replace(" %", "\u00A0%", StringComparison.Ordinal));
        page.Append(Tag("h1", report.Title))
            .Append(Tag("p", sentences[0], " class=\"answer\""))
            .Append(sentences.Length > 1 ? Tag("p", string.Join(" ", sentences[1..])) : "")
            .Append("<dl class=\"figures\">\n");
        foreach (Figure figure in report.Figures)
        {
            page.Append("<div>").Append(Tag("dt", figure.Label)).Append(Tag("dd", Figure.Text(figure.Value))).Append("</div>\n");
        }

        page.Append("</dl>\n").Append(provenance.Log.Shortfall is { } shortfall ? Tag("p", shortfall, " class=\"warning\"") : "");
    }

    /// <summary>Each chart is drawn twice, since one that is only scaled down cannot be read on a phone.</summary>
    private void Charts()
    {
        foreach ((int i, Chart chart) in report.Charts.Index())
        {
            page.Append("<figure>\n")
                .Append(Tag("h2", chart.Title))
                .Append("<div class=\"wide\">")
                .Append(SvgChart.Draw(chart, 820, 380, $"wide{i}"))
                .Append("</div>\n")
                .Append("<div class=\"narrow\">")
                .Append(SvgChart.Draw(chart, 360, 350, $"narrow{i}"))
                .Append("</div>\n")
                .Append(chart.Caption.Length > 0 ? Tag("figcaption", chart.Caption) : "")
                .Append("</figure>\n");
        }

        page.Append(report.Listing is { } listing ? Tag("h2", "Formula") + Tag("pre", listing) : "");
    }

    private void Tables()
    {
        page.Append(Tag("h2", "Results"));
        bool cut = false;
        foreach (
            TextGrid grid in TextGrid.Of(answer.Table.Columns, rows.Rows, rows.Count == rows.Rows.Count ? answer.Pivot : null, digits: 6)
        )
        {
            // Wide tables are cut into several, so that each fits a printed page.
            int keys = grid.Keys,
                parts = Math.Max(
                    1,
                    (int)Math.Ceiling((grid.Header.Length - keys) / (grid.Caption.Length > 0 ? 11.0 : ColumnsPerTable - 1))
                );
            int width = (int)Math.Ceiling((grid.Header.Length - keys) / (double)parts);
            cut |= grid.Rows.Count > MostRows;
            for (int part = 0; part < parts; part++)
            {
                string Row(string[] cells, string tag) =>
                    $"<tr>{string.Concat(cells[..keys].Concat(cells.Skip(keys + part * width).Take(width)).Select(cell => Tag(tag, cell).TrimEnd()))}</tr>\n";
                page.Append("<div class=\"table\" tabindex=\"0\"><table>\n")
                    .Append(grid.Caption.Length > 0 ? Tag("caption", grid.Caption) : "")
                    .Append("<thead>")
                    .Append(Row(grid.Header, "th"))
                    .Append("</thead>\n<tbody>\n")
                    .AppendJoin("", grid.Rows.Take(MostRows).Select(row => Row(row, "td")))
                    .Append("</tbody></table></div>\n");
            }
        }

        page.Append(
            Tag(
                "p",
                $"{(cut ? $"The first {MostRows} of {rows.Count:N0} rows. " : "")}Numbers are rounded here; a .csv or .xlsx output has every digit.",
                " class=\"remark\""
            )
        );
    }

    private void Basis()
    {
        void List(string heading, IEnumerable<string> items) =>
            page.Append(items.Any() ? $"{Tag("h2", heading)}<ul>\n{string.Concat(items.Select(item => Tag("li", item)))}</ul>\n" : "");
        List("Notices", provenance.Log.Notices);
        List("Assumptions", provenance.Log.Assumptions);
        page.Append(Tag("h2", "Accuracy"))
            .Append(Tag("p", provenance.Accuracy))
            .Append(Tag("h2", "Inputs"))
            .Append("<dl class=\"inputs\">\n");
        foreach (
            (string name, string value) in provenance
                .Inputs.Select(input => (input.Flag.Name, input.Value))
                .Concat(provenance.Files.Select(file => ("file", $"{file.Path} (SHA-256 {file.Checksum}…)")))
        )
        {
            page.Append(Tag("dt", name)).Append(Tag("dd", value));
        }

        page.Append("</dl>\n").Append(Tag("p", "This command repeats the run:")).Append(Tag("pre", provenance.Command));
    }
}
