using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What a projection says, in words and figures.</summary>
internal sealed class ProjectSummary(ProjectRequest request, Projected projected)
{
    private readonly Projection projection = projected.Projection;
    private readonly Valuation? valuation = projected.Valuation;
    private readonly Func<double, EntrantSpread?> spreadAt = projected.Spread;
    private readonly ContentSummary contents = new(request, [("", request, projected)]);
    private readonly BudgetSummary? budget = BudgetSummary.Of(request, projected);

    /// <summary>The one exit age of all, if it was found to cost least.</summary>
    private double? BestAge => request is { HasBestExitAge: true, Fleet: not { HasSeveralLives: true } } ? request.Life.ExitAge : null;

    private double End => projection.Horizon;

    private TimeAxis Axis { get; } = request.Axis;

    private Vocabulary Words { get; } = request.Words.ForStockOf(projected.Projection.Plan.Unit).For(request.Terms);

    private Currency Money => request.Currency;

    /// <summary>What is paid in a unit of time on average, where all the money is costs.</summary>
    private double? MeanBudget =>
        request.Terms is { Contribution: 0, Pension: 0, SpousePension: 0 } && End > Axis.Start
            ? valuation!.UpTo(End).Outgo / (End - Axis.Start)
            : null;

    /// <summary>What leaves a stock of material in the last unit of time.</summary>
    private double? Scrap => Words.IsMeasured && End - Axis.Start >= 1 ? projection.Exits(End - 1, End) : null;

    public Summary Make() => budget?.AddTo(OfProjection()) ?? OfProjection();

    private Summary OfProjection() =>
        new("Projection")
        {
            Sentences = [.. OfBestAge(), .. OfScrap(), .. contents.Sentences(), OfTotals(), .. OfCauses(), .. OfPeak(), .. OfSurplus(),
                .. OfSpread(), .. OfMoney()],
            Figures = [.. Figures(), .. Headlines().Concat(contents.Figures()).Select(figure => figure with { ComesFirst = true })],
            Charts = () =>
                Axis.Dated(new ProjectCharts(request, projection, valuation, spreadAt, Axis, Words).All().Concat(contents.Charts())),
            Digest = Axis.DigestOf(ProjectDigest.Columns(Words, Money, [.. projection.Causes.Select(Labelled)], request.Contents)),
        };

    public IEnumerable<(string, Files.ResultTable)> Sheets() => budget is null ? [] : [BudgetSummary.Sheet(("", budget))];

    public IEnumerable<string> Conclusions()
    {
        foreach (string sentence in budget?.Sentences() ?? [])
        {
            yield return sentence;
        }

        if (valuation?.PresentValue(End) is { } values)
        {
            string level = values.BalancingContribution is { } amount
                ? $"; level {Words.Contribution} {Money.Exact(amount)} per {Words.One}"
                : "";
            string income = request.Terms!.Contribution == 0 ? "" : $"{Words.Contributions} {Money.Exact(values.Contributions)}, ";
            yield return $"Present values up to {End}: {income}{Words.Outgo} {Money.Exact(values.Outgo)}{level}.";
        }

        if (projected.Fleet is not { FollowsPlan: false })
        {
            yield return OfSteadyState();
        }
    }

    private (string Name, string Label) Labelled(string cause) => (cause, Words.Cause(cause, request.Life));

    private IEnumerable<string> OfBestAge()
    {
        if (!request.HasBestExitAge || MeanBudget is not { } mean)
        {
            yield break;
        }

        string rule = BestAge is { } age ? $"Replacing at the age of {Text(age)}"
            : request.Life.ExitAge is null ? "Replacing only what fails"
            : "Replacing each at its own best age";
        yield return $"{rule} costs least{(budget is null ? ", and takes" : ". Under the budget it takes")} {Money.Text(mean)} per "
            + $"{Axis.Unit} on average up to {Axis.At(End)}.";
        if (valuation!.UpTo(Axis.Start).Outgo is > 0 and double atOnce)
        {
            yield return $"That includes {Money.Text(atOnce)} which is due at the very start.";
        }
    }

    private IEnumerable<string> OfScrap() =>
        Scrap is { } scrap ? [$"The scrap in {Axis.At(End)} is {Words.Stock(scrap)}, which is that {Axis.Unit}'s outflow."] : [];

    private string OfSteadyState()
    {
        if (projection.Plan.HeadStart > 0)
        {
            return "Steady state: it is given only for an arrival at the end of the period.";
        }

        if (projection.SteadyState is not { } steady)
        {
            return projection.Plan.ChangesWithTime
                ? "Steady state: there is none, since the lives change with time."
                : "Steady state: there is none, "
                    + $"since the life has no finite mean or the stock shrinks faster than its oldest {Words.Many} {Words.Leaving}.";
        }

        static string Shown(double value) => double.IsFinite(value) ? $"{value:G10}" : "infinite";
        string which = request.FollowsFormula ? "Steady state" : "Steady state of a level stock";
        return $"{which}: mean {Words.Stay} {Shown(steady.MeanStay)}, long-run {Words.EntryRate} {steady.EntryRate:G10} per {Words.One}, "
            + $"mean age {Shown(steady.MeanAge)}.";
    }

