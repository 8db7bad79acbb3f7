using System.Numerics.Tensors;
using Bestand.Solver;

namespace Bestand.Fleets;

/// <summary>What happened to all positions in one period. Money is that of the start.</summary>
internal sealed class FleetPeriod(int causes, int contents)
{
    public double[] Exits { get; } = new double[causes];

    public double[] Contents { get; } = new double[contents];

    /// <summary>The exits that were not planned.</summary>
    public double Failures { get; set; }

    public double EntryCosts { get; set; }

    public double ExitCosts { get; set; }

    public double AgeSum { get; set; }

    public double Backlog { get; set; }

    /// <summary>What all that were due would have cost, less the money that the failures left for them.</summary>
    public double Shortfall { get; set; }

    public double Costs => EntryCosts + ExitCosts;
}

/// <summary>Follows the positions period by period: failures are replaced, then those who are due, as far as a budget goes.</summary>
internal sealed class FleetWalk
{
    private readonly PositionKind[] kinds;
    private readonly Lattice lattice;
    private readonly Budget? budget;

    /// <summary>Those who are due in this period.</summary>
    private readonly List<Due> due = [];

    /// <summary>
    /// For each kind, the share of its positions that each cohort holds. The youngest come first, so that they line up with a course.
    /// </summary>
    private readonly double[][] shares;

    /// <summary>The periods since entry, in the order of a course.</summary>
    private readonly double[] periodsServed;

    public FleetWalk(PositionKind[] kinds, Lattice lattice, Budget? budget)
    {
        this.kinds = kinds;
        this.lattice = lattice;
        this.budget = budget;
        shares = Array.ConvertAll(kinds, _ => new double[lattice.Count]);
        Array.ForEach(shares, own => own[^1] = 1);
        periodsServed = [.. Enumerable.Range(0, lattice.Count).Select(periods => (double)periods)];
    }

    public int Point { get; private set; }

    /// <summary>Hears of each who are due under a budget, with their priority and the share of them that is replaced.</summary>
    public Action<Due, double, double>? OnDue { get; init; }

    private double Time => Point * lattice.Period;

    /// <summary>The share of a kind's positions that those hold who entered at a point; 0 stands for those of the start.</summary>
    public ref double ShareOf(int kind, int cohort) => ref shares[kind][lattice.Count - 1 - cohort];

    public double AgeOf(int kind, int cohort) => (cohort == 0 ? kinds[kind].Age : kinds[kind].EntryAge) + (Point - cohort) * lattice.Period;

    /// <summary>The start, and then each period as it ends.</summary>
    public IEnumerable<FleetPeriod> Periods(CancellationToken cancellation)
    {
        for (Point = 0; Point < lattice.Count; Point++)
        {
            cancellation.ThrowIfCancellationRequested();
            var period = new FleetPeriod(kinds[0].ExitCosts.Length, kinds[0].Contents.Length);
            if (Point > 0)
            {
                Fail(period);
                Replace(period);
            }

            period.AgeSum = Enumerable.Range(0, kinds.Length).Sum(AgeSumOf);
            yield return period;
        }
    }

    private double AgeSumOf(int kind)
    {
        double first = ShareOf(kind, 0);
        double served = TensorPrimitives.Dot<double>(shares[kind].AsSpan()[^(Point + 1)..^1], periodsServed.AsSpan(0, Point));
        return kinds[kind].Count * (first * AgeOf(kind, 0) + (1 - first) * kinds[kind].EntryAge + served * lattice.Period);
    }

    private void Fail(FleetPeriod period)
    {
        for (int place = 0; place < kinds.Length; place++)
        {
            PositionKind kind = kinds[place];
            Span<double> renewed = shares[place].AsSpan()[^Point..^1];
            for (int cause = 0; cause < kind.First.Leaving.Length; cause++)
            {
                double ofRenewed = TensorPrimitives.Dot<double>(renewed, kind.Renewed.Leaving[cause].AsSpan(0, renewed.Length));
                Renew(period, place, cause, ofRenewed + ShareOf(place, 0) * kind.First.Leaving[cause][Point - 1]);
            }

            TensorPrimitives.Multiply(renewed, kind.Renewed.Staying.AsSpan(0, renewed.Length), renewed);
            ShareOf(place, 0) *= kind.First.StayingIn(Point - 1);
        }

        period.Failures = period.Exits.Sum();
    }

    private void Replace(FleetPeriod period)
    {
        FindDue();
        double money = Math.Max(0, (budget?.Amount ?? double.PositiveInfinity) - period.Costs);
        period.Shortfall = due.Sum(own => own.Cost) - money;
        double[]? priorities = period.Shortfall > 0 || OnDue is not null ? budget?.Priorities(due, Time) : null;
        double[]? granted = period.Shortfall > 0 ? Budget.Shares(due, priorities!, money) : null;
        foreach ((int place, Due own) in due.Index())
        {
            double share = granted?[place] ?? 1;
            OnDue?.Invoke(own, priorities![place], share);
            ref double held = ref ShareOf(own.Kind, own.Cohort);
            Renew(period, own.Kind, kinds[own.Kind].Planned, share * held);
            held *= 1 - share;
            period.Backlog += kinds[own.Kind].Count * held;
        }
    }

    private void FindDue()
    {
        due.Clear();
        for (int place = 0; place < kinds.Length; place++)
        {
            PositionKind kind = kinds[place];
            int youngest = Math.Max(0, Point - kind.Renewed.DueAfter);
            for (int cohort = Point >= kind.First.DueAfter ? 0 : 1; cohort <= youngest; cohort++)
            {
                if (ShareOf(place, cohort) is > 0 and double held)
                {
                    double entered = cohort == 0 ? -kind.Service : cohort * lattice.Period;
                    due.Add(new Due(place, cohort, kind.Mark, AgeOf(place, cohort),
                        held * kind.CostOf(kind.Planned))
                    { Entered = entered });
                }
            }
        }
    }

    /// <summary>Gives a share of a kind's positions a new unit.</summary>
    private void Renew(FleetPeriod period, int place, int cause, double share)
    {
        PositionKind kind = kinds[place];
        ShareOf(place, Point) += share;
        period.Exits[cause] += share * kind.Count;
        period.EntryCosts += share * kind.EntryCost;
        period.ExitCosts += share * kind.ExitCosts[cause];
        for (int content = 0; content < kind.Contents.Length; content++)
        {
            period.Contents[content] += share * kind.Contents[content];
        }
    }
}
