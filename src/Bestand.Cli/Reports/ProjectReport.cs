using Bestand.Cli.Commands;
using static Bestand.Cli.Reports.Figure;

namespace Bestand.Cli.Reports;

/// <summary>What a projection says, in words and figures.</summary>
internal sealed class ProjectReport(ProjectRequest request, Projection projection, Valuation? valuation, string? unit)
{
    private double End => projection.Horizon;

    private TimeAxis Axis => field ??= new(projection.StartTime, End, request.Options.Period, unit);

    private double[] Ends => field ??= Axis.Bars();

    public IEnumerable<string> Footer()
    {
        if (valuation?.PresentValue(End) is { } values)
        {
            yield return $"Present values up to {End}: contributions {values.Contributions:N2}, costs and pensions {values.Outgo:N2}; level contribution {values.BalancingContribution:N2} per member.";
        }

        static string Shown(double value) => double.IsFinite(value) ? $"{value:G10}" : "infinite";
        yield return projection.SteadyState is { } steady
            ? $"Steady state{(request.FollowsFormula ? "" : " of a level stock")}: mean stay {Shown(steady.MeanStay)}, long-run entry rate {steady.EntryRate:G10} per member, mean age {Shown(steady.MeanAge)}."
        : projection.Plan.ChangesWithTime ? "Steady state: there is none, since the lives change with time."
        : "Steady state: there is none, since the life has no finite mean or the stock shrinks faster than its oldest members leave.";
    }

    public Report Build() =>
        new("Projection")
        {
            Sentences = [.. Sentences()],
            Figures = Figures(),
            Charts = new ProjectCharts(request, projection, valuation, Axis).All(),
        };

    private IEnumerable<string> Sentences()
    {
        double first = projection.Stock(projection.StartTime),
            last = projection.Stock(End),
            entrants = projection.CumulativeEntrants(End),
            exits = projection.CumulativeExits(End);
        string stock =
            Text(first) == Text(last) ? $"keep the stock at {Text(last)} up to" : $"take the stock from {Text(first)} to {Text(last)} by";
        yield return request.Target.GivesEntrants
            ? $"By {Axis.At(End)}, {Text(entrants)} have entered and {Text(exits)} have left, which leaves a stock of {Text(last)}."
            : $"To {stock} {Axis.At(End)}, a total of {Text(entrants)} must enter, while {(Text(exits) == Text(entrants) ? "as many" : Text(exits))} leave.";
        if (projection.Causes.Count > 1 && exits > 0)
        {
            yield return $"They leave {string.Join(", ", projection.Causes.Select(cause => (cause, Share: projection.CumulativeExits(cause, End) / exits)).OrderByDescending(part => part.Share).Select(part => $"{100 * part.Share:0.#} % by {part.cause}"))}.";
        }

        if (Ends.Length > 2 && !request.Target.GivesEntrants)
        {
            int busiest = Enumerable.Range(1, Ends.Length - 1).MaxBy(i => projection.Entrants(Ends[i - 1], Ends[i]));
            yield return $"The peak is {Text(projection.Entrants(Ends[busiest - 1], Ends[busiest]))} entrants, between {Axis.At(Ends[busiest - 1])} and {Axis.At(Ends[busiest])}.";
        }

        if (projection.Surpluses is [var (from, _), ..] spans)
        {
            yield return $"The target falls faster than members leave, so nobody enters {(spans.Count > 1 ? "at times " : "")}from {Axis.At(from)} to {Axis.At(spans[^1].To)}.";
        }

        if (request.Levels is [double level, ..] && projection.Spread(End) is { } spread)
        {
            yield return $"With a probability of {100 * level:G6} %, no more than {Text(spread.Quantile(level))} entrants are needed.";
        }

        if (valuation?.PresentValue(End) is { BalancingContribution: { } balancing } values)
        {
            yield return $"At {100 * request.Terms!.Interest:G6} % interest, what is paid out up to {Axis.At(End)} is worth {Text(values.Outgo)} at the start{(request.Terms.Contribution == 0 ? "" : $", and the contributions {Text(values.Contributions)}")}.";
            yield return $"A level {Text(balancing)} per member and {Axis.Unit}{(request.Terms.Indexation == 0 ? "" : ", indexed like the other amounts,")} would meet it. Nothing after {Axis.At(End)} is counted, nor any assets at the start.";
        }
    }

    private Figure[] Figures() =>
        Known(
            ($"Entrants by {Axis.At(End)}", projection.CumulativeEntrants(End)),
            ($"Stock in {Axis.At(End)}", projection.Stock(End)),
            ($"Mean age in {Axis.At(End)}", projection.MeanAge(End)),
            ($"Retirees in {Axis.At(End)}", request.Options.Retirees is null ? null : projection.Retirees(End)),
            (
                $"Long-run entrants per 100 members and {Axis.Unit}",
                request.Target.GivesEntrants ? null : 100 * projection.SteadyState?.EntryRate
            ),
            ($"Level contribution per member and {Axis.Unit}", valuation?.PresentValue(End).BalancingContribution)
        );
}