    private string OfTotals()
    {
        string first = Words.Count(projection.Stock(projection.StartTime));
        string last = Words.Count(projection.Stock(End));
        string entrants = Words.Count(projection.CumulativeEntrants(End));
        string exits = Words.Count(projection.CumulativeExits(End));
        if (request.Target.GivesEntrants)
        {
            string entered = $"{Words.Stock(projection.CumulativeEntrants(End))} {Words.HaveEntered}";
            return $"By {Axis.At(End)}, {entered} and {exits} {Words.HaveLeft}, which leaves a stock of {last}.";
        }

        if (request.Target.StockAt(End) is { } target && Words.Count(target) != last && projection.Stock(End) > target)
        {
            string excess = Words.Count(projection.Stock(End) - target);
            return $"By {Axis.At(End)}, {exits} {Words.Leaving} and {entrants} {Words.Entering}. That leaves "
                + $"{Words.Stock(projection.Stock(End))}, "
                + $"which is {excess} above the target of {Words.Count(target)}.";
        }

        string wanted = Words.Stock(projection.Stock(End));
        string aim = first == last ? $"keep the stock at {wanted} up to" : $"take the stock from {first} to {wanted} by";
        string leaving = $"{(exits == entrants ? "as many" : exits)} {Words.Leaving}";
        return $"To {aim} {Axis.At(End)}, a total of {entrants} must {Words.Enter}, while {leaving}.";
    }

    private IEnumerable<string> OfCauses()
    {
        double exits = projection.CumulativeExits(End);
        if (projection.Causes.Count > 1 && exits > 0)
        {
            IEnumerable<string> parts =
                from cause in projection.Causes
                let share = projection.CumulativeExits(cause, End) / exits
                orderby share descending
                select $"{Words.Cause(cause, request.Life)} ({100 * share:0.#} %)";
            yield return $"The causes of the {Words.Exits}: {string.Join(", ", parts)}.";
        }
    }

    private IEnumerable<string> OfPeak()
    {
        double[] ends = Axis.Bars();
        if (ends.Length > 2 && !request.Target.GivesEntrants && projection.Entrants(Axis.Start, End) > 0)
        {
            (double from, double to) = ends.Zip(ends.Skip(1)).MaxBy(bar => projection.Entrants(bar.First, bar.Second));
            double atOnce = projection.CumulativeEntrants(projection.StartTime);
            string peak =
                $"{Words.Count(projection.Entrants(from, to))} {Words.Entering} at the peak, between {Axis.At(from)} and {Axis.At(to)}";
            yield return atOnce > 0 ? $"After {Words.Count(atOnce)} at the very start, {peak}." : $"Of the total, {peak}.";
        }
    }

    private IEnumerable<string> OfSurplus()
    {
        IReadOnlyList<(double From, double To)> spans = projection.Surpluses;
        if (spans.Count > 0)
        {
            string when = $"{(spans.Count > 1 ? "at times " : "")}from {Axis.At(spans[0].From)} to {Axis.At(spans[^1].To)}";
            yield return $"The target falls faster than {Words.Many} {Words.Leaving}, so {Words.NoneEnters} {when}.";
        }
    }

    private IEnumerable<string> OfSpread()
    {
        if (request.Levels is [double level, ..] && spreadAt(End) is { } spread)
        {
            yield return $"With a probability of {Percent(level)}, no more than {Words.Count(spread.Quantile(level))} must {Words.Enter}.";
        }
    }

    private IEnumerable<string> OfMoney()
    {
        if (request.Terms is not { } terms || valuation!.PresentValue(End) is not { BalancingContribution: { } level } values)
        {
            yield break;
        }

        string contributions = terms.Contribution == 0 ? "" : $", and the {Words.Contributions} {Money.Text(values.Contributions)}";
        string indexed = terms.Indexation == 0 ? "" : ", indexed like the other amounts,";
        yield return $"At {Percent(terms.Interest)} interest, what is paid out up to {Axis.At(End)} is worth {Money.Text(values.Outgo)} "
            + $"at the start{contributions}.";
        yield return $"A level {Money.Text(level)} per {Words.One} and {Axis.Unit}{indexed} would meet it. "
            + $"Nothing after {Axis.At(End)} is counted, nor any money in hand at the start.";
    }

    private Figure[] Headlines()
    {
        string end = Axis.At(End);
        double? mean = request.HasBestExitAge ? MeanBudget : null;
        double? allScrap = Scrap is null ? null : projection.CumulativeExits(End);
        return
        [
            .. Figure.Known(("best_age", "Best age to replace", BestAge)),
            .. Figure.Amounts(Money, ("mean_budget", $"Mean budget per {Axis.Unit} up to {end}", mean)),
            .. Figure.Counts(Words, ("scrap", $"Scrap in {end}", Scrap), ("cumulative_scrap", $"Scrap by {end}", allScrap)),
        ];
    }

    private Figure[] Figures()
    {
        double? longRun = request.Target.GivesEntrants ? null : 100 * projection.SteadyState?.EntryRate;
        double? level = valuation?.PresentValue(End).BalancingContribution;
        string end = Axis.At(End);
        return
        [
            .. Figure.Counts(
                Words,
                ("cumulative_entrants", $"{Capitalised(Words.Entrants)} by {end}", projection.CumulativeEntrants(End)),
                ("stock", $"Stock in {end}", projection.Stock(End))
            ),
            .. Figure.Known(("mean_age", $"Mean age in {end}", projection.MeanAge(End))),
            .. Figure.Counts(Words, ("retirees", $"Retirees in {end}", request.Options.Retirees is null ? null : projection.Retirees(End))),
            .. Figure.Known(("long_run_entrants", $"Long-run {Words.Entrants} per {Axis.Unit}, for a stock of 100", longRun)),
            .. Figure.Amounts(Money, ("level_contribution", $"Level {Words.Contribution} per {Words.One} and {Axis.Unit}", level)),
        ];
    }
}
