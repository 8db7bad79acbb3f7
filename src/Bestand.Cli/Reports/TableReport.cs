using Bestand.Files;
using static Bestand.Cli.Reports.Figure;

namespace Bestand.Cli.Reports;

internal static class TableReport
{
    /// <summary>The report of rows of age, q, l, d, e and the causes' q.</summary>
    public static Report Of(Lifetime life, List<ResultValue[]> rows, double step, string? unit)
    {
        var axis = new TimeAxis(0, 0, null, unit);
        List<ResultValue[]> drawn = [.. rows.TakeWhile(row => row[2].Number > 1e-3).Where((_, i) => i % (rows.Count / 1000 + 1) == 0)];
        Trace Column(string name, int column) =>
            new(name, [.. drawn.Select(row => (row[0].Number!.Value, row[column].Number ?? double.NaN))]);
        double mean = rows[0][4].Number ?? double.PositiveInfinity;
        double median = life.EntryAge + Numerics.Instants.Bisect(t => life.Survival(t) > 0.5, 0, life.Median);
        return new Report("Life table")
        {
            Sentences =
            [
                $"From age {Text(life.EntryAge)}, the mean stay is {Text(mean)} {axis.Units}, and half have left by age {Text(median)}.",
            ],
            Figures = [new($"Expectation at age {Text(life.EntryAge)}, in {axis.Units}", mean), new("Median age at exit", median)],
            Charts =
            [
                new(
                    "Rates of exit",
                    $"Age ({axis.Units})",
                    $"Probability to leave within {(step == 1 ? "a " + axis.Unit : $"{step} {axis.Units}")}",
                    [Column("All causes", 1), .. life.Causes.Count > 1 ? life.Causes.Select((cause, j) => Column(cause, 5 + j)) : []]
                )
                {
                    LogScale = true,
                },
                new("Survivors", $"Age ({axis.Units})", "Survivors of 100,000", [Column("Survivors", 2)]),
            ],
        };
    }
}
