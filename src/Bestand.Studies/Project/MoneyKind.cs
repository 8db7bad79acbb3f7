namespace Bestand.Studies;

/// <summary>One kind of money of a projection.</summary>
/// <param name="Column">Its column.</param>
/// <param name="Label">What a chart calls it.</param>
/// <param name="IsGiven">Whether some terms have it.</param>
/// <param name="Amount">Its part of the cash flows.</param>
internal sealed record MoneyKind(string Column, string Label, Func<Terms, bool> IsGiven, Func<CashFlows, double> Amount)
{
    public static readonly MoneyKind Contributions = new(
        "contributions",
        "Contributions",
        terms => terms.Contribution != 0,
        flows => flows.Contributions
    );

    public static readonly MoneyKind Net = new("net_cash_flow", "Net cash flow", _ => true, flows => flows.Net);

    public static readonly MoneyKind[] Outgo =
    [
        new("entry_costs", "Cost of entrants", terms => terms.EntryCost != 0, flows => flows.EntryCosts),
        new("exit_costs", "Cost of exits", terms => terms.ExitCosts.Count > 0, flows => flows.ExitCosts),
        new("pensions", "Pensions", terms => terms.Pension != 0, flows => flows.Pensions),
        new("spouse_pensions", "Spouses' pensions", terms => terms.SpousePension != 0, flows => flows.SpousePensions),
    ];

    public static readonly MoneyKind[] All = [Contributions, .. Outgo, Net];
}
