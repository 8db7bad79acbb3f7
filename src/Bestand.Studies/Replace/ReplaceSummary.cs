using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What the best ages say, in words and figures.</summary>
internal sealed class ReplaceSummary(ReplaceRequest request, Replacement[] found)
{
    /// <summary>The policy that the figures are about: that of the register, or else the first.</summary>
    private readonly Replacement main = request.Units is null ? found[0] : found.First(own => own.Policy == ReplacementPolicy.Age);

    private readonly TimeAxis axis = new(0, 0, Period: null, request.Unit);

    private string PerTime => request.Unit is null ? "per unit of time" : $"a {request.Unit}";

    private Vocabulary Words => request.Words;

    private Currency Money => request.Currency;

    private double? Fleet => request.Units?.Groups.Sum(unit => unit.Count);

    private double? Saving => main.BestAge is null ? null : main.CostRateWithoutPlan - main.CostRate;

    public Summary Make() =>
        new("When to replace")
        {
            Sentences = [.. Sentences()],
            Figures = Figures(),
            Charts = new ReplaceCharts(request, found, main).All,
        };

    public IEnumerable<string> Sentences() =>
        [OfPolicy(main), .. OfSaving(), .. OfRange(), .. OfFleet(), .. found.Except([main]).Select(OfPolicy)];

    private string OfPolicy(Replacement own)
    {
        string cost = $"{Money.Text(own.CostRate)} {PerTime} for each {Words.One} in service";
        if (own.BestAge is not { } age)
        {
            string under = found.Length > 1 ? $"Under the {ReplaceOptions.Policy.WordFor(own.Policy)} policy, no" : "No";
            return $"{under} age for a planned replacement pays. {own.Reason} That costs {cost}.";
        }

        string interval = $"{Text(age - request.Life.EntryAge)} {axis.Units}";
        return own.Policy switch
        {
            ReplacementPolicy.Age => $"It is best to replace {Words.Many} at the age of {Text(age)} {axis.Units}, which costs {cost}.",
            ReplacementPolicy.Block => $"Block replacement is best every {interval}, and costs {cost}.",
            _ => $"With minimal repairs it is best to replace every {interval}, which costs {cost}.",
        };
    }

    private IEnumerable<string> OfSaving()
    {
        if (Saving is { } saving && main.CostRateWithoutPlan is { } without)
        {
            yield return $"Running to failure costs {Money.Text(without)}, so the plan saves {RoundedPercent(saving / without)}.";
        }
    }

    private IEnumerable<string> OfRange()
    {
        if (main.NearBest is not (double from, var to))
        {
            yield break;
        }

        string range = to is { } last ? $"from {Text(from)} to {Text(last)}" : $"from {Text(from)} on";
        string fail = main.Policy == ReplacementPolicy.MinimalRepair ? "need a repair" : "still fail";
        string share = RoundedPercent(main.FailureShare);
        yield return $"Any age {range} costs at most 1 % more. At the best, {share} of the {Words.Many} {fail}.";
    }

    private IEnumerable<string> OfFleet()
    {
        if (Fleet is { } fleet && Saving is { } saving)
        {
            yield return $"Of the {Words.Counted(fleet)} in service, {Words.Count(Due())} are due now. "
                + $"The saving for a fleet of that size is {Money.Text(fleet * saving)} {PerTime}.";
        }
    }

    private double Due() => request.Units!.Groups.Where(unit => request.AgeOf(unit) >= main.BestAge).Sum(unit => unit.Count);

    private Figure[] Figures() =>
        [
            .. Figure.Known(($"Best age in {axis.Units}", main.BestAge)),
            .. Figure.Amounts(
                Money,
                ($"Cost {PerTime} for each {Words.One}", main.CostRate),
                ("The same without a plan", main.BestAge is null ? null : main.CostRateWithoutPlan),
                ($"Saving {PerTime} for {(Fleet is null ? "each " + Words.One : "the fleet")}", Saving * (Fleet ?? 1))
            ),
            .. Figure.Counts(Words, ($"{Capitalised(Words.Many)} due now", Fleet is null || main.BestAge is null ? null : Due())),
            .. Figure.Shares(($"{Capitalised(Words.Many)} that still fail", main.BestAge is null ? null : main.FailureShare)),
        ];
}
