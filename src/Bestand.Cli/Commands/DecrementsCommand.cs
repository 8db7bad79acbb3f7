using Bestand.Cli.Options;
using Bestand.Cli.Reports;
using Bestand.Files;

namespace Bestand.Cli.Commands;

internal static class DecrementsCommand
{
    /// <summary>The methods by their names on the command line, in the order of <see cref="DecrementMethod"/>.</summary>
    private static readonly string[] Methods = ["differences", "uniform", "product", "midyear", "uniform-single"];

    private static readonly Flag Table =
            new("file", "FILE", "An age column and one column a cause: probabilities, or counts beside lx.") { IsArgument = true },
        To = new("to", "independent|dependent", "The kind of probability wanted; the file holds the other."),
        Method = new("method", string.Join('|', Methods), "Default: differences."),
        Order = new("order", "N", "The highest difference: 0, 2, … 12; 2 is the paper's short form. Default: chosen age by age."),
        Details = new("details", "", "Adds the order used, an estimate of the error, and the forces of decrement."),
        Compare = new("compare", "", "Sets all methods side by side, with their differences from the first.");

    public static readonly CommandSpec Spec = new(
        "decrements",
        "Several causes of exit: independent probabilities from dependent ones, and back.",
        "bestand decrements --cause death=gotha --cause 'other=exponential(rate=0.03)' --entry-age 60 --exit-age 90 --to dependent",
        Table,
        [
            To,
            Method,
            Order,
            Details,
            Compare,
            Flags.Cause,
            Flags.EntryAge,
            Flags.ExitAge,
            Flags.ScaleCause,
            Flags.DropCause,
            .. Flags.ForOutput,
        ],
        settings => Job.Done(Run(settings))
    );

    private static Answer Run(Settings settings)
    {
        DecrementTable source = Read(settings);
        var method = (DecrementMethod)Array.IndexOf(Methods, settings.Choice(Method, Methods) ?? Methods[0]);
        int? order = (int?)settings.Whole(Order, 0, Decrements.Differences.HighestOrder);
        DecrementConversion result = order is null ? source.Convert(method) : Settings.For(Order, () => source.Convert(method, order));
        int[] ages = [.. Enumerable.Range(source.FirstAge, source.LastAge - source.FirstAge + 1)];
        Notices(settings.Log, result);
        if (method != DecrementMethod.Differences)
        {
            settings.Refuse("goes with the method differences", Details, Compare);
        }

        Report Report() => DecrementReports.Of(source, result, Methods[(int)method], Rivals(source));
        if (settings.Switch(Compare))
        {
            settings.Refuse("cannot be used with --compare", Details);
            return new Answer(Compared(result.Table, ages, Rivals(source)), Report);
        }

        string[] causes = [.. source.Causes];
        bool details = settings.Switch(Details);
        ResultValue[] Row(int age) =>
            [
                age,
                .. causes.Select(cause => (ResultValue)result.Table[age, cause]),
                .. details
                    ? (ResultValue[])
                        [result.Order(age), result.Error(age), .. causes.Select(cause => (ResultValue)result.Force(age, cause))]
                    : [],
            ];
        return new Answer(
            new ResultTable(
                ["age", .. causes, .. details ? (string[])["order", "error", .. causes.Select(cause => "force_" + cause)] : []],
                ages.Select(Row)
            ),
            Report
        );
    }

    private static DecrementTable Read(Settings settings)
    {
        var kind =
            (settings.Choice(To, "independent", "dependent") ?? throw Settings.Missing(To)) == "dependent"
                ? DecrementKind.Independent
                : DecrementKind.Dependent;
        if (settings.Has(Table))
        {
            settings.Refuse("is for causes from separate files or laws, in place of FILE", Flags.Cause, Flags.EntryAge, Flags.ExitAge);
        }

        DecrementTable table = settings.Has(Flags.Cause) ? FromLives(settings) : InputFile.ReadDecrements(settings.Source(Table), kind);
        table = settings.WithCausesScaled(table);
        return table.Kind == kind ? table : throw new BadInputException($"The probabilities are {settings.Text(To)} already. Change --to.");
    }

    /// <summary>Each life's own yearly rates, over the ages that all of them have.</summary>
    private static DecrementTable FromLives(Settings settings)
    {
        Lifetime together = settings.Entered(settings.Causes());
        int first = (int)Math.Ceiling(together.EntryAge);
        double end = Math.Min(
            settings.Whole(Flags.ExitAge, first + 1, 100_000) ?? double.PositiveInfinity,
            Math.Ceiling(Numerics.Instants.After(together.EntryAge, together.Closing?.Time ?? together.Reach))
        );
        if (end - first > 100_000)
        {
            throw new BadInputException("These lives go on for too long to tabulate. Give --exit-age.");
        }

        return DecrementTable.FromProbabilities(
            DecrementKind.Independent,
            first,
            settings
                .CauseLives()
                .Select(cause =>
                {
                    Lifetime life = cause.Value.From(first);
                    return KeyValuePair.Create(
                        cause.Key,
                        Enumerable.Range(0, (int)end - first).Select(year => -Numerics.Special.Expm1(life.LogSurvival(year, 1))).ToArray()
                    );
                })
        );
    }

    private static void Notices(RunLog log, DecrementConversion result)
    {
        log.Assume($"The result holds {result.Table.Kind.ToString().ToLowerInvariant()} probabilities.");
        if (result.AgesWithoutSplit.Count > 0)
        {
            log.Notice(
                $"At age {string.Join(", ", result.AgesWithoutSplit)} everybody leaves and several independent probabilities are 1. They hold no split by cause: converted to dependent ones, they share equally."
            );
        }

        if (result.AgesOutOfRange.Count > 0)
        {
            log.Notice(
                $"At age {string.Join(", ", result.AgesOutOfRange)} this order gives no probabilities between 0 and 1, so the method uniform is used there. Without --order, the order follows the table."
            );
        }
    }

    /// <summary>The other methods, each as a probability by age and cause; null where it has none.</summary>
    private static (string Name, Func<int, string, double?> Rate)[] Rivals(DecrementTable source)
    {
        DecrementTable shortened = source.Convert(DecrementMethod.Differences, 2).Table;
        return
        [
            ("order_2", (age, cause) => shortened[age, cause]),
            .. Methods
                .Index()
                .Skip(1)
                .Select(method =>
                    (
                        method.Item.Replace('-', '_'),
                        (Func<int, string, double?>)(
                            (age, cause) =>
                                Decrements
                                    .AlgebraicMethods.Convert(source.Kind, (DecrementMethod)method.Index, source.Rates[source.Year(age)])
                                    ?[source.IndexOf(cause)]
                        )
                    )
                ),
        ];
    }

    private static ResultTable Compared(DecrementTable exact, int[] ages, (string Name, Func<int, string, double?> Rate)[] rivals) =>
        new(
            ["age", "cause", "differences", .. rivals.Select(rival => rival.Name), .. rivals.Select(rival => "gap_" + rival.Name)],
            exact.Causes.SelectMany(cause =>
                ages.Select(age =>
                    (ResultValue[])
                        [
                            age,
                            cause,
                            exact[age, cause],
                            .. rivals.Select(rival => (ResultValue)rival.Rate(age, cause)),
                            .. rivals.Select(rival => (ResultValue)(rival.Rate(age, cause) - exact[age, cause])),
                        ]
                )
            )
        );
}
