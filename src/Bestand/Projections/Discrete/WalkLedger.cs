using Bestand.Cohorts;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>
/// A plan as states and moves for the <see cref="CohortWalk"/>: the members are the first state, and each follower is one more.
/// </summary>
internal sealed class WalkLedger : ILedger
{
    private const int MemberState = 0;

    /// <summary>How far back a steady start is followed at most.</summary>
    private const int MostPastPeriods = 20_000;

    /// <summary>The logarithm of the most by which the entrants of a steady start may have grown or shrunk.</summary>
    private const double LogLargestGrowth = 600;

    private readonly Plan plan;
    private readonly Lattice lattice;
    private readonly YearlyFactors? improvement;
    private readonly CohortWalk walk;
    private readonly Dictionary<Lifetime, Course> courses = [];
    private readonly Dictionary<Lifetime, Membership> memberships = [];

    /// <summary>Puts the starting population together. <see cref="WalkTo"/> then fills the ledger.</summary>
    public WalkLedger(Plan plan, Lattice lattice, CancellationToken cancellation)
    {
        this.plan = plan;
        this.lattice = lattice;
        if (plan.Options.Improvement is { } scale)
        {
            improvement = new YearlyFactors(scale.Factors(plan.Target.StartTime), lattice.Period);
        }

        walk = new CohortWalk([StateOfMembers(), .. plan.Followers.Select(StateOf)], lattice);
        AddStartingMembers(cancellation);
        foreach (Follower follower in plan.Followers)
        {
            AddStartingFollowers(follower);
        }
    }

    /// <summary>The last point that the ledger holds.</summary>
    public int Point => walk.Point;

    public double[] Members => OfMembers.Present;

    public double[] Entrants => OfMembers.Entrants;

    public double[] AgeSum => OfMembers.AgeSum;

    /// <summary>Each period adds a few roundings, which add in squares.</summary>
    public double Error => 8 * Instants.Epsilon * Math.Sqrt(lattice.Count + 4);

    public IReadOnlyList<int> Surpluses => OfMembers.Surpluses;

    private StateLedger OfMembers => walk[MemberState].Ledger;

    public double[] Present(Follower stock) => walk[PlaceOf(stock)].Ledger.Present;

    public double[] Exits(int cause) => OfMembers.Exits[cause];

    /// <summary>The members at the last point reached.</summary>
    public IEnumerable<AgeGroup> Ages() => walk[MemberState].Cohorts.Select(cohort => new AgeGroup(cohort.Age, cohort.Count));

    public void WalkTo(int point, CancellationToken cancellation) => walk.To(point, cancellation);

    private int PlaceOf(Follower follower) => MemberState + 1 + Array.IndexOf(plan.Followers, follower);

    private Move MoveTo(Follower follower, int[] causes) =>
        new(causes, PlaceOf(follower)) { Share = follower.Basis.Married, AgeGap = follower.Basis.AgeDifference };

    private State StateOfMembers()
    {
        IEnumerable<People> OneEntrant(double t) => MembershipAt(t).Entrants.Select(group => PeopleOn(group.Life, group.Count));
        return new State(plan.Members.Causes.Count)
        {
            Moves = [.. plan.Followers.Select(follower => MoveTo(follower, follower.Causes))],
            Supply = new Supply(plan.Target.On(lattice.Period, lattice.Count), OneEntrant)
            {
                GivesEntrants = plan.Target.GivesEntrants,
                Surplus = plan.Options.Surplus,
            },
        };
    }

    private State StateOf(Follower follower)
    {
        const int Death = 0;
        var course = new CourseByAge(follower.Life, lattice.Period, improvement);
        return new State(Causes: 1)
        {
            Moves = [.. plan.Followers.Where(next => next.Predecessors.Contains(follower)).Select(next => MoveTo(next, [Death]))],
            Arrivals = (age, _) => follower.CanJoinAt(age) ? course : null,
        };
    }

    private People PeopleOn(Lifetime life, double count)
    {
        if (!courses.TryGetValue(life, out Course? course))
        {
            course = new CourseFromEntry(life, lattice.Period, improvement);
            courses[life] = course;
        }

        return new People(course, life.EntryAge, count);
    }

    /// <summary>The lives of those who enter at a time since the start.</summary>
    private Membership MembershipAt(double t)
    {
        double start = plan.Target.StartTime;
        double time = Instants.Tidy(start + t, Math.Abs(start) + Math.Abs(t));
        if (plan.Options.LifeByEntryTime?.Invoke(time) is not { } life)
        {
            return plan.Members;
        }

        if (!life.Causes.SequenceEqual(plan.Members.Causes))
        {
            throw Require.Bad($"The life for entry at time {time} has other causes than {string.Join(", ", plan.Members.Causes)}.");
        }

        if (!memberships.TryGetValue(life, out Membership? membership))
        {
            membership = new Membership(life, plan.Options);
            memberships[life] = membership;
        }

        return membership;
    }

    private void AddStartingMembers(CancellationToken cancellation)
    {
        Start start = plan.Members.Start;
        if (start == Start.New)
        {
            walk[MemberState].Enter(0, plan.StartingStock);
        }
        else if (start == Start.Steady)
        {
            double growth = plan.Target.LogGrowth * lattice.Period;
            walk.StartSteady(MemberState, plan.StartingStock, growth, PastPeriods(growth), cancellation);
        }

        foreach (AgeGroup group in start.Groups)
        {
            Lifetime life = MembershipAt(-plan.Members.ServiceOf(group)).LifeOf(group);
            walk[MemberState].Add(PeopleOn(life, start.Total is null ? plan.StartingStock : group.Count));
        }
    }

    private void AddStartingFollowers(Follower follower)
    {
        var course = new CourseByAge(follower.Life, lattice.Period, improvement);
        foreach ((Lifetime life, double count) in follower.Starters())
        {
            walk[PlaceOf(follower)].Add(new People(course, life.EntryAge, count));
        }
    }

    /// <summary>A steady start reaches back to before the entry of anybody who is still there, or whose follower is.</summary>
    private int PastPeriods(double growth)
    {
        double youngest = plan.Members.Entrants[0].Life.EntryAge;
        double reach = MembershipAt(0).Entrants.Max(group => group.Life.Reach);
        foreach (Follower follower in plan.Followers)
        {
            reach = Math.Max(reach, follower.LastAge - youngest);
        }

        double periods = reach / lattice.Period;
        if (periods > MostPastPeriods || Math.Abs(growth) * periods > LogLargestGrowth)
        {
            const string Advice = "Give the starting members by age.";
            throw Require.Bad($"A steady start of these lives reaches back over {periods:G3} periods, too many to follow. {Advice}");
        }

        return (int)periods + 1;
    }
}
