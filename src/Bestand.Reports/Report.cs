using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>An answer as a page, a chart or a file.</summary>
public static class Report
{
    /// <summary>The style sheet of a report, as CSS.</summary>
    public static string Style => HtmlPage.Style;

    /// <summary>One page that needs no network: the answer in words, its charts and tables, and what is needed to repeat the run.</summary>
    public static string Html(Answer answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        return Invariant.Run(new HtmlPage(answer).Render);
    }

    /// <summary>What <see cref="Html"/> has in its body, for a page of your own that has the <see cref="Style"/>.</summary>
    /// <param name="answer">The answer.</param>
    /// <param name="pinned">An earlier answer. Its lines are drawn dotted, and the figures say how they differ from its.</param>
    public static string Fragment(Answer answer, Answer? pinned = null)
    {
        ArgumentNullException.ThrowIfNull(answer);
        return Invariant.Run(new HtmlPage(answer, pinned).RenderContent);
    }

    /// <summary>A ranking as a chart, for a page that has the <see cref="Style"/>.</summary>
    public static string Chart(Ranking ranking)
    {
        ArgumentNullException.ThrowIfNull(ranking);
        return Invariant.Run(() => RankingChart.Of(ranking));
    }

    /// <summary>Writes the workbook that <see cref="Save"/> would, and leaves the stream open.</summary>
    public static void WriteWorkbook(Answer answer, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(answer);
        TableWriter workbook = TableWriter.For("result.xlsx", stream, answer.Head.Columns, () => Invariant.Run(new Basis(answer).Pairs))!;
        workbook.Sheets = () => answer.Sheets;
        workbook.Write(answer.EveryRow);
        workbook.Complete();
    }

    /// <summary>The main chart as an SVG document; null if the answer has none.</summary>
    public static string? Svg(Answer answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        return answer.Charts.Count > 0 ? Invariant.Run(() => SvgChart.Document(answer.Charts[0])) : null;
    }

    /// <summary>
    /// Writes <c>.html</c>, <c>.svg</c>, <c>.csv</c>, <c>.json</c> or <c>.xlsx</c> files, each by its ending. They appear whole or not at
    /// all, and never in the place of an input.
    /// </summary>
    public static void Save(Answer answer, params string[] paths)
    {
        ArgumentNullException.ThrowIfNull(answer);
        using var files = new OutputFiles(paths);
        files.Open(answer.Head);
        if (files.TakesRows)
        {
            files.Write(answer.EveryRow);
        }

        files.Commit(answer);
    }
}
