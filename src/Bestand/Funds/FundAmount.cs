namespace Bestand.Funds;

/// <summary>A number of a fund's row, by the name that its column and its formulas have.</summary>
internal sealed record FundAmount(string Name, Func<FundYear, double?> Of)
{
    public static readonly FundAmount[] Stocks =
    [
        new("members", year => year.Members),
        new("retirees", year => year.Retirees),
        new("spouses", year => year.Spouses),
        new("deferred", year => year.Deferred),
        new("liability_members", year => year.LiabilityOfMembers),
        new("liability_pensioners", year => year.LiabilityOfPensioners),
        new("liability", year => year.Liability),
    ];

    public static readonly FundAmount[] Flows =
    [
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

    public static readonly FundAmount RetirementLoss = new("retirement_loss", year => year.RetirementLoss);
    public static readonly FundAmount Provisions = new("provisions", year => year.Provisions.Sum());
    public static readonly FundAmount Expenses = new("expenses", year => year.Expenses);

    /// <summary>The exits of any of some groups.</summary>
    public static string[] ExitsOf(IEnumerable<FundGroup> groups) =>
        [.. groups.SelectMany(group => group.ExitNames).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>What lies ahead of the members.</summary>
    public static FundAmount[] Outlook(IEnumerable<FundGroup> groups) =>
    [
        new("pv_benefits", year => year.BenefitValue),
        .. ExitsOf(groups).Select(exit => new FundAmount($"pv_benefits_{exit}", year => year.BenefitValueOf(exit))),
        new("pv_payroll", year => year.PayrollValue),
        new("coming_payroll", year => year.ComingPayroll),
        new("coming_normal_cost", year => year.ComingNormalCost),
    ];
}
