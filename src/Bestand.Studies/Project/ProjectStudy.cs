using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The command <c>project</c>.</summary>
internal sealed class ProjectStudy : Study
{
    public override string Name => "project";

    public override string Purpose => "How many must enter and when, who leaves and why, and what it costs.";

    internal override Headline Headline => new("cumulative_entrants", "Cumulative entrants");

    private protected override string ExampleLine => "--life sult --entry-age 25 --exit-age 65 --size 1000 --growth 0.02 --to 50 --step 5";

    /// <summary>The options that it shares with <c>calibrate</c>.</summary>
    internal static StudyOption[] AllOptions =>
    [
        .. StartOptions.OfRenewals,
        .. ProjectOptions.OfStock,
        SharedOptions.Quantile,
        DoubtOptions.Doubt,
        .. ProjectOptions.OfChange,
        .. PensionerOptions.All,
        .. MoneyOptions.All,
        StartOptions.Budget,
            FleetRequest.Priority,
            ProjectOptions.Content,
        ProjectOptions.AgeStructure,
        ProjectOptions.AgeBand,
        .. GroupOptions.All,
        .. KeyOptions.All,
        .. CalibrationOptions.All,
    ];

    private protected override IEnumerable<StudyOption> OwnOptions => AllOptions;

    internal override Job Prepare(Settings settings)
    {
        if (Grouping.IsAskedFor(settings))
        {
            return new GroupRun(settings, new Grouping(settings, InnerOptions)).Job();
        }

        settings.Refuse("needs groups: tables [group.NAME] in a scenario", GroupOptions.All);
        Calibrated? fit = Calibrated.IfAskedFor(settings);
        CalibrationSummary? ofFit = fit is null ? null : new CalibrationSummary([("", fit)]);
        ofFit?.Tell(settings.Log, withNumbers: true);
        return JobOf(fit?.Settings ?? settings, ofFit);
    }

    private static Job JobOf(Settings settings, CalibrationSummary? ofFit)
    {
        var request = ProjectRequest.Read(settings);
        var notices = new ProjectNotices(settings, request);
        notices.OfRequest();
        ProjectColumn[] columns = ProjectColumn.For(request);
        string[] names = request.AgeBand is null ? Array.ConvertAll(columns, column => column.Name)
            : ["t", .. Projected.AgeColumns(request)];
        return new Job(names, Solve);

        Result Solve()
        {
            Projection projection = Projected.Solve(request, settings.Cancellation);
            var projected = Projected.Of(projection, request, settings.Cancellation);
            notices.OfProjection(projection);
            settings.Log.Reached(projection.WorstError(request.Times), request.Options.Tolerance);
            EntrantSpread? Cancellable(double t)
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                return projected.Spread(t);
            }

            var summary = new ProjectSummary(request, projected with { Spread = Cancellable });
            Summary Make() => ofFit?.AddTo(summary.Make()) ?? summary.Make();
            if (request.AgeBand is { } band)
            {
                return new Result(AgeRows(projected, request, band), Make) { Conclusions = summary.Conclusions, Sheets = summary.Sheets };
            }

            settings.Log.Reached(projected.Valuation?.Error ?? 0, request.Options.Tolerance);
            ResultValue[]? shared = settings.CopiesRows ? new ResultValue[columns.Length] : null;
            IEnumerable<ResultValue[]> rows =
                request.Times.Select((_, index) =>
                    Values(projected.Row(request.Times, index), columns, shared ?? new ResultValue[columns.Length]));
            return new Result(rows, Make) { Conclusions = summary.Conclusions, Sheets = summary.Sheets };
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

    private static IEnumerable<ResultValue[]> AgeRows(Projected projected, ProjectRequest request, double width) =>
        from table in request.Times.Zip(projected.AgeTables(request.Times, width))
        from band in table.Second
        select (ResultValue[])[table.First, .. Projected.AgeCells(band, request)];
}
