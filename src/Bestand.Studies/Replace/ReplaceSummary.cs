using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What the best ages say, in words and figures.</summary>
internal sealed class ReplaceSummary(ReplaceRequest request, Replacement[] found)
{
    /// <summary>The policy that the figures are about: that of the register, or else the first.</summary>
    private readonly Replacement main = request.Units is null ? found[0] : found.First(own => own.Policy == ReplacementPolicy.Age);

    private readonly TimeAxis axis = new(0, 0, Period: null, request.Unit);

    private string PerTime => request.Unit is null ? "per unit of time" : $"a {request.Unit}";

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
        string cost = $"{Text(own.CostRate)} {PerTime} for each position";
        if (own.BestAge is not { } age)
        {
            string under = found.Length > 1 ? $"Under the {ReplaceOptions.Policy.WordFor(own.Policy)} policy, no" : "No";
            return $"{under} age for a planned replacement pays. {own.Reason} That costs {cost}.";
        }

        string interval = $"{Text(age - request.Life.EntryAge)} {axis.Units}";
        return own.Policy switch
        {
            ReplacementPolicy.Age => $"It is best to replace a unit at the age of {Text(age)} {axis.Units}, which costs {cost}.",
            ReplacementPolicy.Block => $"Block replacement is best every {interval}, and costs {cost}.",
            _ => $"With minimal repairs it is best to replace every {interval}, which costs {cost}.",
        };
    }

    private IEnumerable<string> OfSaving()
    {
        if (Saving is { } saving && main.CostRateWithoutPlan is { } without)
        {
            yield return $"Running to failure costs {Text(without)}, so the plan saves {RoundedPercent(saving / without)}.";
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
        yield return $"Any age {range} costs at most 1 % more. At the best, {RoundedPercent(main.FailureShare)} of the units {fail}.";
    }

    private IEnumerable<string> OfFleet()
    {
        if (Fleet is { } fleet && Saving is { } saving)
        {
            yield return $"Of the {Text(fleet)} units in service, {Text(Due())} are due now. "
                + $"The saving for a fleet of that size is {Text(fleet * saving)} {PerTime}.";
        }
    }

    private double Due() => request.Units!.Groups.Where(unit => request.AgeOf(unit) >= main.BestAge).Sum(unit => unit.Count);

    private Figure[] Figures() =>
        [
            .. Figure.Known(
                ($"Best age in {axis.Units}", main.BestAge),
                ($"Cost {PerTime} for each position", main.CostRate),
                ("The same without a plan", main.BestAge is null ? null : main.CostRateWithoutPlan),
                (Fleet is null ? $"Saving {PerTime} for each position" : $"Saving {PerTime} for the fleet", Saving * (Fleet ?? 1)),
                ("Units due now", Fleet is null || main.BestAge is null ? null : Due())
            ),
            .. Figure.Shares(("Units that still fail", main.BestAge is null ? null : main.FailureShare)),
        ];
}
