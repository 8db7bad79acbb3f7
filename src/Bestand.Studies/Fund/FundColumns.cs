using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The columns of a fund's result, and its rows.</summary>
internal sealed class FundColumns
{
    private readonly FundRequest request;

    private readonly List<Column> columns =
    [
        new("members", year => year.Members),
        new("retirees", year => year.Retirees),
        new("spouses", year => year.Spouses),
        new("deferred", year => year.Deferred),
        new("liability_members", year => year.LiabilityOfMembers),
        new("liability_pensioners", year => year.LiabilityOfPensioners),
        new("liability", year => year.Liability),
        new("assets", OfFund: (outcome, year) => outcome.Funding?.Assets(year)),
        new("funding_ratio", OfFund: (outcome, year) => outcome.Funding?.Ratio(year)),
        new("entrants", year => year.Entrants),
        new("exits", year => year.Exits),
        new("payroll", year => year.Payroll),
        new("contributions", year => year.Contributions),
        new("normal_cost", year => year.NormalCost),
        new("pensions", year => year.Pensions),
        new("spouse_pensions", year => year.SpousePensions),
        new("lump_sums", year => year.LumpSums),
        new("brought_in", year => year.BroughtIn),
    ];

    public FundColumns(FundRequest request)
    {
        this.request = request;
        if (Array.Exists(request.Parts, part => part.Group.Plan.Kind == PlanKind.Savings))
        {
            columns.Add(new Column("retirement_loss", year => year.RetirementLoss));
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
    }

    public string[] Names =>
        request.IsPerMember
            ? ["id", .. GroupColumn, "liability", "normal_cost"]
            : ["t", .. GroupColumn, .. columns.Select(column => column.Name)];

    private string[] GroupColumn => request.HasGroups ? ["group"] : [];

    public IEnumerable<ResultValue[]> Rows(FundOutcome outcome) => request.IsPerMember ? RowsOfMembers(outcome.Fund) : RowsOfYears(outcome);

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
            foreach ((IReadOnlyList<FundYear> own, FundPart part) in groups.Zip(request.Parts))
            {
                yield return [total.Time, part.Group.Name, .. columns.Select(column => (ResultValue)column.OfGroup?.Invoke(own[year]))];
            }

            IEnumerable<double?> values = columns.Select(column => column.OfGroup?.Invoke(total) ?? column.OfFund!(outcome, year));
            yield return [total.Time, .. GroupCell(GroupSettings.Total), .. values.Select(value => (ResultValue)value)];
        }
    }

    /// <summary>A column that each group has, or that only the whole fund has.</summary>
    private sealed record Column(string Name, Func<FundYear, double>? OfGroup = null, Func<FundOutcome, int, double?>? OfFund = null);
}
