using Bestand.Expressions;
using Bestand.Funds;
using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>A fund's balance sheet, and what moves its funding ratio.</summary>
internal sealed class FundExhibits(FundOutcome outcome, CancellationToken cancellation)
{
    private const double OnePoint = 0.01;
    private const double LighterMortality = 0.9;

    /// <summary>The start, and the horizon if there is one.</summary>
    private readonly int[] years = [.. new[] { 0, outcome.End }.Distinct()];

    public IEnumerable<Exhibit> All() =>
        new[] { BalanceSheet(), outcome.Funding is null ? null : Sensitivities(), ByExit() }.OfType<Exhibit>();

    private string Many => outcome.Request.Words.Many;

    private Exhibit BalanceSheet()
    {
        FundYear At(int year) => outcome.Fund.Years[year];
        string[] Row(string label, Func<int, double> amount) => [label, .. years.Select(year => $"{Math.Round(amount(year)) + 0.0:N0}")];
        (string Label, Func<FundYear, double> Liability)[] parts =
        [
            ($"Active {Many}", year => year.LiabilityOfMembers),
            ($"Deferred {Many}", year => year.LiabilityOfDeferred),
            ("Retirees", year => year.LiabilityOfRetirees),
            ("Surviving spouses", year => year.LiabilityOfSpouses),
        ];
        List<string[]> rows =
        [
            .. from part in parts
            where years.Any(year => part.Liability(At(year)) != 0)
            select Row(part.Label, year => part.Liability(At(year))),
            Row("Liabilities", year => At(year).Liability),
        ];
        List<int> totals = [rows.Count - 1];
        foreach ((int place, Rule provision) in outcome.Request.Finances.Provisions.Index())
        {
            rows.Add(Row($"Provision: {provision.Name.Replace('_', ' ')}", year => At(year).Provisions[place]));
        }

        if (outcome.Request.Finances.Provisions.Length > 0)
        {
            rows.Add(Row("Liabilities and provisions", year => At(year).Obligations));
            totals.Add(rows.Count - 1);
        }
        if (outcome.Funding is { } funding)
        {
            rows.Add(Row("Assets", funding.Assets));
            rows.Add(Row("Surplus", year => funding.Assets(year) - At(year).Obligations));
            rows.Add(["Funding ratio", .. years.Select(year => funding.Ratio(year) is { } ratio ? RoundedPercent(ratio) : "")]);
            totals.Add(rows.Count - 1);
        }

        string[] header = [outcome.Request.Currency.Sign ?? "", .. years.Select(year => Capitalised(outcome.When(year)))];
        return new Exhibit("The balance sheet", header, [.. rows])
        {
            Totals = [.. totals],
            ComesBeforeCharts = true,
            Caption = $"{Basis()} Ages are rounded to whole years. Amounts are in the money of their own year.",
        };
    }

    /// <summary>Null if there are no members, or their benefits have no value.</summary>
    private Exhibit? ByExit()
    {
        FundYear start = outcome.Fund.Years[0];
        if (start.BenefitValue is not (> 0 and double all))
        {
            return null;
        }

        string[] Row(string label, double value) => [label, $"{Math.Round(value) + 0.0:N0}", RoundedPercent(value / all)];
        string[] exits = FundAmount.ExitsOf(outcome.Request.Groups);
        string[][] rows = [.. exits.Select(exit => Row(Capitalised(exit.Replace('_', ' ')), start.BenefitValueOf(exit)!.Value)),
            Row("All benefits", all)];
        string cost = start.ComingPayroll > 0
            ? $" The coming year's normal cost is {RoundedPercent(start.ComingNormalCost / start.ComingPayroll)} of its payroll." : "";
        return new Exhibit($"The benefits of the active {Many}, by exit", ["", $"Present value {outcome.When(0)}", "Share"], rows)
        {
            Totals = [exits.Length],
            Caption = $"Their payroll to come is worth {outcome.Request.Currency.Text(start.PayrollValue)}.{cost}",
        };
    }

    private string Basis()
    {
        FundBasis[] bases = [.. outcome.Request.Parts.Select(part => part.Group.Basis)];
        string interest =
            string.Join(" or ", bases.Select(basis => basis.SpotRates.Count > 0 ? "a yield curve" : Percent(basis.Interest)).Distinct());
        string methods = string.Join(" or ", bases.Select(basis => PlanOptions.Method.WordFor(basis.Method)).Distinct());
        return $"The technical interest is {interest}, and active {Many} are valued by the {methods} method.";
    }

    private Exhibit Sensitivities()
    {
        Investment investment = outcome.Request.Investment!;
        Funding With(Func<FundGroup, FundGroup> change) =>
            outcome.Fund.Varied(change, cancellation).Invest(investment.Assets, investment.ReturnFrom);
        Funding LowerInterest() => With(own => own with { Basis = own.Basis.WithRates(rate => rate - OnePoint) });
        Funding LowerReturn() => outcome.Fund.Invest(investment.Assets, year => investment.ReturnFrom(year) - OnePoint);
        Funding HigherWages() => With(own => own with { Salaries = own.Salaries with { WageGrowth = own.Salaries.WageGrowth + OnePoint } });
        Funding LongerLives() =>
            With(own => own with { Basis = own.Basis with { MortalityFactor = LighterMortality * own.Basis.MortalityFactor } });
        bool paysNormalCost = outcome.End > 0 && outcome.Request.Parts.Any(part => part.Group.PaysNormalCost);
        (string Label, Func<Funding> Solve)[] changes =
        [
            ("Technical interest one point lower", LowerInterest),
            .. outcome.End > 0 ? [("Return one point lower", LowerReturn)] : Array.Empty<(string, Func<Funding>)>(),
            ("Wage growth one point higher", HigherWages),
            ("Mortality a tenth lower", LongerLives),
        ];
        string[][] rows =
        [
            ["As assumed", .. years.SelectMany(year => Cells(outcome.Funding!, year).Take(1).Append(""))],
            .. Numerics.Batch.Map(changes.Length, i => Varied(changes[i].Label, changes[i].Solve)),
        ];
        string[] header = ["", .. years.SelectMany(year => new[] { Capitalised(outcome.When(year)), "Points" })];
        return new Exhibit("What moves the funding ratio", header, rows)
        {
            Totals = [0],
            Caption =
                "Each row changes one assumption. Credited interest, conversion rates and rates of contribution stay as they are."
                + (paysNormalCost ? " So the contributions are the normal cost as assumed, as a share of each year's payroll." : ""),
        };
    }

    /// <summary>A change may take a rate out of its range, and then its row stays empty.</summary>
    private string[] Varied(string label, Func<Funding> solve)
    {
        try
        {
            Funding funding = solve();
            return [label, .. years.SelectMany(year => Cells(funding, year))];
        }
        catch (BadInputException)
        {
            return [label, .. years.SelectMany(_ => (string[])["out of range", ""])];
        }
    }

    private string[] Cells(Funding funding, int year) =>
        (funding.Ratio(year), outcome.Funding!.Ratio(year)) is ({ } ratio, { } assumed)
            ? [RoundedPercent(ratio), $"{100 * (ratio - assumed):+0.0;−0.0;0.0}"]
            : ["", ""];
}
