using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What the best ages say, in words and figures.</summary>
/// <param name="request">The question.</param>
/// <param name="found">The best age of each policy.</param>
/// <param name="main">The policy that the figures are about: that of the register, or else the first.</param>
/// <param name="units">The rows of the register, if there is one.</param>
internal sealed class ReplaceSummary(ReplaceRequest request, Replacement[] found, Replacement main, UnitPlan[] units)
{
    private readonly TimeAxis axis = new(0, 0, Period: null, request.Unit);

    private string PerTime => request.Unit is null ? "per unit of time" : $"a {request.Unit}";

    private Vocabulary Words => request.Words;

    private Currency Money => request.Currency;

    private bool HasInterest => request.Costs.Interest > 0;

    private bool HasPlan => main.BestAge is not null;

    /// <summary>The other policies go by the time between planned replacements, whatever the ages are.</summary>
    private bool GoesByAge => main.Policy == ReplacementPolicy.Age;

    private double Origin => GoesByAge ? 0 : request.Life.EntryAge;

    private double? Fleet => request.Units is null ? null : units.Sum(own => own.Unit.Count);

    private double Due => units.Where(own => own.ReplaceIn == 0).Sum(own => own.Unit.Count);

    /// <summary>The flow that has the present value of all the register's costs to come; null without a register or interest.</summary>
    private double? LevelCost => LevelOf(own => own.PresentCost);

    private double? LevelSaving => HasPlan ? LevelOf(own => own.PresentCostWithoutPlan) - LevelCost : null;

    private double? LongRunSaving => HasPlan ? main.LongRunCostRateWithoutPlan - main.LongRunCostRate : null;

    public Summary Make() =>
        new("When to replace")
        {
            Sentences = [.. Sentences()],
            Figures = Figures(),
            Charts = new ReplaceCharts(request, found, main).All,
        };

    public IEnumerable<string> Sentences() =>
        [OfPolicy(main), .. OfSaving(), .. OfFleet(), .. OfCostRate(), .. OfRange(), .. found.Except([main]).Select(OfPolicy)];

    private double? LevelOf(Func<UnitPlan, double?> presentCost) =>
        HasInterest && Fleet is not null ? request.Costs.ForceOfInterest * units.Sum(own => own.Unit.Count * presentCost(own)) : null;

    private string OfPolicy(Replacement own)
    {
        string cost = own.LongRunCostRate is { } rate
            ? $" In the long run that costs {Money.Text(rate)} {PerTime} for each {Words.One} in service."
            : "";
        string costRate = HasInterest && own != main ? $" Its cost rate is {Money.Text(own.CostRate)}." : "";
        return Advice(own) + cost + costRate;
    }

    private string Advice(Replacement own)
    {
        if (own.BestAge is not { } age)
        {
            string under = found.Length > 1 ? $"Under the {ReplaceOptions.Policy.WordFor(own.Policy)} policy, no" : "No";
            return $"{under} age for a planned replacement pays. {own.Reason}";
        }

        string interval = $"{Text(age - request.Life.EntryAge)} {axis.Units}";
        return own.Policy switch
        {
            ReplacementPolicy.Age => $"It is best to replace {Words.Many} at the age of {Text(age)} {axis.Units}.",
            ReplacementPolicy.Block => $"Block replacement is best every {interval}.",
            _ => $"With minimal repairs it is best to replace every {interval}.",
        };
    }

    private IEnumerable<string> OfSaving()
    {
        if (HasPlan && main.LongRunCostRateWithoutPlan is > 0 and double without)
        {
            string saving = LongRunSaving > 0 ? $", so the plan saves {RoundedPercent(LongRunSaving.Value / without)} of that" : "";
            yield return $"Running to failure costs {Money.Text(without)}{saving}.";
        }
    }

    private IEnumerable<string> OfFleet()
    {
        if (Fleet is not { } fleet)
        {
            yield break;
        }

        if (HasPlan)
        {
            string saving = HasInterest
                ? ""
                : $" In the long run the plan saves the fleet {Money.Text(fleet * LongRunSaving!.Value)} {PerTime}.";
            yield return $"Of the {Words.Counted(fleet)} in service, {Words.Count(Due)} are due now.{saving}";
        }

        if (LevelCost is { } level)
        {
            string saving = LevelSaving is { } less
                ? $" That is {Money.Text(Math.Abs(less))} {(less < 0 ? "more" : "less")} than running to failure."
                : "";
            yield return $"At their ages and {Percent(request.Costs.Interest)} interest, all the costs to come are worth a level "
                + $"{Money.Text(level)} {PerTime}.{saving}";
        }
    }

    private IEnumerable<string> OfCostRate()
    {
        if (HasInterest)
        {
            string without = HasPlan && main.CostRateWithoutPlan is { } rate ? $", against {Money.Text(rate)} without a plan" : "";
            yield return $"The cost rate, which the choice minimises, is that of a new {Words.One} that is paid for, with interest: "
                + $"{Money.Text(main.CostRate)} {PerTime}{without}. It is no budget.";
        }
    }

    private IEnumerable<string> OfRange()
    {
        if (main.NearBest is not (double from, var to))
        {
            yield break;
        }

        string range = to is { } last ? $"from {Text(from - Origin)} to {Text(last - Origin)}" : $"from {Text(from - Origin)} on";
        string more = HasInterest ? "has a cost rate at most 1 % higher" : "costs at most 1 % more";
        string fail = main.Policy == ReplacementPolicy.MinimalRepair ? "need a repair" : "still fail";
        string share = RoundedPercent(main.FailureShare);
        yield return $"Any {(GoesByAge ? "age" : "interval")} {range} {more}. At the best, {share} of the {Words.Many} {fail}.";
    }

    private Figure[] Figures() =>
        [
            .. Figure.Known(("best_age", $"Best {(GoesByAge ? "age" : "interval")} in {axis.Units}", main.BestAge - Origin)),
            .. Figure.Amounts(
                Money,
                ("long_run_cost", $"Long-run cost {PerTime} for each {Words.One}", main.LongRunCostRate),
                ("long_run_cost_without_plan", "The same without a plan", HasPlan ? main.LongRunCostRateWithoutPlan : null),
                Saving(),
                ("level_cost", $"Level cost {PerTime} of the fleet, with interest", LevelCost)
            ),
            .. Figure.Counts(Words, ("due_now", $"{Capitalised(Words.Many)} due now", HasPlan && Fleet is not null ? Due : null)),
            .. Figure.Shares(("failure_share", $"{Capitalised(Words.Many)} that still fail", HasPlan ? main.FailureShare : null)),
            .. Figure.Amounts(Money, ("cost_rate", $"Cost rate of a new {Words.One} that is paid for", HasInterest ? main.CostRate : null)),
        ];

    private (string Id, string Label, double? Value) Saving() =>
        LevelSaving is { } saving
            ? ("level_saving", $"Level saving {PerTime} for the fleet, with interest", saving)
            : (
                "long_run_saving",
                $"Long-run saving {PerTime} for {(Fleet is null ? "each " + Words.One : "the fleet")}",
                LongRunSaving * (Fleet ?? 1)
            );
}
