namespace Bestand.Studies;

/// <summary>One kind of money of a projection.</summary>
/// <param name="Column">Its column.</param>
/// <param name="Label">What a chart calls it.</param>
/// <param name="IsGiven">Whether some terms have it.</param>
/// <param name="Amount">Its part of the cash flows.</param>
internal sealed record MoneyKind(string Column, Func<Vocabulary, string> Label, Func<Terms, bool> IsGiven, Func<CashFlows, double> Amount)
{
    public static readonly MoneyKind Contributions = new(
        "contributions",
        words => Prose.Capitalised(words.Contributions),
        terms => terms.Contribution != 0,
        flows => flows.Contributions
    );

    public static readonly MoneyKind Net = new("net_cash_flow", _ => "Net cash flow", _ => true, flows => flows.Net);

    public static readonly MoneyKind[] Outgo =
    [
        new("entry_costs", words => $"Cost of {words.Entrants}", terms => terms.EntryCost != 0, flows => flows.EntryCosts),
        new("exit_costs", words => $"Cost of {words.Exits}", terms => terms.ExitCosts.Count > 0, flows => flows.ExitCosts),
        new("pensions", _ => "Pensions", terms => terms.Pension != 0, flows => flows.Pensions),
        new("spouse_pensions", _ => "Spouses' pensions", terms => terms.SpousePension != 0, flows => flows.SpousePensions),
    ];

    public static readonly MoneyKind[] All = [Contributions, .. Outgo, Net];
}
