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

    private string Unplanned => request.Life.Uncut.Causes.Count > 1 ? "unplanned replacements" : "failures";

    /// <summary>The clearing budget, rounded up to cents, or from a thousand on to a whole amount.</summary>
    private double Enough => clearing.Value >= 1000 ? Math.Ceiling(clearing.Value) : Math.Ceiling(100 * clearing.Value) / 100;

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
            yield return $"{budget} leads to {Text(Failures)} {Unplanned} by {end}, which is {against}.";
            yield return $"The backlog is at most {words.Stock(fleet.Periods.Max(period => period.Backlog))}, and {words.Count(Backlog)} "
                + $"in {end}.";
        }

        yield return $"The smallest level budget that leaves no backlog in {end} is {money.Exact(Enough)} per {Per}.";
        if (fleet.Periods.Count(period =>
            period.Costs > Amount && !Numerics.Instants.HasReached(Amount, period.Costs)) is > 0 and int overruns)
        {
            yield return $"In {overruns:N0} of the periods the {Unplanned} alone cost more than the budget.";
        }
    }

    private Figure[] Figures() =>
        [
            .. Figure.Known(("more_failures", $"More {Unplanned} than without a cap, by {axis.At(axis.End)}", MoreFailures)),
            .. Figure.Counts(words, ("backlog", $"Backlog in {axis.At(axis.End)}", Backlog)),
            .. Figure.Amounts(money, ("clearing_budget", $"Smallest budget per {Per} that clears it", Enough)),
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
            new Chart(Capitalised(Unplanned), axis.Label, $"{Capitalised(Unplanned)} per {Per}", Both(period => period.Failures)),
            new Chart("Spending", axis.Label, $"{money.Amount} per {Per}", Both(period => period.Costs)) { CutsLumps = true,
                Caption = "In the money of the start." },
        ];
    }

    /// <summary>The units in the order of their replacement. Each group that has a name has an order of its own.</summary>
    public static (string, ResultTable) Sheet(params (string Name, BudgetSummary Budget)[] groups)
    {
        int first = groups[0].Name.Length == 0 ? 1 : 0;
        string[] columns = ["group", "rank", "id", "age", "count", "priority", "begun_at", "done_at"];
        IEnumerable<ResultValue[]> rows = from own in groups from row in own.Budget.Order() select ((ResultValue[])[own.Name, .. row])[first..];
        return ("Order of replacement", new ResultTable(columns[first..], rows));
    }

    private IEnumerable<ResultValue[]> Order()
    {
        ResultValue[] Row(Turn turn, int place)
        {
            AgeGroup unit = asked.Register.Units[turn.Row];
            return [place + 1, asked.NameOf(turn.Row), unit.Age, unit.Count, turn.Priority, axis.Start + turn.Begun,
                axis.Start + turn.Done];
        }

        return fleet.Order().Select(Row);
    }
}
