using Bestand.Files;

namespace Bestand.Studies;

/// <summary>What a report says of a batch: the headline column of its first few cases.</summary>
internal sealed class BatchSummary(Study study, string path, List<string> columns, string? unit)
{
    private const int CasesDrawn = 8;
    private const int CasesAsFigures = 4;
    private const int MostPoints = 400;

    private readonly Headline headline = study.Headline!;
    private readonly List<Trace> traces = [];

    public void Add(string id, List<ResultValue[]> rows)
    {
        int time = columns.IndexOf("t");
        int value = columns.IndexOf(headline.Column);
        if (traces.Count == CasesDrawn || value < 0 || rows.Count == 0)
        {
            return;
        }

        rows = time < 0 ? rows : rows.FindAll(row => Digest.IsOfAll(row[time..]));
        if (time < 0 && rows.Count > 1)
        {
            // Such rows are policies or units, and none of them stands for the case.
            return;
        }

        int stride = rows.Count / MostPoints + 1;
        IEnumerable<ResultValue[]> drawn = rows.Where((_, i) => i % stride == 0 || i == rows.Count - 1);
        traces.Add(
            new Trace(id, [.. drawn.Select(row => (time < 0 ? double.NaN : row[time].Number ?? 0, row[value].Number ?? double.NaN))])
        );
    }

    public Summary Of(int cases, int failures) =>
        new($"{cases:N0} cases")
        {
            Sentences =
            [
                $"The command {study.Name} was run for each of the {cases:N0} rows of {Path.GetFileName(path)}.",
                failures == 0 ? "All of them succeeded." : $"{failures:N0} of them failed and are missing below.",
            ],
            Figures = [.. traces.Take(CasesAsFigures).Select(LastValue).Where(figure => !double.IsNaN(figure.Value))],
            Charts = () => traces.Count == 0 || !columns.Contains("t") ? [] : [Chart(cases)],
        };

    private Figure LastValue(Trace trace)
    {
        (double t, double value) = trace.Points[^1];
        string when = double.IsNaN(t) ? "" : $" at t = {Prose.Text(t)}";
        return new Figure($"{trace.Name}: {headline.Label.ToLowerInvariant()}{when}", value) { Id = $"{headline.Column}:{trace.Name}" };
    }

    private Chart Chart(int cases) =>
        new(headline.Label, $"Time ({(unit is null ? "units of time" : unit + "s")})", headline.Label, [.. traces])
        {
            Caption = cases > CasesDrawn ? $"The first {traces.Count} cases." : "",
        };
}
