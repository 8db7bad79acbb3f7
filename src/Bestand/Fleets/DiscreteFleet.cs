using Bestand.Numerics;
using Bestand.Solver;
using MathNet.Numerics.RootFinding;

namespace Bestand.Fleets;

/// <summary>When the starting unit of a row is replaced by plan, unless it fails before.</summary>
/// <param name="Row">The row.</param>
/// <param name="Begun">The time since the start at which it first gets money; null if it is still waiting at the horizon.</param>
/// <param name="Done">That at which it has got all of it.</param>
/// <param name="Priority">Its priority when it first gets money, or at the horizon.</param>
internal sealed record Turn(int Row, double? Begun, double? Done, double Priority);

/// <summary>A register in discrete time, with or without a budget.</summary>
internal sealed class DiscreteFleet
{
    /// <summary>The backlog need not fall steadily as the budget rises, so so many budgets are tried before a root is sought.</summary>
    private const int Trials = 6;

    private const double BudgetAccuracy = 1e-11;
    private const int MostSteps = 200;

    /// <summary>What each period's sums of shares may lose.</summary>
    private const double RoundingPerPeriod = 4 * Instants.Epsilon;

    private readonly Register register;
    private readonly Lattice lattice;
    private readonly Budget? budget;
    private readonly PositionKind[] kinds;
    private readonly CancellationToken cancellation;

    public DiscreteFleet(Register register, Lattice lattice, Budget? budget, CancellationToken cancellation)
    {
        this.register = register;
        this.lattice = lattice;
        this.budget = budget;
        this.cancellation = cancellation;
        kinds = PositionKind.AllOf(register, lattice);
        Periods = Under(budget);
    }

    public FleetPeriod[] Periods { get; }

    public FleetPeriod[] WithoutCap => field ??= Under(null);

    public void AddFlows(Totals totals)
    {
        Func<double, double> At(double[] values) => t => values[lattice.Index(t)];
        double[] Each(Func<FleetPeriod, double> value) => [.. Periods.Select(value)];
        Func<double, double> Running(Func<FleetPeriod, double> flow, double force = 0) =>
            At(Vectors.Cumulative(Vectors.Tilted(Each(flow), force * lattice.Period)));

        double error = RoundingPerPeriod * lattice.Count * kinds.Sum(kind => kind.Count);
        totals.Add(Total.Entrants, Running(period => period.Exits.Sum()));
        totals.Add(Total.EntryRate, At(Each(period => period.Exits.Sum() / lattice.Period)));
        totals.Add(Total.AgeSum, At(Each(period => period.AgeSum)));
        totals.Add(Total.Backlog, At(Each(period => period.Backlog)));
        totals.Add(Total.Error, _ => error);
        for (int cause = 0; cause < register.Causes.Count; cause++)
        {
            totals.Add(Total.Exits, Running(period => period.Exits[cause]), cause);
        }

        for (int content = 0; content < register.Contents.Length; content++)
        {
            totals.Add(Total.ContentFlow, Running(period => period.Contents[content]), content);
        }

        foreach ((int place, double force) in (register.Costs?.Forces ?? []).Index())
        {
            totals.Add(Total.EntryCosts, Running(period => period.EntryCosts, force), place);
            totals.Add(Total.ExitCosts, Running(period => period.ExitCosts, force), place);
        }
    }

    /// <summary>The least level budget that leaves no backlog at the horizon.</summary>
    public double ClearingBudget()
    {
        double highest = WithoutCap.Max(period => period.Costs);
        double Shortfall(double share) => Under(budget! with { Amount = share * highest })[^1].Shortfall / highest;
        int enough = Enumerable.Range(0, Trials).FirstOrDefault(trial => !(Shortfall((double)trial / Trials) > 0), Trials);
        if (enough == 0)
        {
            return 0;
        }

        (double low, double high) = ((enough - 1.0) / Trials, (double)enough / Trials);
        return highest * (Brent.TryFindRoot(Shortfall, low, high, BudgetAccuracy, MostSteps, out double root) ? root : high);
    }

    /// <summary>The rows whose starting units fall due, in the order in which the budget replaces them.</summary>
    public IEnumerable<Turn> Order()
    {
        var turns = new Turn?[kinds.Length];
        int point = 1;
        void Note(Due due, double priority, double share)
        {
            double now = point * lattice.Period;
            Turn turn = turns[due.Kind] is { Begun: not null } begun ? begun : new Turn(0, share > 0 ? now : null, null, priority);
            turns[due.Kind] = due.Cohort == 0 ? turn with { Done = share == 1 ? now : null } : turns[due.Kind];
        }

        foreach (FleetPeriod _ in new FleetWalk(kinds, lattice, budget) { OnDue = Note }.Periods(cancellation).Skip(1))
        {
            point++;
        }

        return from own in kinds.Zip(turns)
               where own.Second is not null
               from row in own.First.Rows
               orderby own.Second!.Begun ?? double.PositiveInfinity, own.Second.Priority descending, row
               select own.Second with { Row = row };
    }

    /// <summary>
    /// At each point the starting units of each kind, and the later ones of each set of rows that no formula tells apart.
    /// </summary>
    public IEnumerable<IReadOnlyList<CohortCount>> Cohorts(double start, CancellationToken stop)
    {
        var walk = new FleetWalk(kinds, lattice, budget);
        int[][] alike =
            [.. Enumerable.Range(0, kinds.Length).GroupBy(kind => (kinds[kind].Mark, kinds[kind].EntryAge)).Select(own => own.ToArray())];
        var cohorts = new List<(int[] Kinds, int Point)>(Enumerable.Range(0, kinds.Length).Select(kind => (new[] { kind }, 0)));
        var before = new List<double>(kinds.Select(kind => kind.Count));
        foreach (FleetPeriod _ in walk.Periods(stop))
        {
            CohortCount Row((int[] Kinds, int Point) cohort, int place)
            {
                PositionKind first = kinds[cohort.Kinds[0]];
                double count = cohort.Kinds.Sum(kind => kinds[kind].Count * walk.ShareOf(kind, cohort.Point));
                double entrants = place < before.Count ? 0 : count;
                double entered = start + (cohort.Point == 0 ? -first.Service : cohort.Point * lattice.Period);
                double exits = before.ElementAtOrDefault(place) + entrants - count;
                return new CohortCount(walk.AgeOf(cohort.Kinds[0], cohort.Point), entered, count, entrants, exits) { Row = first.Mark };
            }

            cohorts.AddRange(alike.Where(_ => walk.Point > 0).Select(own => (own, walk.Point)));
            CohortCount[] rows = [.. cohorts.Select(Row)];
            before = [.. rows.Select(row => row.Count)];
            yield return rows;
        }
    }

    private FleetPeriod[] Under(Budget? cap) => [.. new FleetWalk(kinds, lattice, cap).Periods(cancellation)];
}
