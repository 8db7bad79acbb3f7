namespace Bestand.Studies;

/// <summary>A column of <c>project</c> beyond the <see cref="UsualColumns"/>.</summary>
internal sealed record ProjectColumn(string Name, Func<ProjectRow, double?> Value)
{
    /// <summary>Its value for the groups that have it together, where that is not their sum.</summary>
    public Func<ProjectRow[], double?>? OfTotal { get; init; }

    /// <summary>The columns of a request.</summary>
    /// <param name="request">The request.</param>
    /// <param name="causes">The causes that get a column; by default the request's, if it has several.</param>
    public static ProjectColumn[] For(ProjectRequest request, IReadOnlyList<string>? causes = null) =>
        [
            .. (causes ?? (request.Causes.Count > 1 ? request.Causes : [])).Select(OfCause),
            .. request.Fleet?.Budget is null ? [] : new[] { new ProjectColumn("backlog", row => row.Backlog) },
            .. OfSpread(request.Levels),
            .. OfPensioners(request.Options),
            .. OfMoney(request.Terms),
            .. request.Contents.SelectMany((content, place) => OfContent(content, place, request)),
        ];

    private static ProjectColumn OfCause(string cause) => new("exits_" + cause, row => row.ExitsBy(cause));

    private static ProjectColumn[] OfContent(Content content, int place, ProjectRequest request) =>
        request.Causes.Contains(content.Name)
            ? throw content.Rule.Error("ambiguous-name", "it has the name of a cause, so two columns would have one name.")
            :
            [
                new("stock_" + content.Name, row => row.Content(place).Stock(row.Time)),
                new("entrants_" + content.Name, row => row.RiseOf(row.Content(place).Entered)),
                new("exits_" + content.Name, row => row.RiseOf(row.Content(place).Left)),
                .. request.Levels.Length > 0 && !content.Varies ? new[] { OfDeviation(content, place) } : [],
            ];

    private static ProjectColumn OfDeviation(Content content, int place)
    {
        double? Of(params ProjectRow[] rows) =>
            Array.ConvertAll(rows, row => row.Content(place).Variance(row.Time)) is var variances && !variances.Contains(null)
                ? Math.Sqrt(variances.Sum()!.Value) : null;

        return new("cumulative_sd_" + content.Name, row => Of(row)) { OfTotal = Of };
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
