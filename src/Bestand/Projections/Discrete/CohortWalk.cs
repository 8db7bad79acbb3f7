using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>
/// A discrete projection that follows every cohort period by period. It serves where cohorts do not all fare alike:
/// lives that change with time, a surplus, and the retirees and spouses that follow.
/// </summary>
internal sealed class CohortWalk : ILedger
{
    private const double MostSteps = 5e8;

    private readonly Plan plan;
    private readonly Lattice lattice;
    private readonly PeriodRules rules;
    private readonly double[] given;
    private readonly double[][] present;
    private readonly double[][] exits;
    private readonly List<Cohort> cohorts = [];
    private readonly List<int> surpluses = [];
    private readonly Dictionary<Lifetime, Membership> memberships = [];

    /// <summary>Each life that follows costs about twice what the members do.</summary>
    private readonly int costOfStep;

    private double steps;

    public CohortWalk(Plan plan, Lattice lattice)
    {
        (this.plan, this.lattice, rules) = (plan, lattice, new PeriodRules(plan, lattice.Period));
        double[][] Columns(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[lattice.Count])];
        (given, present, exits) = (plan.Target.On(lattice.Period, lattice.Count), Columns(3), Columns(plan.Members.Causes.Count));
        (Entrants, AgeSum) = (new double[lattice.Count], new double[lattice.Count]);
        costOfStep =
            1
            + (plan.Options.Retirees is null ? 0 : 2)
            + 2 * (plan.Options.Spouses?.Marriages.AgeDifference.Values.Distinct().Count() ?? 0);
        AddStarters();
        Settle();
    }

    /// <summary>The point that the walk has reached.</summary>
    public int Point { get; private set; }

    public double[] Entrants { get; }

    public double[] AgeSum { get; }

    public double Error => 8 * Instants.Epsilon * Math.Sqrt(lattice.Count + 4);

    public IReadOnlyList<int> Surpluses => surpluses;

    public double[] Present(Stock stock) => present[(int)stock];

    public double[] Exits(int cause) => exits[cause];

    public IEnumerable<AgeGroup> Ages() => cohorts.Select(cohort => new AgeGroup(cohort.Age, cohort.Members));

    public CohortWalk To(int point)
    {
        while (Point < point)
        {
            double[] leaving = Advance(Point++);
            for (int j = 0; j < leaving.Length; j++)
            {
                exits[j][Point] = leaving[j];
            }

            Settle();
        }

        return this;
    }

    private double[] Advance(int from)
    {
        plan.Cancellation.ThrowIfCancellationRequested();
        if ((steps + (double)cohorts.Count * (lattice.Count - from)) * costOfStep > MostSteps)
        {
            throw Require.Bad(
                $"Following every cohort over {lattice.Count:N0} periods is too much work. Shorten the horizon, lengthen the period, or use continuous time."
            );
        }

        steps += cohorts.Count;
        var leaving = new double[exits.Length];
        foreach (Cohort cohort in cohorts)
        {
            cohort.Advance(from * lattice.Period, leaving);
        }

        cohorts.RemoveAll(cohort => cohort.IsGone);
        return leaving;
    }

    /// <summary>Lets members enter, or removes them, at the present point, and writes the point down.</summary>
    private void Settle()
    {
        double stock = cohorts.Sum(cohort => cohort.Members),
            entrants = plan.Target.GivesEntrants ? given[Point] : given[Point] - stock;
        entrants = Math.Abs(entrants) < 1e-13 * stock ? 0 : entrants;
        bool surplus = entrants < 0 && plan.Options.Surplus != Surplus.Allow;
        if (surplus)
        {
            surpluses.Add(Point);
            double kept = plan.Options.Surplus == Surplus.Remove ? given[Point] / stock : 1;
            cohorts.ForEach(cohort => cohort.Members *= kept);
            entrants = 0;
        }

        Enter(Point, entrants);
        Entrants[Point] = entrants;
        Present(Stock.Members)[Point] =
            plan.Target.GivesEntrants || (surplus && plan.Options.Surplus == Surplus.Hold) ? stock + entrants : given[Point];
        foreach (Cohort cohort in cohorts)
        {
            AgeSum[Point] += cohort.Members * cohort.Age;
            Present(Stock.Retirees)[Point] += cohort.Retirees;
            Present(Stock.Spouses)[Point] += cohort.Spouses;
        }
    }

    private void Enter(int point, double entrants)
    {
        if (entrants != 0)
        {
            cohorts.AddRange(
                MembershipAt(point * lattice.Period)
                    .Entrants.Select(group => new Cohort(rules, group.Life) { Members = entrants * group.Count })
            );
        }
    }

    /// <summary>The lives of those who enter at a time since the start.</summary>
    private Membership MembershipAt(double t)
    {
        if (plan.Options.LifeByEntryTime?.Invoke(Instants.Tidy(plan.Target.StartTime + t, Math.Abs(plan.Target.StartTime) + Math.Abs(t))) is not { } life)
        {
            return plan.Members;
        }

        return !life.Causes.SequenceEqual(plan.Members.Causes)
                ? throw Require.Bad(
                    $"The life for entry at time {plan.Target.StartTime + t} has other causes than {string.Join(", ", plan.Members.Causes)}."
                )
            : memberships.TryGetValue(life, out Membership? known) ? known
            : memberships[life] = new Membership(life, plan.Options);
    }

    private void AddStarters()
    {
        Start start = plan.Members.Start;
        if (start == Start.New)
        {
            Enter(0, plan.StartingStock);
        }
        else if (plan.Members.IsSteady)
        {
            LiveThroughThePast();
        }

        foreach (AgeGroup group in start.Groups)
        {
            Lifetime life = MembershipAt(-plan.Members.ServiceOf(group)).LifeOf(group);
            cohorts.Add(new Cohort(rules, life) { Members = start.Total is null ? plan.StartingStock : group.Count });
        }

        if (plan.Options.Retirees is { } retirees)
        {
            cohorts.AddRange(Plan.Followers(retirees.Life, retirees.Initial, "retirees").Select(group => Cohort.OfRetirees(rules, group)));
        }

        if (plan.Options.Spouses is { } spouses)
        {
            cohorts.AddRange(Plan.Followers(spouses.Life, spouses.Initial, "spouses").Select(group => Cohort.OfSpouses(rules, group)));
        }
    }

    /// <summary>A steady start is what is left of steadily growing entrants since before anybody now alive.</summary>
    private void LiveThroughThePast()
    {
        double youngest = plan.Members.Entrants[0].Life.EntryAge,
            growth = plan.Target.LogGrowth * lattice.Period;
        double reach = MembershipAt(0).Entrants.Max(group => group.Life.Reach);
        foreach (Lifetime life in new[] { plan.Options.Retirees?.Life, plan.Options.Spouses?.Life }.OfType<Lifetime>())
        {
            reach = Math.Max(
                reach,
                life.EntryAge + life.Reach - youngest + Math.Max(0, plan.Options.Spouses?.Marriages.LargestDifference ?? 0)
            );
        }

        if (reach / lattice.Period > 20_000 || Math.Abs(growth) * reach / lattice.Period > 600)
        {
            throw Require.Bad(
                $"A steady start of these lives reaches back over {reach / lattice.Period:G3} periods, too many to follow one by one. Give the starting members by age."
            );
        }

        for (int point = -(int)(reach / lattice.Period) - 1; point < 0; point++)
        {
            Enter(point, Math.Exp(growth * point));
            Advance(point);
        }

        Enter(0, 1);
        double scale = plan.StartingStock / cohorts.Sum(cohort => cohort.Members);
        cohorts.ForEach(cohort => cohort.Scale(scale));
    }
}
