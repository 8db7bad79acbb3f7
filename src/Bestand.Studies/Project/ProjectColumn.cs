namespace Bestand.Studies;

/// <summary>A column of <c>project</c>.</summary>
internal sealed record ProjectColumn(string Name, Func<ProjectRow, double?> Value)
{
    private static readonly ProjectColumn[] Always =
    [
        new("t", row => row.Time) { OfTotal = rows => rows[0].Time },
        new("stock", row => row.Projection.Stock(row.Time)),
        new("entrants", row => row.Entrants),
        new("exits", row => row.Exits),
        new("cumulative_entrants", row => row.Projection.CumulativeEntrants(row.Time)),
        new("entry_rate", row => row.Projection.EntryRate(row.Time)),
        new("mean_age", row => row.Projection.MeanAge(row.Time)) { OfTotal = MeanAge },
    ];

    /// <summary>Its value for the groups that have it together, where that is not their sum.</summary>
    public Func<ProjectRow[], double?>? OfTotal { get; init; }

    /// <summary>The columns of a request.</summary>
    /// <param name="request">The request.</param>
    /// <param name="causes">The causes that get a column; by default the request's, if it has several.</param>
    public static ProjectColumn[] For(ProjectRequest request, IReadOnlyList<string>? causes = null) =>
        [
            .. Always,
            .. (causes ?? (request.Causes.Count > 1 ? request.Causes : [])).Select(OfCause),
            .. OfSpread(request.Levels),
            .. OfPensioners(request.Options),
            .. OfMoney(request.Terms),
        ];

    public double? Total(ProjectRow[] rows) => OfTotal is null ? rows.Sum(Value) : OfTotal(rows);

    private static ProjectColumn OfCause(string cause) => new("exits_" + cause, row => row.ExitsBy(cause));

    private static double? MeanAge(ProjectRow[] rows)
    {
        (double Stock, double? Age)[] groups = [.. rows.Select(row => (row.Projection.Stock(row.Time), row.Projection.MeanAge(row.Time)))];
        double stock = groups.Where(group => group.Age is not null).Sum(group => group.Stock);
        return stock > 0 ? groups.Sum(group => group.Stock * group.Age) / stock : null;
    }

    private static IEnumerable<ProjectColumn> OfSpread(double[] levels)
    {
        static ProjectColumn Of(string name, Func<EntrantSpread, double> value) =>
            new(name, row => row.Spread is { } spread ? value(spread) : null)
            {
                OfTotal = rows =>
                    rows.All(row => row.Spread is not null) ? value(EntrantSpread.Sum([.. rows.Select(row => row.Spread!)])) : null,
            };
        return levels.Length == 0
            ? []
            :
            [
                Of("cumulative_sd", spread => spread.StandardDeviation),
                .. levels.Select(level => Of($"cumulative_q{level}", spread => spread.Quantile(level))),
            ];
    }

    private static ProjectColumn OfBalance(string name, Func<ProjectRow, CashFlows> flows) =>
        new(name, row => flows(row).BalancingContribution)
        {
            OfTotal = rows => rows.Select(flows).Aggregate((sum, own) => sum.Plus(own)).BalancingContribution,
        };

    private static IEnumerable<ProjectColumn> OfPensioners(ProjectionOptions options)
    {
        if (options.Retirees is not null)
        {
            yield return new("retirees", row => row.Projection.Retirees(row.Time));
        }

        if (options.Spouses is not null)
        {
            yield return new("spouses", row => row.Projection.Spouses(row.Time));
        }
    }

    private static ProjectColumn[] OfMoney(Terms? terms)
    {
        if (terms is null)
        {
            return [];
        }

        MoneyKind[] kinds = Array.FindAll(MoneyKind.All, kind => kind.IsGiven(terms));
        return
        [
            .. kinds.Select(kind => new ProjectColumn(kind.Column, row => kind.Amount(row.Flows))),
            OfBalance("payg_rate", row => row.Flows),
            .. kinds.Select(kind => new ProjectColumn("pv_" + kind.Column, row => kind.Amount(row.PresentValues))),
            OfBalance("level_contribution", row => row.PresentValues),
        ];
    }
}
