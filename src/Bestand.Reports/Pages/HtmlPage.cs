using Bestand.Studies;
using static Bestand.Reports.Markup;

namespace Bestand.Reports;

/// <summary>A report as one page that needs no network and runs no script.</summary>
/// <param name="answer">What it shows.</param>
/// <param name="pinned">An earlier answer to show it against.</param>
internal sealed class HtmlPage(Answer answer, Answer? pinned = null)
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

    private readonly Markup page = new();

    public static string Style
    {
        get
        {
            using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
            return style.ReadToEnd();
        }
    }

    /// <summary>Whether it is a part of a page, which folds the basis away.</summary>
    private bool IsFragment { get; set; }

    public string Render()
    {
        page.Add(Opening);
        page.Element("title", answer.Title);
        page.Add($"<style>\n{Style}</style>\n</head>\n<body>\n<main>");
        AddContent();
        page.Add("</main>\n</body>\n</html>");
        return page.ToString();
    }

    public string RenderContent()
    {
        IsFragment = true;
        AddContent();
        return page.ToString();
    }

    private void AddContent()
    {
        AddAnswer();
        AddExhibits(beforeCharts: true);
        AddCharts();
        AddExhibits(beforeCharts: false);
        page.Add("<section class=\"details\">");
        AddTables();
        page.Add(IsFragment ? "<details class=\"basis\"><summary>How to repeat and judge this run</summary>" : "<div class=\"basis\">");
        AddBasis(new Basis(answer));
        page.Add(IsFragment ? "</details>" : "</div>");
        page.Element("footer", $"Made with Bestand {Basis.Version}.");
        page.Add("</section>");
    }

    private void AddAnswer()
    {
        string[] sentences = [.. answer.Sentences.Select(sentence => sentence.Replace(" %", "\u00A0%", StringComparison.Ordinal))];
        page.Element("h1", answer.Title);
        foreach (string warning in TextsOf(Severity.Warning))
        {
            page.Element("p", warning, "warning");
        }

        page.Element("p", sentences[0], "answer");
        if (sentences.Length > 1)
        {
            page.Element("p", string.Join(" ", sentences[1..]));
        }

        page.Add("<dl class=\"figures\">");
        foreach ((int place, Figure figure) in answer.Figures.Index().OrderByDescending(own => own.Item.ComesFirst))
        {
            page.Add($"<div>{Tag("dt", figure.Label)}\n{Tag("dd", figure.Text)}{Change(place)}\n</div>");
        }

        page.Add("</dl>");
        page.AddOrigins(answer);
    }

    private string[] TextsOf(Severity severity) =>
        [.. answer.Findings.Where(finding => finding.Severity == severity).Select(InWords)];

    private static string InWords(Finding finding) => (finding.WithoutHints() with { Offers = [] }).Worded(Labels.Quoted);

    /// <summary>How a figure differs from the pinned one; nothing if there is none.</summary>
    private string Change(int place)
    {
        Figure own = answer.Figures[place];
        if (pinned is null || own.Among(pinned.Figures) is not { } before)
        {
            return "";
        }

        string which = before.Label == own.Label ? "" : $" ({before.Label})";
        return Tag("dd", own.TextOfChangeFrom(before) + which, "change");
    }

    private void AddCharts()
    {
        IEnumerable<Chart> charts = answer.Charts.Select(chart => chart.Against(pinned?.Charts ?? []));
        foreach ((int number, Chart chart) in charts.Where(chart => !chart.ShowsNothing).Index())
        {
            page.AddChart(chart, number);
        }

        if (answer.Formula is { } formula)
        {
            page.AddFormula(formula);
        }
    }

    private void AddExhibits(bool beforeCharts)
    {
        foreach (Exhibit exhibit in answer.Exhibits.Where(exhibit => exhibit.ComesBeforeCharts == beforeCharts))
        {
            AddExhibit(exhibit);
        }
    }

    private void AddExhibit(Exhibit exhibit)
    {
        page.Add("<figure>");
        page.Element("h2", exhibit.Title);
        page.Add("<div class=\"exhibit\" tabindex=\"0\"><table>");
        string header = string.Concat(exhibit.Header.Select(cell => Tag(cell.Length > 0 ? "th" : "td", cell)));
        page.Add($"<thead><tr>{header}</tr></thead>\n<tbody>");
        foreach ((int place, string[] cells) in exhibit.Rows.Index())
        {
            string? style = exhibit.Totals.Contains(place) ? "total" : null;
            page.Add($"<tr>{string.Concat(cells.Select(cell => Tag("td", cell, style)))}</tr>");
        }

        page.Add("</tbody></table></div>");
        page.Caption(exhibit.Caption);
        page.Add("</figure>");
    }

    private void AddTables()
    {
        if (answer.Digest is { } digest)
        {
            AddExhibit(digest);
            return;
        }

        page.Element("h2", "Results");
        TextGrid[] grids = TextGrid.Of(answer.Head.Columns, answer.FirstRows, answer.HasFewRows ? answer.Head.Pivot : null, Digits);
        foreach (TextGrid grid in grids)
        {
            AddInParts(grid);
        }

        string cut = Array.Exists(grids, grid => grid.Rows.Count > MostRows) ? $"The first {MostRows} of {answer.RowCount:N0} rows. " : "";
        page.Element("p", cut + "Numbers are rounded here; a .csv or .xlsx output has every digit.", "remark");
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
        page.Add("<div class=\"table\" tabindex=\"0\"><table>");
        if (grid.IsPivot)
        {
            page.Element("caption", grid.Caption);
        }

        page.Add($"<thead>{Row(Array.ConvertAll(grid.Header, Worded), "th")}\n</thead>\n<tbody>");
        foreach (string[] cells in grid.Rows.Take(MostRows))
        {
            page.Add(Row(cells, "td"));
        }

        page.Add("</tbody></table></div>");
    }

    /// <summary>A symbol such as q stays as it is.</summary>
    private static string Worded(string column) =>
        column switch
        {
            "t" => "Time",
            "aic" => "AIC",
            { Length: > 2 } when char.IsAsciiLetter(column[1]) => Prose.Capitalised(column.Replace('_', ' ')),
            _ => column.Replace('_', ' '),
        };

    private void AddBasis(Basis basis)
    {
        AddList("Cases that failed", [.. answer.Failures.Take(MostFailures)]);
        AddList("Notices", TextsOf(Severity.Notice));
        AddList("What was read", answer.Readings);
        AddList("Assumptions", answer.Assumptions);
        page.Element("h2", "Accuracy");
        page.Element("p", basis.Accuracy);
        AddList("Files", [.. basis.Files.Select(file => $"{file.Path} (SHA-256 {file.Checksum}…)")]);
        page.Element("p", "This command repeats the run:");
        page.Element("pre", basis.Command);
    }

    private void AddList(string heading, IReadOnlyList<string> items)
    {
        if (items.Count == 0)
        {
            return;
        }

        page.Element("h2", heading);
        page.Add("<ul>");
        foreach (string item in items)
        {
            page.Element("li", item);
        }

        page.Add("</ul>");
    }
}
