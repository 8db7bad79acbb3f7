using Bestand.Files;
using Bestand.Fleets;
using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What a budget costs in failures, and what it would take to clear the backlog.</summary>
internal sealed class BudgetSummary(ProjectRequest request, FleetRequest asked, DiscreteFleet fleet)
{
    private readonly TimeAxis axis = request.Axis;
    private readonly Vocabulary words = request.Words;
    private readonly Currency money = request.Currency;
    private readonly Lazy<double> clearing = new(fleet.ClearingBudget);

    private double Amount => asked.Budget!.Amount;

    private double Period => request.Options.Period!.Value;

    private string Per => Period == 1 ? axis.Unit : "period";

    private double Failures => fleet.Periods.Sum(period => period.Failures);

    private double MoreFailures => Failures - fleet.WithoutCap.Sum(period => period.Failures);

    private double Backlog => fleet.Periods[^1].Backlog;

    /// <summary>Null unless the projection has a budget and at least one period.</summary>
    public static BudgetSummary? Of(ProjectRequest request, Projected projected) =>
        request.Fleet is { Budget: not null } asked && projected.Fleet!.Discrete is { Periods.Length: > 1 } fleet
            ? new(request, asked, fleet) : null;

    public Summary AddTo(Summary projection) =>
        projection with
        {
            Sentences = [.. Sentences(), .. projection.Sentences],
            Figures = [.. projection.Figures, .. Figures().Select(figure => figure with { ComesFirst = true })],
            Charts = () => axis.Dated(Charts()).Concat(projection.Charts()),
        };

    public IEnumerable<string> Sentences()
    {
        string end = axis.At(axis.End);
        string budget = $"A budget of {money.Text(Amount)} per {Per}";
        if (Array.TrueForAll(fleet.Periods, period => period.Backlog == 0))
        {
            yield return $"{budget} leaves no backlog at any time up to {end}, and so causes no failure.";
        }
        else
        {
            string against = $"{Text(Math.Abs(MoreFailures))} {(MoreFailures < 0 ? "fewer" : "more")} than without a cap";
            yield return $"{budget} leads to {Text(Failures)} failures by {end}, which is {against}.";
            yield return $"The backlog is at most {words.Stock(fleet.Periods.Max(period => period.Backlog))}, and {words.Count(Backlog)} "
                + $"in {end}.";
        }

        yield return $"The smallest level budget that leaves no backlog in {end} is {money.Text(clearing.Value)} per {Per}.";
        if (fleet.Periods.Count(period =>
            period.Costs > Amount && !Numerics.Instants.HasReached(Amount, period.Costs)) is > 0 and int overruns)
        {
            yield return $"In {overruns:N0} of the periods the failures alone cost more than the budget.";
        }
    }

    private Figure[] Figures() =>
        [
            .. Figure.Known(("more_failures", $"More failures than without a cap, by {axis.At(axis.End)}", MoreFailures)),
            .. Figure.Counts(words, ("backlog", $"Backlog in {axis.At(axis.End)}", Backlog)),
            .. Figure.Amounts(money, ("clearing_budget", $"Smallest budget per {Per} that clears it", clearing.Value)),
        ];

    private Chart[] Charts()
    {
        Trace Line(string name, FleetPeriod[] periods, Func<FleetPeriod, double> value, Mark mark = Mark.Line) =>
            new(name, [.. periods.Select((period, point) => (axis.Start + point * Period, value(period))).Skip(1)], mark);

        Trace[] Both(Func<FleetPeriod, double> value) =>
            [Line("Under the budget", fleet.Periods, value), Line("Without a cap", fleet.WithoutCap, value, Mark.Reference)];

        return
        [
            new Chart("Backlog", axis.Label, $"{Capitalised(words.Many)} past their age",
                [Line("Backlog", fleet.Periods, period => period.Backlog, Mark.Bars)]),
            new Chart("Failures", axis.Label, $"Failures per {Per}", Both(period => period.Failures)),
            new Chart("Spending", axis.Label, $"{money.Amount} per {Per}", Both(period => period.Costs)) { CutsLumps = true,
                Caption = "In the money of the start." },
        ];
    }

    public ResultTable Order()
    {
        ResultValue[] Row(Turn turn, int place)
        {
            AgeGroup unit = asked.Register.Units[turn.Row];
            return [place + 1, asked.NameOf(turn.Row), unit.Age, unit.Count, turn.Priority, axis.Start + turn.Begun,
                axis.Start + turn.Done];
        }

        return new ResultTable(["rank", "id", "age", "count", "priority", "begun_at", "done_at"], fleet.Order().Select(Row));
    }
}
