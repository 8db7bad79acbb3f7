using Bestand.Files;
using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>The command <c>decrements</c>.</summary>
internal sealed class DecrementsStudy : Study
{
    private const int MostAges = 100_000;

    private static readonly FileOption Table = new(
        "file",
        "FILE",
        "An age column and one column a cause: probabilities, or counts beside lx."
    )
    {
        IsArgument = true,
    };

    private static readonly ChoiceOption<DecrementKind> Wanted = new(
        "to",
        "The kind of probability wanted; the file holds the other.",
        ("independent", DecrementKind.Independent),
        ("dependent", DecrementKind.Dependent)
    );

    private static readonly NumberOption Order = new("order", "N", "The highest difference: 0, 2, … 12; 2 is the paper's short form.")
    {
        Range = NumberRange.Whole(0, Decrements.Differences.HighestOrder),
        DefaultInWords = "chosen age by age",
        SteersOutput = true,
    };

    private static readonly SwitchOption Details = new(
        "details",
        "Adds the order used, an estimate of the error, and the forces of decrement."
    );

    private static readonly SwitchOption Compare = new("compare", "Sets all methods side by side, with their differences from the first.");

    public override string Name => "decrements";

    public override string Purpose => "Several causes of exit: independent probabilities from dependent ones, and back.";

    private protected override string ExampleLine =>
        "--cause death=gotha --cause other=exponential(rate=0.03) --entry-age 60 --exit-age 90 --to dependent";

    private protected override IEnumerable<StudyOption> OwnOptions =>
        [
            Table,
            Wanted,
            RivalMethod.Option,
            Order,
            Details,
            Compare,
            LifeOptions.Cause,
            LifeOptions.OneEntryAge,
            LifeOptions.ExitAge,
            CauseOptions.Scale,
            CauseOptions.Drop,
        ];

    internal override Job Prepare(Settings settings)
    {
        DecrementTable source = Read(settings);
        DecrementMethod method = settings.Get(RivalMethod.Option);
        int? order = (int?)settings.Find(Order);
        DecrementConversion result = order is null ? source.Convert(method) : Order.Blamed(() => source.Convert(method, order));
        Notices(settings.Log, result);
        if (method != DecrementMethod.Differences)
        {
            settings.Refuse("goes with the method differences", Details, Compare);
        }

        (string[] columns, IEnumerable<ResultValue[]> rows) = settings.IsOn(Compare)
            ? Compared(settings, source, result.Table)
            : Converted(result, settings.IsOn(Details));
        return new Job(columns, () => new Result(rows, new DecrementsSummary(source, result.Table, method).Make));
    }

    private static IEnumerable<int> AgesOf(DecrementTable table) => Enumerable.Range(table.FirstAge, table.LastAge - table.FirstAge + 1);

    private static DecrementTable Read(Settings settings)
    {
        DecrementKind wanted = settings.Get(Wanted);
        DecrementKind given = wanted == DecrementKind.Dependent ? DecrementKind.Independent : DecrementKind.Dependent;
        if (settings.Has(Table))
        {
            StudyOption[] ofLives = [LifeOptions.Cause, LifeOptions.OneEntryAge, LifeOptions.ExitAge];
            settings.Refuse("is for causes from separate files or laws, in place of FILE", ofLives);
        }

        DecrementTable table = settings.Has(LifeOptions.Cause)
            ? FromLives(settings)
            : settings.Read(settings.Get(Table), source => InputFile.ReadDecrements(source, given));
        table = settings.WithCausesScaled(table);
        return table.Kind == given
            ? table
            : throw Require.Bad("option-conflict", $"The probabilities are {Wanted.WordFor(wanted)} already. Change {Wanted}.");
    }

    /// <summary>Each life's own yearly rates, over the ages that all of them have.</summary>
    private static DecrementTable FromLives(Settings settings)
    {
        Lifetime together = settings.Entered(new LifeInputs(settings).Causes());
        int first = (int)Math.Ceiling(together.EntryAge);
        double end = Math.Ceiling(Instants.After(together.EntryAge, together.Closing?.Time ?? together.Reach));
        if (settings.Find(LifeOptions.ExitAge) is { } exitAge)
        {
            end = Math.Min(end, NumberRange.Whole(first + 1, MostAges).Check(exitAge, $"{LifeOptions.ExitAge}"));
        }

        if (end - first > MostAges)
        {
            throw Require.Bad("option-conflict", $"These lives go on for too long to tabulate. Give {LifeOptions.ExitAge}.");
        }

        double[] Rates(Lifetime life) =>
            [.. Enumerable.Range(0, (int)end - first).Select(year => -Special.Expm1(life.LogSurvival(year, 1)))];
        var causes = new LifeInputs(settings).OfCauses().Select(cause => KeyValuePair.Create(cause.Key, Rates(cause.Value.From(first))));
        return DecrementTable.FromProbabilities(DecrementKind.Independent, first, causes);
    }

    private static void Notices(RunLog log, DecrementConversion result)
    {
        log.Assume($"The result holds {Wanted.WordFor(result.Table.Kind)} probabilities.");
        if (result.AgesWithoutSplit.Count > 0)
        {
            log.Notice(
                "no-split-by-cause",
                $"At age {string.Join(", ", result.AgesWithoutSplit)} everybody leaves and several independent probabilities are 1. "
                    + "They hold no split by cause: converted to dependent ones, they share equally."
            );
        }

        if (result.AgesOutOfRange.Count > 0)
        {
            log.Notice(
                "method-replaced",
                $"At age {string.Join(", ", result.AgesOutOfRange)} this order gives no probabilities between 0 and 1, "
                    + $"so the method uniform "
                    + $"is used there. Without {Order}, the order follows the table."
            );
        }
    }

    private static (string[] Columns, IEnumerable<ResultValue[]> Rows) Converted(DecrementConversion result, bool withDetails)
    {
        DecrementTable table = result.Table;
        ResultValue[] Rates(int age) => [age, .. table.Causes.Select(cause => (ResultValue)table[age, cause])];
        if (!withDetails)
        {
            return (["age", .. table.Causes], AgesOf(table).Select(Rates));
        }

        ResultValue[] Detailed(int age) =>
            [.. Rates(age), result.Order(age), result.Error(age), .. table.Causes.Select(cause => (ResultValue)result.Force(age, cause))];
        return (
            ["age", .. table.Causes, "order", "error", .. table.Causes.Select(cause => "force_" + cause)],
            AgesOf(table).Select(Detailed)
        );
    }

    private static (string[] Columns, IEnumerable<ResultValue[]> Rows) Compared(
        Settings settings,
        DecrementTable source,
        DecrementTable exact
    )
    {
        settings.Refuse($"cannot be used with {Compare}", Details);
        RivalMethod[] rivals = RivalMethod.For(source);
        ResultValue[] Row(int age, string cause)
        {
            double?[] rates = Array.ConvertAll(rivals, rival => rival.Rate(age, cause));
            IEnumerable<double?> gaps = rates.Select(rate => rate - exact[age, cause]);
            return [age, cause, exact[age, cause], .. rates.Concat(gaps).Select(value => (ResultValue)value)];
        }

        string[] names = Array.ConvertAll(rivals, rival => rival.Name);
        string[] columns = ["age", "cause", "differences", .. names, .. names.Select(name => "gap_" + name)];
        return (columns, exact.Causes.SelectMany(cause => AgesOf(exact).Select(age => Row(age, cause))));
    }
}
