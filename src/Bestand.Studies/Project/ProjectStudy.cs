using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The command <c>project</c>.</summary>
internal sealed class ProjectStudy : Study
{
    public override string Name => "project";

    public override string Purpose => "How many must enter and when, who leaves and why, and what it costs.";

    internal override Headline Headline => new("cumulative_entrants", "Cumulative entrants");

    private protected override string ExampleLine => "--life sult --entry-age 25 --exit-age 65 --size 1000 --growth 0.02 --to 50 --step 5";

    private protected override IEnumerable<StudyOption> OwnOptions =>
        [
            .. StartOptions.OfRenewals,
            .. ProjectOptions.OfStock,
            SharedOptions.Quantile,
            DoubtOptions.Doubt,
            .. ProjectOptions.OfChange,
            .. PensionerOptions.All,
            .. MoneyOptions.All,
            ProjectOptions.AgeStructure,
            ProjectOptions.AgeBand,
            .. GroupOptions.All,
        ];

    internal override Job Prepare(Settings settings)
    {
        if (settings.Has(GroupValue.Groups))
        {
            return new GroupRun(settings, InnerOptions).Job();
        }

        settings.Refuse("needs groups: tables [group.NAME] in a scenario", GroupOptions.All);
        var request = ProjectRequest.Read(settings);
        var notices = new ProjectNotices(settings, request);
        notices.OfRequest();
        ProjectColumn[] columns = ProjectColumn.For(request);
        string[] names = request.AgeBand is null ? Array.ConvertAll(columns, column => column.Name) : ["t", "age", "count"];
        return new Job(names, Solve);

        Result Solve()
        {
            var projection = Projection.Of(request.Life, request.Target, request.Horizon, request.Options, settings.Cancellation);
            Valuation? valuation = request.Terms is { } terms ? projection.Value(terms) : null;
            notices.OfProjection(projection);
            settings.Log.Reached(projection.WorstError(request.Times), request.Options.Tolerance);
            Func<double, EntrantSpread?> spread = projection.Spread;
            if (request is { Doubt: { } doubt, AgeBand: null })
            {
                spread = doubt.Spread(projection, settings.Cancellation) ?? spread;
            }

            EntrantSpread? Cancellable(double t)
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                return spread(t);
            }

            var summary = new ProjectSummary(request, projection, valuation, Cancellable);
            if (request.AgeBand is { } band)
            {
                return new Result(AgeRows(projection, request.Times, band), summary.Make) { Conclusions = summary.Conclusions };
            }

            settings.Log.Reached(valuation?.Error ?? 0, request.Options.Tolerance);
            ResultValue[]? shared = settings.CopiesRows ? new ResultValue[columns.Length] : null;
            IEnumerable<ResultValue[]> rows = ProjectRow
                .All(projection, valuation, spread, request.Times)
                .Select(row => Values(row, columns, shared ?? new ResultValue[columns.Length]));
            return new Result(rows, summary.Make) { Conclusions = summary.Conclusions };
        }
    }

    private static ResultValue[] Values(ProjectRow row, ProjectColumn[] columns, ResultValue[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = columns[i].Value(row);
        }

        return values;
    }

    private static IEnumerable<ResultValue[]> AgeRows(Projection projection, double[] times, double band) =>
        from t in times
        from ages in projection.AgeStructure(t, band)
        select new ResultValue[] { t, ages.Age, ages.Count };
}
