using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What a projection says, in words and figures.</summary>
internal sealed class ProjectSummary(
    ProjectRequest request,
    Projection projection,
    Valuation? valuation,
    Func<double, EntrantSpread?> spreadAt
)
{
    private double End => projection.Horizon;

    private TimeAxis Axis { get; } = new(projection.StartTime, projection.Horizon, request.Options.Period, request.Unit);

    public Summary Make() =>
        new("Projection")
        {
            Sentences = [OfTotals(), .. OfCauses(), .. OfPeak(), .. OfSurplus(), .. OfSpread(), .. OfMoney()],
            Figures = Figures(),
            Charts = new ProjectCharts(request, projection, valuation, spreadAt, Axis).All,
        };

    public IEnumerable<string> Conclusions()
    {
        if (valuation?.PresentValue(End) is { } values)
        {
            yield return $"Present values up to {End}: contributions {values.Contributions:N2}, costs and pensions {values.Outgo:N2}; "
                + $"level contribution {values.BalancingContribution:N2} per member.";
        }

        yield return OfSteadyState();
    }

    private string OfSteadyState()
    {
        if (projection.SteadyState is not { } steady)
        {
            return projection.Plan.ChangesWithTime
                ? "Steady state: there is none, since the lives change with time."
                : "Steady state: there is none, "
                    + "since the life has no finite mean or the stock shrinks faster than its oldest members leave.";
        }

        static string Shown(double value) => double.IsFinite(value) ? $"{value:G10}" : "infinite";
        string which = request.FollowsFormula ? "Steady state" : "Steady state of a level stock";
        return $"{which}: mean stay {Shown(steady.MeanStay)}, long-run entry rate {steady.EntryRate:G10} per member, "
            + $"mean age {Shown(steady.MeanAge)}.";
    }

    private string OfTotals()
    {
        string first = Text(projection.Stock(projection.StartTime));
        string last = Text(projection.Stock(End));
        string entrants = Text(projection.CumulativeEntrants(End));
        string exits = Text(projection.CumulativeExits(End));
        if (request.Target.GivesEntrants)
        {
            return $"By {Axis.At(End)}, {entrants} have entered and {exits} have left, which leaves a stock of {last}.";
        }

        string aim = first == last ? $"keep the stock at {last} up to" : $"take the stock from {first} to {last} by";
        return $"To {aim} {Axis.At(End)}, a total of {entrants} must enter, while {(exits == entrants ? "as many" : exits)} leave.";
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
                select $"{100 * share:0.#} % by {cause}";
            yield return $"They leave {string.Join(", ", parts)}.";
        }
    }

    private IEnumerable<string> OfPeak()
    {
        double[] ends = Axis.Bars();
        if (ends.Length > 2 && !request.Target.GivesEntrants)
        {
            (double from, double to) = ends.Zip(ends.Skip(1)).MaxBy(bar => projection.Entrants(bar.First, bar.Second));
            yield return $"The peak is {Text(projection.Entrants(from, to))} entrants, between {Axis.At(from)} and {Axis.At(to)}.";
        }
    }

    private IEnumerable<string> OfSurplus()
    {
        IReadOnlyList<(double From, double To)> spans = projection.Surpluses;
        if (spans.Count > 0)
        {
            string when = $"{(spans.Count > 1 ? "at times " : "")}from {Axis.At(spans[0].From)} to {Axis.At(spans[^1].To)}";
            yield return $"The target falls faster than members leave, so nobody enters {when}.";
        }
    }

    private IEnumerable<string> OfSpread()
    {
        if (request.Levels is [double level, ..] && spreadAt(End) is { } spread)
        {
            yield return $"With a probability of {Percent(level)}, no more than {Text(spread.Quantile(level))} entrants are needed.";
        }
    }

    private IEnumerable<string> OfMoney()
    {
        if (request.Terms is not { } terms || valuation!.PresentValue(End) is not { BalancingContribution: { } level } values)
        {
            yield break;
        }

        string contributions = terms.Contribution == 0 ? "" : $", and the contributions {Text(values.Contributions)}";
        string indexed = terms.Indexation == 0 ? "" : ", indexed like the other amounts,";
        yield return $"At {Percent(terms.Interest)} interest, what is paid out up to {Axis.At(End)} is worth {Text(values.Outgo)} "
            + $"at the start{contributions}.";
        yield return $"A level {Text(level)} per member and {Axis.Unit}{indexed} would meet it. "
            + $"Nothing after {Axis.At(End)} is counted, nor any assets at the start.";
    }

    private Figure[] Figures()
    {
        double? longRun = request.Target.GivesEntrants ? null : 100 * projection.SteadyState?.EntryRate;
        return Figure.Known(
            ($"Entrants by {Axis.At(End)}", projection.CumulativeEntrants(End)),
            ($"Stock in {Axis.At(End)}", projection.Stock(End)),
            ($"Mean age in {Axis.At(End)}", projection.MeanAge(End)),
            ($"Retirees in {Axis.At(End)}", request.Options.Retirees is null ? null : projection.Retirees(End)),
            ($"Long-run entrants per 100 members and {Axis.Unit}", longRun),
            ($"Level contribution per member and {Axis.Unit}", valuation?.PresentValue(End).BalancingContribution)
        );
    }
}
