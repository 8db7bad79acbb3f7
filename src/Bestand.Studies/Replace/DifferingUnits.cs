using Bestand.Files.Readers;
using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>The best ages of a register whose units differ. Those whose costs are in one proportion share a search.</summary>
/// <param name="settings">The options.</param>
/// <param name="units">The register.</param>
/// <param name="first">The request of its first row.</param>
internal sealed class DifferingUnits(Settings settings, UnitList units, ReplaceRequest first)
{
    private const int MostBars = 60;

    private readonly TimeAxis axis = new(0, 0, Period: null, first.Unit);
    private UnitPlan[] plans = [];

    private string PerTime => first.Unit is null ? "per unit of time" : $"a {first.Unit}";

    private double[] Ages => field ??= [.. plans.Select(plan => plan.BestAge).OfType<double>()];

    private double Due => Sum(plan => plan.ReplaceIn == 0 ? 1 : 0)!.Value;

    private double? LongRunCost => Sum(plan => plan.LongRun.Planned);

    private double? LongRunSaving => Sum(plan => plan.LongRun.Unplanned - plan.LongRun.Planned);

    private double? LevelCost => first.Costs.ForceOfInterest * Sum(plan => plan.PresentCost);

    private double? LevelSaving => first.Costs.ForceOfInterest * Sum(plan => plan.PresentCostWithoutPlan - plan.PresentCost);

    /// <summary>The request of the first row.</summary>
    public static ReplaceRequest FirstOf(Settings settings, UnitList units)
    {
        bool hasOtherPolicy = settings.All(ReplaceOptions.Policy).Any(policy => policy.Value != ReplacementPolicy.Age);
        string reason = $"where units differ, as these do by {string.Join(", ", units.Columns)}";
        settings.Refuse($"can only be age {reason}", hasOtherPolicy ? [ReplaceOptions.Policy] : []);
        settings.Refuse($"gives one curve of costs, and there is none {reason}", TimeOptions.OfRows);
        return units.Blamed(units.First, () => new ReplaceRequest(settings));
    }

    public Result Solve(ReplaceTable table)
    {
        double[] sizes = units.Sizes;
        (UnitPlan[] Plans, double Error, double Keeping) Of(Settings own, int[] rows)
        {
            MemberList all = units.List;
            var list = all with { Groups = [.. rows.Select(row => all.Groups[row])], Ids = [.. rows.Select(row => all.Ids[row])] };
            own.Unit = own.Unit! with { List = list };
            var request = new ReplaceRequest(own);
            Replacement best = request.Solve()[0];
            UnitPlan[] found = [.. UnitPlan.AllOf(request, list, best).Zip(rows, (plan, row) => plan.Times(sizes[row] / sizes[rows[0]]))];
            return (found, best.Error, found.Where(plan => best.IsCheaperToKeep(request.AgeOf(plan.Unit))).Sum(plan => plan.Unit.Count));
        }

        int[][] classes = units.Classes(costsCount: true);
        var solved = units.Each(classes, Of);
        plans = [.. classes.Zip(solved).SelectMany(own => own.First.Zip(own.Second.Plans)).OrderBy(own => own.First)
            .Select(own => own.Second)];
        first.Tell();
        first.TellOfUnits(units.List, solved.Sum(own => own.Keeping));
        settings.Log.Reached(solved.Max(own => own.Error), RenewalOptions.DefaultTolerance);
        return new Result(table.Rows([], plans), Summarise) { Conclusions = Sentences };
    }

    /// <summary>Null if any row has no value.</summary>
    private double? Sum(Func<UnitPlan, double?> amount) =>
        plans.Any(plan => amount(plan) is null) ? null : plans.Sum(plan => plan.Unit.Count * amount(plan));

    private Summary Summarise() =>
        new("When to replace")
        {
            Sentences = [.. Sentences()],
            Figures =
            [
                .. Figure.Counts(first.Words, ("due_now", $"{Capitalised(first.Words.Many)} due now", Due)),
                .. Figure.Amounts(
                    first.Currency,
                    ("fleet_long_run_cost", $"Long-run cost {PerTime} of the fleet", LongRunCost),
                    ("long_run_saving", $"Long-run saving {PerTime} for the fleet", LongRunSaving),
                    ("level_cost", $"Level cost {PerTime} of the fleet, with interest", LevelCost),
                    ("level_saving", $"Level saving {PerTime} for the fleet, with interest", LevelSaving)
                ),
            ],
            Charts = () => Ages.Length == 0 ? [] : [Bars("When they are due", "Time from now", plan => plan.ReplaceIn),
                Bars("Their best ages", "Age", plan => plan.BestAge)],
        };

    private IEnumerable<string> Sentences()
    {
        Vocabulary words = first.Words;
        if (Ages.Length > 0)
        {
            (string least, string most) = (Text(Ages.Min()), Text(Ages.Max()));
            yield return $"It is best to replace {words.Many} at "
                + $"{(least == most ? $"the age of {least}" : $"ages from {least} to {most}")} {axis.Units}.";
        }

        if (Ages.Length < plans.Length)
        {
            yield return $"For {words.Count(Sum(plan => plan.BestAge is null ? 1 : 0)!.Value)} of them, no planned replacement pays.";
        }

        yield return $"Of the {words.Counted(Sum(_ => 1)!.Value)} in service, {words.Count(Due)} are due now.";
        if ((LongRunCost, LongRunSaving) is ({ } cost, { } saving))
        {
            yield return $"In the long run they cost {first.Currency.Text(cost)} {PerTime}, and running to failure "
                + $"{first.Currency.Text(cost + saving)}.";
        }

        if ((LevelCost, LevelSaving) is ({ } level, { } less))
        {
            yield return $"At their ages and {Percent(first.Costs.Interest)} interest, all the costs to come are worth a level "
                + $"{first.Currency.Text(level)} "
                + $"{PerTime}. That is {first.Currency.Text(Math.Abs(less))} {(less < 0 ? "more" : "less")} than running to failure.";
        }
    }

    private Chart Bars(string title, string across, Func<UnitPlan, double?> time)
    {
        double width = TimeAxis.Round(Math.Max(Ages.Max(), plans.Max(time) ?? 0) / MostBars);
        ILookup<int, double> counts =
            plans.Where(plan => time(plan) is not null).ToLookup(plan => (int)(time(plan)!.Value / width), plan => plan.Unit.Count);
        (double, double)[] bars =
            [.. Enumerable.Range(0, counts.Max(bar => bar.Key) + 2).Select(bar => ((bar + 1) * width, counts[bar].Sum()))];
        string many = Capitalised(first.Words.Many);
        return new Chart(title, $"{across} ({axis.Units})", many, [new Trace(many, bars, Mark.Bars)]);
    }
}
