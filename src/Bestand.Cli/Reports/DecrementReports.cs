using static Bestand.Cli.Reports.Figure;

namespace Bestand.Cli.Reports;

internal static class DecrementReports
{
    public static Report Of(
        DecrementTable source,
        DecrementConversion result,
        string method,
        (string Name, Func<int, string, double?> Rate)[] rivals
    )
    {
        (DecrementTable dependent, DecrementTable independent) =
            source.Kind == DecrementKind.Dependent ? (source, result.Table) : (result.Table, source);
        double[] ages = [.. Enumerable.Range(source.FirstAge, source.LastAge - source.FirstAge + 1).Select(age => (double)age)];

        // Where everybody leaves, the two kinds and the methods differ by convention, not by accuracy.
        double[] open =
        [
            .. ages.Where(age =>
                    source.Causes.All(cause => independent[(int)age, cause] < 1)
                    && source.Causes.Sum(cause => dependent[(int)age, cause]) < 1 - 1e-12
                )
                .DefaultIfEmpty(ages[0]),
        ];
        (double age, string cause, double gap) = open.SelectMany(x =>
                source.Causes.Select(name => (x, name, independent[(int)x, name] - dependent[(int)x, name]))
            )
            .MaxBy(item => item.Item3);
        DecrementTable exact = source.Convert().Table;
        Trace[] gaps =
        [
            .. rivals.Select(rival =>
                Trace.Of(rival.Name.Replace('_', ' '), open, x =>
                    source.Causes.Max(name => rival.Rate((int)x, name) - exact[(int)x, name] is { } off ? Math.Abs(off) : (double?)null)
                )
            ),
        ];
        double uniformGap = gaps[1].Points.Max(point => point.Y);
        return new Report(source.Kind == DecrementKind.Dependent ? "Independent probabilities of exit" : "Dependent probabilities of exit")
        {
            Sentences =
            [
                $"The probabilities of {string.Join(", ", source.Causes)} at ages {source.FirstAge} to {source.LastAge} were converted by the method {method}.",
                $"The two kinds differ most for {cause} at age {age}: {dependent[(int)age, cause]:G6} with all causes at work, and {independent[(int)age, cause]:G6} alone.",
                $"The usual assumption of evenly spread exits differs by up to {Text(uniformGap)} from Spangenberg's differences.",
            ],
            Figures =
            [
                new("Causes", source.Causes.Count),
                new("Largest gap between the two kinds", gap),
                new("Largest gap of the usual formula", uniformGap),
            ],
            Charts =
            [
                new(
                    "Both kinds by age",
                    "Age (years)",
                    "Yearly probability",
                    [
                        .. source.Causes.SelectMany(
                            (name, j) =>
                                (Trace[])
                                    [
                                        Trace.Of(name, ages, x => dependent[(int)x, name]) with
                                        {
                                            Colour = j,
                                        },
                                        Trace.Of("", open, x => independent[(int)x, name], Mark.Reference) with
                                        {
                                            Colour = j,
                                        },
                                    ]
                        ),
                    ]
                )
                {
                    LogScale = true,
                    Caption = "Solid: dependent, with all causes at work. Dashed: independent, each cause alone.",
                },
                new(
                    "Independent over dependent",
                    "Age (years)",
                    "Excess of the independent probability (%)",
                    [
                        .. source.Causes.Select(name =>
                            Trace.Of(name, open, x => 100 * (independent[(int)x, name] / dependent[(int)x, name] - 1))
                        ),
                    ]
                ),
                new("How the methods differ", "Age (years)", "Gap in the probability", gaps)
                {
                    LogScale = true,
                    Caption =
                        "The largest gap over the causes between each method and the differences of automatic order. Gaps below 1e-12 are not drawn.",
                },
            ],
        };
    }
}
