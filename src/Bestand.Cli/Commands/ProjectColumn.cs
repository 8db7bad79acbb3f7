namespace Bestand.Cli.Commands;

/// <summary>A column of <c>project</c>.</summary>
internal sealed record ProjectColumn(string Name, Func<ProjectRow, double?> Value)
{
    public static List<ProjectColumn> For(ProjectRequest request)
    {
        List<ProjectColumn> columns =
        [
            new("t", row => row.Time),
            new("stock", row => row.Projection.Stock(row.Time)),
            new("entrants", row => row.Entrants),
            new("exits", row => row.Exits(null)),
            new("cumulative_entrants", row => row.Projection.CumulativeEntrants(row.Time)),
            new("entry_rate", row => row.Projection.EntryRate(row.Time)),
            new("mean_age", row => row.Projection.MeanAge(row.Time)),
        ];
        void Add(bool wanted, string name, Func<ProjectRow, double?> value) => columns.AddRange(wanted ? [new(name, value)] : []);
        foreach (string cause in request.Causes)
        {
            Add(request.Causes.Count > 1, "exits_" + cause, row => row.Exits(cause));
        }

        Add(request.Levels.Length > 0, "cumulative_sd", row => row.Spread?.StandardDeviation);
        Array.ForEach(request.Levels, level => Add(true, $"cumulative_q{level}", row => row.Spread?.Quantile(level)));
        Add(request.Options.Retirees is not null, "retirees", row => row.Projection.Retirees(row.Time));
        Add(request.Options.Spouses is not null, "spouses", row => row.Projection.Spouses(row.Time));
        if (request.Terms is { } terms)
        {
            (string Name, Func<CashFlows, double> Amount)[] money =
            [
                .. Money(terms).Select(item => (item.Name, item.Amount)),
                ("net_cash_flow", flows => flows.Net),
            ];
            Array.ForEach(money, item => Add(true, item.Name, row => item.Amount(row.Flows)));
            Add(true, "payg_rate", row => row.Flows.BalancingContribution);
            Array.ForEach(money, item => Add(true, "pv_" + item.Name, row => item.Amount(row.PresentValues)));
            Add(true, "level_contribution", row => row.PresentValues.BalancingContribution);
        }

        return columns;
    }

    /// <summary>The kinds of money that the terms have.</summary>
    public static IEnumerable<(string Name, string Label, Func<CashFlows, double> Amount)> Money(Terms terms) =>
        new (bool Given, string Name, string Label, Func<CashFlows, double> Amount)[]
        {
            (terms.Contribution != 0, "contributions", "Contributions", flows => flows.Contributions),
            (terms.EntryCost != 0, "entry_costs", "Cost of entrants", flows => flows.EntryCosts),
            (terms.ExitCosts.Count > 0, "exit_costs", "Cost of exits", flows => flows.ExitCosts),
            (terms.Pension != 0, "pensions", "Pensions", flows => flows.Pensions),
            (terms.SpousePension != 0, "spouse_pensions", "Spouses' pensions", flows => flows.SpousePensions),
        }
            .Where(item => item.Given)
            .Select(item => (item.Name, item.Label, item.Amount));
}

/// <summary>A row of a projection as it moves through time. Flows are those since the row before, or since the start.</summary>
internal sealed class ProjectRow(Projection projection, Valuation? valuation)
{
    private double? before;
    private EntrantSpread? spread;
    private CashFlows? flows,
        presentValues;

    public Projection Projection => projection;

    public double Time { get; private set; } = double.NaN;

    public double Entrants => before is { } from ? projection.Entrants(from, Time) : projection.CumulativeEntrants(Time);

    public EntrantSpread? Spread => spread ??= projection.Spread(Time);

    public CashFlows Flows => flows ??= before is { } from ? valuation!.Between(from, Time) : valuation!.UpTo(Time);

    public CashFlows PresentValues => presentValues ??= valuation!.PresentValue(Time);

    public void MoveTo(double t) => (before, Time, spread, flows, presentValues) = (double.IsNaN(Time) ? null : Time, t, null, null, null);

    /// <summary>The exits by one cause, or by all.</summary>
    public double Exits(string? cause) =>
        before is { } from
            ? cause is null
                ? projection.Exits(from, Time)
                : projection.Exits(cause, from, Time)
            : cause is null
                ? projection.CumulativeExits(Time)
                : projection.CumulativeExits(cause, Time);
}
