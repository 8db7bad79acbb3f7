using Bestand.Cohorts;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>
/// A plan as states and moves for the <see cref="CohortWalk"/>: the members are one state, and each follower is one more. Groups
/// between which members move share one walk, whose first states are their members.
/// </summary>
internal sealed class WalkLedger : ILedger
{
    /// <summary>How far back a steady start is followed at most.</summary>
    private const int MostPastPeriods = 20_000;

    /// <summary>The logarithm of the most by which the entrants of a steady start may have grown or shrunk.</summary>
    private const double LogLargestGrowth = 600;

    private readonly Plan[] plans;
    private readonly Plan plan;
    private readonly int memberState;
    private readonly int firstFollowerState;
    private readonly Lattice lattice;
    private readonly YearlyFactors? improvement;
    private readonly MemberSchedules schedules;
    private CohortWalk walk = null!;

    private WalkLedger(Plan[] plans, int place, Lattice lattice)
    {
        this.plans = plans;
        this.lattice = lattice;
        plan = plans[place];
        memberState = place;
        firstFollowerState = plans.Length + plans.Take(place).Sum(earlier => earlier.Followers.Length);
        if (plan.Options.Improvement is { } scale)
        {
            improvement = new YearlyFactors(scale.Factors(plan.Target.StartTime), lattice.Period);
        }

        schedules = new MemberSchedules(plan, lattice.Period, improvement);
    }

    /// <summary>The last point that the ledger holds.</summary>
    public int Point => walk.Point;

    public double[] Members => OfMembers.Present;

    public double[] Entrants => OfMembers.Entrants;

    public double[] AgeSum => OfMembers.AgeSum;

    /// <summary>Each period adds a few roundings, which add in squares.</summary>
    public double Error => 8 * Instants.Epsilon * Math.Sqrt(lattice.Count + 4);

    public IReadOnlyList<int> Surpluses => OfMembers.Surpluses;

    /// <summary>The points at which the group that it is filled from had too few.</summary>
    public IReadOnlyList<int> Shortages => OfMembers.Shortages;

    /// <summary>For each group that members come from, by its place, their number at each point.</summary>
    public IEnumerable<(int From, double[] Counts)> Arrivals
    {
        get
        {
            var byCause =
                from source in plans.Index()
                from move in (source.Item.Links?.Moves ?? []).Index()
                where move.Item.To == memberState
                select (source.Index, walk[source.Index].Ledger.Moved[move.Index]);
            return plan.Links?.Filling is { } filling ? byCause.Append((filling.From, OfMembers.Filled)) : byCause;
        }
    }

    /// <summary>The members at the last point reached, the oldest cohorts first.</summary>
    public IReadOnlyList<Cohort> Cohorts => walk[memberState].Cohorts;

    private StateLedger OfMembers => walk[memberState].Ledger;

    /// <summary>Puts the plans' starting populations together. <see cref="WalkTo"/> on any of them then fills all ledgers.</summary>
    public static WalkLedger[] Together(Plan[] plans, Lattice lattice, CancellationToken cancellation)
    {
        WalkLedger[] ledgers = [.. plans.Select((_, place) => new WalkLedger(plans, place, lattice))];
        IEnumerable<State> followers = ledgers.SelectMany(own => own.plan.Followers.Select(own.StateOf));
        var walk = new CohortWalk([.. ledgers.Select(own => own.StateOfMembers()), .. followers], lattice);
        foreach (WalkLedger ledger in ledgers)
        {
            ledger.walk = walk;
            ledger.AddStartingMembers(cancellation);
            Array.ForEach(ledger.plan.Followers, ledger.AddStartingFollowers);
        }

        return ledgers;
    }

    public double[] Present(Follower stock) => walk[PlaceOf(stock)].Ledger.Present;

    /// <summary>Those who move to another group have not left.</summary>
    public double[] Exits(int cause) => plan.Links?.IsMove(cause) == true ? new double[lattice.Count] : OfMembers.Exits[cause];

    /// <summary>The members at the last point reached.</summary>
    public IEnumerable<AgeGroup> Ages() => walk[memberState].Cohorts.Select(cohort => new AgeGroup(cohort.Age, cohort.Count));

    public void WalkTo(int point, CancellationToken cancellation) => walk.To(point, cancellation);

