namespace Bestand.Studies;

/// <summary>A column of <c>project</c>.</summary>
internal sealed record ProjectColumn(string Name, Func<ProjectRow, double?> Value)
{
    private static readonly ProjectColumn[] Always =
    [
        new("t", row => row.Time),
        new("stock", row => row.Projection.Stock(row.Time)),
        new("entrants", row => row.Entrants),
        new("exits", row => row.Exits),
        new("cumulative_entrants", row => row.Projection.CumulativeEntrants(row.Time)),
        new("entry_rate", row => row.Projection.EntryRate(row.Time)),
        new("mean_age", row => row.Projection.MeanAge(row.Time)),
    ];

    public static ProjectColumn[] For(ProjectRequest request) =>
        [.. Always, .. OfCauses(request.Causes), .. OfSpread(request.Levels), .. OfPensioners(request.Options), .. OfMoney(request.Terms)];

    private static IEnumerable<ProjectColumn> OfCauses(IReadOnlyList<string> causes) =>
        causes.Count > 1 ? causes.Select(cause => new ProjectColumn("exits_" + cause, row => row.ExitsBy(cause))) : [];

    private static IEnumerable<ProjectColumn> OfSpread(double[] levels)
    {
        if (levels.Length > 0)
        {
            yield return new("cumulative_sd", row => row.Spread?.StandardDeviation);
        }

        foreach (double level in levels)
        {
            yield return new($"cumulative_q{level}", row => row.Spread?.Quantile(level));
        }
    }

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
            new("payg_rate", row => row.Flows.BalancingContribution),
            .. kinds.Select(kind => new ProjectColumn("pv_" + kind.Column, row => kind.Amount(row.PresentValues))),
            new("level_contribution", row => row.PresentValues.BalancingContribution),
        ];
    }
}
