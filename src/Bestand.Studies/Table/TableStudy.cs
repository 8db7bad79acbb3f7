using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The command <c>table</c>.</summary>
internal sealed class TableStudy : Study
{
    /// <summary>The rows of a law that is given no last age.</summary>
    private const int MostRowsUnasked = 2000;

    private static readonly FileOption Life = new("life", "LIFE", LifeOptions.LifePurpose, OptionKind.Life) { IsArgument = true };

    private static readonly NumberOption To = new("to", "AGE", "The last age.")
    {
        Unit = OptionUnit.Time,
        DefaultInWords = "where nobody is left",
        SteersOutput = true,
    };

    private static readonly NumberOption Step = new("step", "LENGTH", "The step of age.")
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.Positive,
        Default = "1",
        SteersOutput = true,
    };

    public override string Name => "table";

    public override string Purpose =>
        "How a file or a law was understood: rates, survivors of 100,000, exits and the complete expectation of life.";

    private protected override string ExampleLine => "sult --entry-age 60 --to 70";

    private protected override IEnumerable<StudyOption> OwnOptions =>
        [Life, LifeOptions.Cause, LifeOptions.OneEntryAge, .. LifeOptions.Adjustments, To, Step];

    internal override Job Prepare(Settings settings)
    {
        if (settings.Has(Life))
        {
            settings.Refuse("takes the place of LIFE; give one of them", LifeOptions.Cause);
        }

        Lifetime life = settings.Entered(settings.Members(Life)).Entered();
        settings.SetAsideIdleRoles(life);
        foreach (string assumption in settings.Log.Assumptions)
        {
            settings.Log.Observer.OnExplanation(assumption);
        }

        double step = settings.Get(Step);
        int count = CountRows(settings, life, step);
        bool byCause = life.Causes.Count > 1;
        string[] columns = ["age", "q", "l", "d", "e", .. life.Causes.Where(_ => byCause).Select(cause => "q_" + cause)];
        return new Job(columns, Solve);

        Result Solve()
        {
            LifeRow[] rows = new Tabulation(life, step).Rows(count);
            var summary = new TableSummary(life, rows, step, new TimeAxis(0, 0, null, settings.UnitOfTime(life)));
            return new Result(rows.Select(Values), summary.Make);
        }
    }

    private static ResultValue[] Values(LifeRow row) =>
        [row.Age, row.Rate, row.Survivors, row.Survivors * row.Rate, row.Expectation, .. row.ByCause.Select(rate => (ResultValue)rate)];

    private static int CountRows(Settings settings, Lifetime life, double step)
    {
        double end = life.IsTable ? life.Limit : life.Reach;
        double count = Math.Ceiling(end / step - TimeOptions.StepRounding);
        if (settings.Find(To) is { } lastAge)
        {
            new NumberRange(life.EntryAge, Require.LongestHorizon).Check(lastAge, $"{To}");
            count = Math.Min(count, Math.Floor((lastAge - life.EntryAge) / step + TimeOptions.StepRounding) + 1);
        }

        count = Math.Max(1, count);
        settings.NoticeClosing(life, "life's", count * step);
        int limit = settings.Has(To) || life.IsTable ? TimeOptions.MostRows : MostRowsUnasked;
        if (count > limit)
        {
            settings.Log.Notice("rows-cut", $"The life goes on beyond the {limit:N0} rows shown. See {To} and {Step}.");
        }

        return (int)Math.Min(count, limit);
    }
}
