using Bestand.Numerics;
using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What a life table says, in words, figures and charts.</summary>
internal sealed class TableSummary(Lifetime life, LifeRow[] rows, double step, TimeAxis axis)
{
    private const int MostPoints = 1000;

    /// <summary>The charts end where fewer than this are left of 100,000.</summary>
    private const double FewestDrawn = 1e-3;

    private string AgeLabel => $"Age ({axis.Units})";

    public Summary Make()
    {
        double mean = rows[0].Expectation;
        double median = life.EntryAge + Instants.Bisect(t => life.Survival(t) > 0.5, 0, life.Median);
        return new Summary("Life table")
        {
            Sentences =
            [
                $"From age {Text(life.EntryAge)}, the mean stay is {Text(mean)} {axis.Units}, and half have left by age {Text(median)}.",
            ],
            Figures = Figure.Known(
                ("expectation", $"Expectation at age {Text(life.EntryAge)}, in {axis.Units}", mean),
                ("median", "Median age at exit", median)
            ),
            Charts = () => [Rates(), new Chart("Survivors", AgeLabel, "Survivors of 100,000", [ByAge("Survivors", row => row.Survivors)])],
        };
    }

    private Chart Rates()
    {
        IEnumerable<Trace> causes = rows[0].ByCause.Select((_, j) => ByAge(life.Causes[j], row => row.ByCause[j]));
        string span = step == 1 ? "a " + axis.Unit : $"{step} {axis.Units}";
        return new Chart(
            "Rates of exit",
            AgeLabel,
            $"Probability to leave within {span}",
            [ByAge("All causes", row => row.Rate), .. causes]
        )
        {
            LogScale = true,
        };
    }

    private Trace ByAge(string name, Func<LifeRow, double> value)
    {
        int stride = rows.Length / MostPoints + 1;
        IEnumerable<LifeRow> drawn = rows.TakeWhile(row => row.Survivors > FewestDrawn).Where((_, i) => i % stride == 0);
        return new Trace(name, [.. drawn.Select(row => (row.Age, value(row)))]);
    }
}
