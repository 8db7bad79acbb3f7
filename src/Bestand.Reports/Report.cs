using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>An answer as a page, a chart or a file.</summary>
public static class Report
{
    /// <summary>One page that needs no network: the answer in words, its charts and tables, and what is needed to repeat the run.</summary>
    public static string Html(Answer answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        return Invariant.Run(new HtmlPage(answer).Render);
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
