using Bestand.Files;
using Bestand.Numerics;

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
        string[] names = request.AgeBand is null ? ["t", .. UsualColumns.Names, .. columns.Select(column => column.Name)]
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
            ResultValue[] RowAt(int index) => Values(projected, request.Times, index, columns, settings.IsCase);
            IEnumerable<ResultValue[]> rows = projection.IsCostly && request.Contents is []
                ? Batch.InOrder(request.Times.Length, RowAt)
                : Enumerable.Range(0, request.Times.Length).Select(RowAt);
            return new Result(rows, Make) { Conclusions = summary.Conclusions, Sheets = summary.Sheets };
        }
    }

    /// <summary>In a batch a row begins with room for its case, which spares a copy of each.</summary>
    private static ResultValue[] Values(Projected projected, double[] times, int index, ProjectColumn[] columns, bool isOfCase)
    {
        Span<double> usual = stackalloc double[UsualColumns.Count];
        UsualColumns.Fill(projected.Projection, times, index, usual);
        int next = isOfCase ? 1 : 0;
        var values = new ResultValue[next + 1 + usual.Length + columns.Length];
        values[next++] = times[index];
        foreach (double number in usual)
        {
            values[next++] = number;
        }

        ProjectRow? row = columns.Length > 0 ? projected.Row(times, index) : null;
        foreach (ProjectColumn column in columns)
        {
            values[next++] = column.Value(row!);
        }

        return values;
    }

    private static IEnumerable<ResultValue[]> AgeRows(Projected projected, ProjectRequest request, double width) =>
        from table in request.Times.Zip(projected.AgeTables(request.Times, width))
        from band in table.Second
        select (ResultValue[])[table.First, .. Projected.AgeCells(band, request)];
}
