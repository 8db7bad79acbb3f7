using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>A projection in discrete time. Between two points everything stays as it was at the earlier.</summary>
internal sealed class DiscretePopulation : IPopulation
{
    /// <summary>More starting ages than whole years would give.</summary>
    private const int ManyAges = 200;

    /// <summary>Up to so many periods, following each period's entrants apart costs no more than the starting members do.</summary>
    private const int FewPeriods = 500;

    private readonly Plan plan;
    private readonly Lattice lattice;
    private readonly ILedger ledger;
    private readonly AgeWalk ages;

    /// <summary>Those who came from other groups less those who went to them, at each point; null if there are no others.</summary>
    private readonly double[]? netMoves;

    public DiscretePopulation(Plan plan, double period, CancellationToken cancellation)
    {
        this.plan = plan;
        lattice = new Lattice(period, plan.Horizon);
        ledger = Solve(plan, lattice, cancellation);
        ages = new AgeWalk([plan], lattice);
    }

    /// <summary>One of several groups that were walked together.</summary>
    public DiscretePopulation(Plan plan, Lattice lattice, ILedger ledger, AgeWalk ages, double[] netMoves)
    {
        this.plan = plan;
        this.lattice = lattice;
        this.ledger = ledger;
        this.ages = ages;
        this.netMoves = netMoves;
    }

    public IReadOnlyList<(double From, double To)> Surpluses => field ??= Runs(ledger.Surpluses);

    public double[] EntrantsByPeriod => ledger.Entrants;

    private double[] CumulativeEntrants => field ??= Vectors.Cumulative(ledger.Entrants);

    public double Members(double t) => ledger.Members[lattice.Index(t)];

    public double Present(Follower stock, double t) => ledger.Present(stock)[lattice.Index(t)];

    public double AgeSum(double t) => ledger.AgeSum[lattice.Index(t)];

    public double EntryRate(double t) => ledger.Entrants[lattice.Index(t)] / lattice.Period;

    public double Entrants(double from, double to) => from < 0 ? CumulativeEntrants[lattice.Index(to)] : Total(ledger.Entrants, from, to);

    public double Exits(int cause, double from, double to) => Total(ledger.Exits(cause), from, to);

    public double Error(double t) => ledger.Error * (Math.Max(plan.Unit, Members(t)) + Math.Abs(Entrants(IPopulation.BeforeStart, t)));

    public double NetMoves(double from, double to) => netMoves is null ? 0 : Total(netMoves, from, to);

    /// <summary>The same as <see cref="RawFlows.Of"/>, which looks its points up once for each number.</summary>
    public RawFlows FlowsAt(double from, double to)
    {
        int point = lattice.Index(to);
        if (from < 0 || netMoves is not null || lattice.Index(from) != point - 1)
        {
            return RawFlows.Of(this, plan, from, to);
        }

        double[] members = ledger.Members;
        double entrants = ledger.Entrants[point];
        return new RawFlows(members[point - 1], members[point], entrants, NetMoves: 0, CumulativeEntrants[point],
            entrants / lattice.Period);
    }

    public SortedDictionary<long, double> AgeBands(double t, double width) => ages.Bands(plan, lattice.Index(t), width);

    public Func<double, double> WeightedNetMoves(double rate)
    {
        double[] totals = WeightedTotals(netMoves ?? new double[lattice.Count], rate);
        return t => totals[lattice.Index(t)];
    }

    /// <summary>A period's member-time counts at its beginning, when payments in advance are made, and is reported at its end.</summary>
    public Func<double, double> WeightedTime(Follower? stock, double rate)
    {
        double[] totals = WeightedTotals(stock is null ? ledger.Members : ledger.Present(stock), rate);
        return t => lattice.Index(t) == 0 ? 0 : totals[lattice.Index(t) - 1] * lattice.Period;
    }

    public Func<double, double> WeightedFlow(int? cause, double rate)
    {
        double[] totals = WeightedTotals(cause is { } j ? ledger.Exits(j) : ledger.Entrants, rate);
        return t => totals[lattice.Index(t)];
    }

    /// <summary>By convolutions where all entrants fare alike, and otherwise cohort by cohort.</summary>
    private static ILedger Solve(Plan plan, Lattice lattice, CancellationToken cancellation)
    {
        bool entrantsFareAlike = !plan.ChangesWithTime && plan.Followers.Length == 0 && plan.HeadStart == 0;

        // A convolution needs a life of its own for each starting age, and a fit for each of its causes. The walk needs no fit, and
        // shares the rates of each birthday.
        bool hasCheapRates = MemberSchedules.OnlyAgeCounts(plan) || plan.Members.Causes.Count > 1;
        bool isWalkQuicker = plan.Members.Start.Groups.Length > ManyAges && hasCheapRates && lattice.Count <= FewPeriods;
        if (entrantsFareAlike && !isWalkQuicker && ConvolutionLedger.IfLinear(plan, lattice, cancellation) is { } linear)
        {
            return linear;
        }

        WalkLedger walked = WalkLedger.Together([plan], lattice, cancellation)[0];
        walked.WalkTo(lattice.Count - 1, cancellation);
        return walked;
    }

    private double[] WeightedTotals(double[] values, double rate) => Vectors.Cumulative(Vectors.Tilted(values, rate * lattice.Period));

    public double Total(double[] flows, double from, double to)
    {
        int first = from < 0 ? 0 : lattice.Index(from) + 1;
        int last = lattice.Index(to);
        double total = 0;
        for (int k = first; k <= last; k++)
        {
            total += flows[k];
        }

        return total;
    }

    /// <summary>The first and the last time of each run of consecutive points.</summary>
    public List<(double From, double To)> Runs(IReadOnlyList<int> points)
    {
        var runs = new List<(double From, double To)>();
        for (int i = 0; i < points.Count; i++)
        {
            double t = points[i] * lattice.Period;
            if (i > 0 && points[i] == points[i - 1] + 1)
            {
                runs[^1] = (runs[^1].From, t);
            }
            else
            {
                runs.Add((t, t));
            }
        }

        return runs;
    }
}
