using System.Net;
using System.Text;
using Bestand.Files.Results;
using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>A report as one page that needs no network and runs no script.</summary>
internal sealed class HtmlPage(Answer answer)
{
    private const int MostFailures = 100;

    private const int Digits = 6;
    private const int MostRows = 500;

    // The columns that fit a printed page beside those that name the rows. A pivot's are narrower.
    private const int MostColumns = 7;
    private const int MostPivotColumns = 11;

    private const string Opening = """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8"/>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:"/>
        """;

    private readonly StringBuilder page = new();

    public string Render()
    {
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        Markup(Opening);
        Element("title", answer.Title);
        Markup($"<style>\n{style.ReadToEnd()}</style>\n</head>\n<body>\n<main>");
        AddAnswer();
        AddExhibits(beforeCharts: true);
        AddCharts();
        AddExhibits(beforeCharts: false);
        AddTables();
        AddBasis(new Basis(answer));
        Element("footer", $"Made with Bestand {Basis.Version}.");
        Markup("</main>\n</body>\n</html>");
        return page.ToString();
    }

    /// <summary>The one place where text gets into the page, escaped.</summary>
    private static string Tag(string name, string text, string? style = null) =>
        $"<{name}{(style is null ? "" : $" class=\"{style}\"")}>{WebUtility.HtmlEncode(XmlText.Of(text))}</{name}>";

    private void Markup(string line) => page.Append(line).Append('\n');

    private void Element(string name, string text, string? style = null) => Markup(Tag(name, text, style));

    private void AddAnswer()
    {
        string[] sentences = [.. answer.Sentences.Select(sentence => sentence.Replace(" %", "\u00A0%", StringComparison.Ordinal))];
        Element("h1", answer.Title);
        Element("p", sentences[0], "answer");
        if (sentences.Length > 1)
        {
            Element("p", string.Join(" ", sentences[1..]));
        }

        Markup("<dl class=\"figures\">");
        foreach (Figure figure in answer.Figures)
        {
            Markup($"<div>{Tag("dt", figure.Label)}\n{Tag("dd", figure.Text)}\n</div>");
        }

        Markup("</dl>");
        if (answer.Accuracy?.Shortfall is { } shortfall)
        {
            Element("p", shortfall, "warning");
        }
    }

    /// <summary>Each chart is drawn twice, since one that is only scaled down cannot be read on a phone.</summary>
    private void AddCharts()
    {
        foreach ((int i, Chart chart) in answer.Charts.Index())
        {
            Markup("<figure>");
            Element("h2", chart.Title);
            Markup($"<div class=\"wide\">{SvgChart.Draw(chart, width: 820, height: 380, $"wide{i}")}</div>");
            Markup($"<div class=\"narrow\">{SvgChart.Draw(chart, width: 360, height: 350, $"narrow{i}")}</div>");
            AddCaption(chart.Caption);
            Markup("</figure>");
        }

        if (answer.Listing is { } listing)
        {
            Element("h2", "Formula");
            Element("pre", listing);
        }
    }

    private void AddExhibits(bool beforeCharts)
    {
        foreach (Exhibit exhibit in answer.Exhibits.Where(exhibit => exhibit.ComesBeforeCharts == beforeCharts))
        {
            Markup("<figure>");
            Element("h2", exhibit.Title);
            Markup("<div class=\"exhibit\" tabindex=\"0\"><table>");
            Markup($"<thead><tr>{string.Concat(exhibit.Header.Select(cell => Tag("th", cell)))}</tr></thead>\n<tbody>");
            foreach ((int place, string[] cells) in exhibit.Rows.Index())
            {
                string? style = exhibit.Totals.Contains(place) ? "total" : null;
                Markup($"<tr>{string.Concat(cells.Select(cell => Tag("td", cell, style)))}</tr>");
            }

            Markup("</tbody></table></div>");
            AddCaption(exhibit.Caption);
            Markup("</figure>");
        }
    }

    private void AddCaption(string caption)
    {
        if (caption.Length > 0)
        {
            Element("figcaption", caption);
        }
    }

    private void AddTables()
    {
        Element("h2", "Results");
        TextGrid[] grids = TextGrid.Of(answer.Head.Columns, answer.FirstRows, answer.HasFewRows ? answer.Head.Pivot : null, Digits);
        foreach (TextGrid grid in grids)
        {
            AddInParts(grid);
        }

        string cut = Array.Exists(grids, grid => grid.Rows.Count > MostRows) ? $"The first {MostRows} of {answer.RowCount:N0} rows. " : "";
        Element("p", cut + "Numbers are rounded here; a .csv or .xlsx output has every digit.", "remark");
    }

    /// <summary>A wide table is cut into several of about the same width, so that each fits a printed page.</summary>
    private void AddInParts(TextGrid grid)
    {
        double columns = grid.Header.Length - grid.Keys;
        int parts = Math.Max(1, (int)Math.Ceiling(columns / (grid.IsPivot ? MostPivotColumns : MostColumns)));
        int width = (int)Math.Ceiling(columns / parts);
        for (int part = 0; part < parts; part++)
        {
            AddTable(grid, grid.Keys + part * width, width);
        }
    }

    private void AddTable(TextGrid grid, int first, int columns)
    {
        string Row(string[] cells, string tag) =>
            $"<tr>{string.Concat(grid.Part(cells, first, columns).Select(cell => Tag(tag, cell)))}</tr>";
        Markup("<div class=\"table\" tabindex=\"0\"><table>");
        if (grid.IsPivot)
        {
            Element("caption", grid.Caption);
        }

        Markup($"<thead>{Row(grid.Header, "th")}\n</thead>\n<tbody>");
        foreach (string[] cells in grid.Rows.Take(MostRows))
        {
            Markup(Row(cells, "td"));
        }

        Markup("</tbody></table></div>");
    }

    private void AddBasis(Basis basis)
    {
        AddList("Cases that failed", [.. answer.Failures.Take(MostFailures)]);
        AddList("Notices", answer.Notices);
        AddList("What was read", answer.Readings);
        AddList("Assumptions", answer.Assumptions);
        Element("h2", "Accuracy");
        Element("p", basis.Accuracy);
        Element("h2", "Inputs");
        Markup("<dl class=\"inputs\">");
        foreach (
            (string name, string value) in basis.Inputs.Concat(
                basis.Files.Select(file => ("file", $"{file.Path} (SHA-256 {file.Checksum}…)"))
            )
        )
        {
            Element("dt", name);
            Element("dd", value);
        }

        Markup("</dl>");
        Element("p", "This command repeats the run:");
        Element("pre", basis.Command);
    }

    private void AddList(string heading, IReadOnlyList<string> items)
    {
        if (items.Count == 0)
        {
            return;
        }

        Element("h2", heading);
        Markup("<ul>");
        foreach (string item in items)
        {
            Element("li", item);
        }

        Markup("</ul>");
    }
}
