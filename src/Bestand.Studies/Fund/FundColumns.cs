using Bestand.Files;
using Bestand.Funds;

namespace Bestand.Studies;

/// <summary>The columns of a fund's result, and its rows.</summary>
internal sealed class FundColumns
{
    private readonly FundRequest request;

    private readonly List<Column> columns =
    [
        .. FundAmount.Stocks.Select(OfGroups),
        new("assets", OfFund: (outcome, year) => outcome.Funding?.Assets(year)),
        new("funding_ratio", OfFund: (outcome, year) => outcome.Funding?.Ratio(year)),
        .. FundAmount.Flows.Select(OfGroups),
    ];

    public FundColumns(FundRequest request)
    {
        this.request = request;
        if (Array.Exists(request.Parts, part => part.Group.Plan.Kind == PlanKind.Savings || part.Group.Basis.Method == LiabilityMethod.Savings))
        {
            columns.Add(OfGroups(FundAmount.RetirementLoss));
        }

        columns.Add(new Column("required_return", OfFund: (outcome, year) => outcome.Funding?.RequiredReturn(year)));
        foreach (double level in request.Investment?.Levels ?? [])
        {
            columns.Add(new Column($"funding_ratio_q{level}", OfFund: (outcome, year) => outcome.Quantile(year, level)));
        }

        if (request.Investment?.Volatility is not null)
        {
            columns.Add(new Column("underfunded", OfFund: (outcome, year) => outcome.Underfunded(year)));
        }

        columns.AddRange(FundAmount.Outlook(request.Groups).Select(OfGroups));
        columns.AddRange(request.Finances.Provisions.Length > 0 ? [OfWhole(FundAmount.Provisions)] : []);
        columns.AddRange(request.Finances.Expenses is null ? [] : [OfWhole(FundAmount.Expenses)]);
        if (request.Finances.Extra is not null)
        {
            columns.Add(new Column(Finances.ExtraName, OfFund: (outcome, year) => outcome.Funding?.Extra(year)));
        }
    }

    public string[] Names =>
        request.IsPerMember
            ? ["id", .. GroupColumn, "liability", "normal_cost"]
            : ["t", .. GroupColumn, .. columns.Select(column => column.Name), .. HasDuration ? ["duration"] : Array.Empty<string>()];

    private bool HasDuration => request.Years == 0;

    private string[] GroupColumn => request.HasGroups ? ["group"] : [];

    public IEnumerable<ResultValue[]> Rows(FundOutcome outcome) => request.IsPerMember ? RowsOfMembers(outcome.Fund) : RowsOfYears(outcome);

    private static Column OfGroups(FundAmount amount) => new(amount.Name, amount.Of);

    private static Column OfWhole(FundAmount amount) => new(amount.Name, OfFund: (outcome, year) => amount.Of(outcome.Fund.Years[year]));

    private ResultValue[] GroupCell(string name) => request.HasGroups ? [name] : [];

    private IEnumerable<ResultValue[]> RowsOfMembers(Fund fund) =>
        from part in request.Parts.Index()
        let groupCell = GroupCell(part.Item.Group.Name)
        from member in part.Item.Ids.Zip(fund.MemberValues(part.Index))
        select (ResultValue[])[member.First, .. groupCell, member.Second.Liability, member.Second.NormalCost];

    private IEnumerable<ResultValue[]> RowsOfYears(FundOutcome outcome)
    {
        IReadOnlyList<FundYear>[] groups = request.HasGroups ? [.. request.Parts.Select((_, place) => outcome.Fund.YearsOf(place))] : [];
        foreach (int year in request.Rows)
        {
            FundYear total = outcome.Fund.Years[year];
            ResultValue[] Duration(Index place) => HasDuration ? [outcome.Durations[place]] : [];
            foreach ((int place, IReadOnlyList<FundYear> own) in groups.Index())
            {
                IEnumerable<ResultValue> cells = columns.Select(column => (ResultValue)column.OfGroup?.Invoke(own[year]));
                yield return [total.Time, request.Parts[place].Group.Name, .. cells, .. Duration(place)];
            }

            IEnumerable<double?> values = columns.Select(column => column.OfGroup is { } of ? of(total) : column.OfFund!(outcome, year));
            yield return [total.Time, .. GroupCell(GroupSettings.Total), .. values.Select(value => (ResultValue)value), .. Duration(^1)];
        }
    }

    /// <summary>A column that each group has, or that only the whole fund has.</summary>
    private sealed record Column(string Name, Func<FundYear, double?>? OfGroup = null, Func<FundOutcome, int, double?>? OfFund = null);
}