    /// <summary>Death, unless another cause takes those of the life's last year, as a table's compulsory retirement does.</summary>
    private static int CauseThatEnds(Lifetime life)
    {
        if (life.End is not { IsByDeath: false })
        {
            return life.CausesThat(cause => cause.Role == CauseRole.Death).FirstOrDefault();
        }

        double lastYear = Math.Max(0, life.Limit - 1);
        int[] others = life.CausesThat(cause => cause.Role != CauseRole.Death);
        return others.OrderByDescending(cause => life.Exits(cause, life.Limit) - life.Exits(cause, lastYear)).FirstOrDefault();
    }

    private int PlaceOf(Follower follower) => firstFollowerState + Array.IndexOf(plan.Followers, follower);

    private Move MoveTo(Follower follower, int[] causes) =>
        new(causes, PlaceOf(follower)) { Share = follower.Basis.Married, AgeGap = follower.Basis.AgeDifference };

    private State StateOfMembers()
    {
        Lifetime life = plan.Members.Life;
        (int Cause, int To)[] moves = plan.Links?.Moves ?? [];
        int[] movingCauses = [.. moves.Select(move => move.Cause).Where(cause => cause != life.CauseAtExitAge)];
        return new State(life.Causes.Count)
        {
            Moves =
            [
                .. moves.Select(move => new Move([move.Cause], move.To)),
                .. plan.Followers.Select(follower => MoveTo(follower, follower.Causes)),
            ],
            Arrivals = schedules.OfMovers,
            Admits = schedules.Admits,
            ServiceCounts = Array.Exists(plans, own => own.Members.Life.Clock != Clock.Age || own.Options.LifeByEntryTime is not null),
            Retirement = life is { ExitAge: { } age, CauseAtExitAge: { } cause } ? new Retirement(age, cause, movingCauses) : null,
            CauseOfLateArrivals = life.CauseAtExitAge ?? CauseThatEnds(life),
            Supply = new Supply(plan.Target.On(lattice.Period, lattice.Count), schedules.OneEntrant)
            {
                GivesEntrants = plan.Target.GivesEntrants,
                Surplus = plan.Options.Surplus,
                Early = plan.HeadStart > 0 ? schedules.Arrived : null,
                Filling = plan.Links?.Filling is { } filling ? new Filling(filling.From, filling.Share) : null,
            },
        };
    }

    private State StateOf(Follower follower)
    {
        const int Death = 0;
        var schedule = new ScheduleByAge(follower.Life, lattice.Period, improvement);
        return new State(Causes: 1)
        {
            Moves = [.. plan.Followers.Where(next => next.Predecessors.Contains(follower)).Select(next => MoveTo(next, [Death]))],
            Arrivals = (_, _, _) => schedule,
            Admits = (age, _, _) => follower.CanJoinAt(age),
        };
    }

    private void AddStartingMembers(CancellationToken cancellation)
    {
        Start start = plan.Members.Start;
        if (start == Start.New)
        {
            walk[memberState].Enter(0, plan.StartingStock, areStarters: true);
        }
        else if (start == Start.Steady)
        {
            double growth = plan.Target.LogGrowth * lattice.Period;
            walk.StartSteady(memberState, plan.StartingStock, growth, PastPeriods(growth), cancellation);
        }

        schedules.Prepare(start.Groups, lattice.Count - 1);
        foreach (AgeGroup group in start.Groups)
        {
            walk[memberState].Add(schedules.Starters(start.Total is null ? group with { Count = plan.StartingStock } : group));
        }
    }

    private void AddStartingFollowers(Follower follower)
    {
        var schedule = new ScheduleByAge(follower.Life, lattice.Period, improvement);
        foreach ((Lifetime life, double count) in follower.Starters())
        {
            walk[PlaceOf(follower)].Add(new People(schedule, life.EntryAge, count));
        }
    }

    /// <summary>A steady start reaches back to before the entry of anybody who is still there, or whose follower is.</summary>
    private int PastPeriods(double growth)
    {
        double youngest = plan.Members.Entrants[0].Life.EntryAge;
        double reach = schedules.MembershipAt(0).Entrants.Max(group => group.Life.Reach);
        foreach (Follower follower in plan.Followers)
        {
            reach = Math.Max(reach, follower.LastAge - youngest);
        }

        double periods = reach / lattice.Period;
        if (periods > MostPastPeriods || Math.Abs(growth) * periods > LogLargestGrowth)
        {
            const string Advice = "Give the starting members by age.";
            throw Require.Bad(
                "bad-projection",
                $"A steady start of these lives reaches back over {periods:G3} periods, too many to follow. {Advice}"
            );
        }

        return (int)periods + 1;
    }
}
