using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What a fund's result says to a board of trustees, in words and figures.</summary>
internal sealed class FundSummary(FundOutcome outcome, CancellationToken cancellation)
{
    /// <summary>The quantile that stands for a bad outcome: one in twenty.</summary>
    private const double BadLevel = 0.05;

    /// <summary>Returns that differ by less than this read alike at two decimals.</summary>
    private const double SameReturn = 0.00005;

    private readonly Funding? funding = outcome.Funding;
    private readonly int end = outcome.End;

    private FundYear First => outcome.Fund.Years[0];

    private bool HasExtra => outcome.Request.Finances.Extra is not null;

    private Vocabulary Words => outcome.Request.Words;

    private Currency Money => outcome.Request.Currency;

    public Summary Make() =>
        new(outcome.Request.IsPerMember ? $"The liabilities for active {Words.Many}" : "Pension fund")
        {
            Sentences = [.. Sentences()],
            Figures = [.. Shares(), .. Amounts(), .. OfValuation()],
            Charts = new FundCharts(outcome).All,
            Exhibits = outcome.Request.IsPerMember ? () => [] : new FundExhibits(outcome, cancellation).All,
            Digest = outcome.Request.Axis.DigestOf(Columns()),
            Simulation = outcome.HasRisk ? "The risk is simulated, the same in every run, and its probabilities hold to 0.002." : null,
        };

    public IEnumerable<string> Sentences() => [OfRatio(), .. OfReturn(), .. OfRisk(), .. OfExtra(), .. OfLosses(), .. OfNormalCost()];

    private WordedColumn[] Columns() =>
        [
            new("members", $"Active {Words.Many}", Words.Count),
            new("retirees", "Retirees", Words.Count),
            new("contributions", "Contributions", Money.Text),
            new("pensions", "Retirees' pensions", Money.Text),
            new("liability", "Liabilities", Money.Text),
            new("assets", "Assets", Money.Text),
        new("funding_ratio", "Funding ratio", RoundedPercent),
        ];

    private string OfRatio()
    {
        if (outcome.Request.IsPerMember)
        {
            return $"The liability for the {Words.Count(First.Members)} active {Words.Many} is {Money.Text(First.LiabilityOfMembers)}.";
        }

        string later = end > 0 && funding?.Ratio(end) is { } last ? $"{RoundedPercent(last)} {outcome.When(end)}" : "";
        if (funding?.Ratio(0) is not { } first)
        {
            return $"The liability is {Money.Text(First.Liability)} {outcome.When(0)}."
                + (later.Length > 0 ? $" At the expected return the funding ratio is {later}." : "");
        }

        return $"The funding ratio is {RoundedPercent(first)} {outcome.When(0)}"
            + (later.Length > 0 ? $", and at the expected return {later}." : ".");
    }

    private IEnumerable<string> OfReturn()
    {
        if (funding?.LevelRequiredReturn is not { } required)
        {
            yield break;
        }

        string aim = HasExtra ? "Without extra contributions, to end" : "To end";
        string need = $"{aim} at the ratio that it starts with, the fund must earn {RoundedPercent(required)} a year.";
        yield return funding.LevelReturn is { } expected ? need + OfMargin(expected, required) : need;
    }

    private string OfMargin(double expected, double required)
    {
        bool isSame = Math.Abs(expected - required) < SameReturn;

        // Once the assets are a debt, a higher return no longer means a higher ratio.
        if (!isSame && !HasExtra && expected > required != funding!.Ratio(end) > funding.Ratio(0))
        {
            return "";
        }

        string margin = isSame
            ? "just that"
            : $"{100 * Math.Abs(expected - required):0.00} points {(expected > required ? "more" : "less")}";
        string expects = funding!.HasLevelReturns ? "It expects" : "Its returns do as much as a level";
        return $" {expects} {RoundedPercent(expected)}, which is {margin}.";
    }

    private IEnumerable<string> OfRisk()
    {
        if (outcome.Underfunded(end) is not { } risk || outcome.Quantile(end, BadLevel) is not { } bad)
        {
            return end > 0 ? [$"The risk is not measured: that needs a volatility."] : [];
        }

        return
        [
            $"With a volatility of {Percent(outcome.Request.Investment!.Volatility!.Value)}, the probability of underfunding "
                + $"{outcome.When(end)} is {100 * risk:0.0} %, and in one case of twenty the ratio is below {RoundedPercent(bad)}. "
                + (HasExtra ? "The extra contributions answer each path." : "No recovery measures are assumed."),
        ];
    }

    private IEnumerable<string> OfExtra()
    {
        if (HasExtra)
        {
            double sum = Enumerable.Range(0, end + 1).Sum(funding!.Extra);
            yield return $"At the expected return, the extra contributions add up to {Money.Text(sum)}.";
        }
    }

    private IEnumerable<string> OfLosses()
    {
        double losses = outcome.Fund.Years.Sum(year => year.RetirementLoss);
        if (losses != 0)
        {
            string gap = $"{Money.Text(Math.Abs(losses) / end)} {(losses > 0 ? "more" : "less")}";
            yield return $"On average, a year's new retirement pensions are worth {gap} than the savings that buy them.";
        }
    }

    private IEnumerable<string> OfNormalCost()
    {
        if (end == 0 && outcome.Fund.FirstYear is { Payroll: > 0, NormalCost: not 0 } year)
        {
            string share = RoundedPercent(year.NormalCost / year.Payroll);
            yield return $"The normal cost of the coming year is {Money.Text(year.NormalCost)}, or {share} of the insured salaries.";
        }
    }

    private Figure[] Shares() =>
        Figure.Shares(
            ("funding_ratio", $"Funding ratio {outcome.When(0)}", funding?.Ratio(0)),
            ("funding_ratio_at_end", $"Funding ratio {outcome.When(end)}", end > 0 ? funding?.Ratio(end) : null),
            ("p_underfunded", $"Probability of underfunding {outcome.When(end)}", outcome.Underfunded(end)),
            ("required_return", "Required return", funding?.LevelRequiredReturn),
            ("expected_return", "Expected return", funding?.LevelReturn)
        );

    private Figure[] OfValuation() =>
        end > 0 ? [] :
        [
            .. Figure.Shares(("normal_cost_rate", "Normal cost as a share of pay", First.ComingPayroll > 0
                ? First.ComingNormalCost / First.ComingPayroll : null)),
            .. Figure.Known(("duration", "Duration in years", outcome.Durations is [.., var whole] ? whole : null)),
        ];

    private Figure[] Amounts() =>
        Figure.Amounts(
            Money,
            (
                "liability",
                $"{(outcome.Request.IsPerMember ? $"Liability for active {Words.Many}" : "Liability")} {outcome.When(0)}",
                First.Liability
            ),
            (
                "normal_cost",
                "Normal cost of the coming year",
                end == 0 && outcome.Fund.FirstYear.NormalCost is not 0 and double cost ? cost : null
            )
        );
}
