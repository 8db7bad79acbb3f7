using System.Runtime.CompilerServices;
using Bestand.Numerics;
using Bestand.Projections;

namespace Bestand;

/// <summary>
/// A population that loses members and is kept up: who must enter, who leaves and why. Times are those of the target.
/// All values are expectations and include what happens at t itself. A projection can be shared between threads.
/// </summary>
public sealed class Projection
{
    /// <summary>A stock that has fallen to this share has too few digits left to divide by.</summary>
    internal const double Vanished = 1e-9;

    /// <summary>A band of ages with fewer than this per member holds only the rounding of the sums.</summary>
    internal const double EmptyBand = 1e-13;

    /// <summary>The rounding of a difference of totals, relative to them.</summary>
    private const double FlowRounding = 2e-15;

    /// <summary>Removals are what is left after every other flow, so their rounding is so many times that of one.</summary>
    private const double RemovalRoundings = 1000;

    private const double BeforeStart = IPopulation.BeforeStart;

    private readonly Lazy<SteadyState?> steadyState;
    private readonly Lazy<ISpread?> spread;

    /// <summary>That at the horizon, which rows, notices and reports all ask for.</summary>
    private EntrantSpread? lastSpread;

    internal Projection(Plan plan, double horizon, IPopulation population, EntrantSpreads? prepared = null)
    {
        Plan = plan;
        StartTime = plan.Target.StartTime;
        Horizon = horizon;
        Population = population;
        steadyState = new(() => plan.Links is null && population is not IFleet { FollowsPlan: false } ? SteadyState.Of(plan) : null);
        spread = new(() => NoSpreadReason is null ? (ISpread?)(population as IFleet) ?? prepared ?? new EntrantSpreads(plan)
            : null, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The first time.</summary>
    public double StartTime { get; }

    /// <summary>The last time that can be asked for.</summary>
    public double Horizon { get; }

    /// <summary>The causes of exit: those of the life, and <c>removed</c> if a surplus is removed.</summary>
    public IReadOnlyList<string> Causes => Plan.Causes;

    /// <summary>The stretches of time in which the target fell faster than members left, so that nobody entered.</summary>
    public IReadOnlyList<(double From, double To)> Surpluses =>
        [.. Population.Surpluses.Select(span => (StartTime + span.From, StartTime + span.To))];

    /// <summary>
    /// The state that a stock growing at the target's rate settles to; null if there is none, or if lives change with time.
    /// </summary>
    public SteadyState? SteadyState => steadyState.Value;

    /// <summary>Why <see cref="Spread"/> has no answer; null if it has.</summary>
    public string? NoSpreadReason => EntrantSpreads.WhyNone(Plan) ?? (Population as IFleet)?.NoSpreadReason;

    internal Plan Plan { get; }

    internal IPopulation Population { get; }

    /// <summary>Whether its rows are worth several threads. A register's lives are shared out among them already.</summary>
    internal bool IsCostly => Plan.IsCostly && Population is not IFleet;

    /// <summary>Projects a population up to a horizon.</summary>
    /// <param name="life">The members' life.</param>
    /// <param name="target">The stock wanted, or the entrants given.</param>
    /// <param name="horizon">The last time of interest; a calendar year if the target's times are.</param>
    /// <param name="options">The start, the kind of time, the tolerance, and the stocks that follow.</param>
    /// <param name="cancellation">Stops this call. The finished projection does not keep it.</param>
    public static Projection Of(
        Lifetime life,
        Target target,
        double horizon,
        ProjectionOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var plan = new Plan(life, target, horizon, options ?? ProjectionOptions.Default);
        return new Projection(plan, horizon, Solve(plan, cancellation));
    }

    /// <summary>The members at time t.</summary>
    public double Stock(double t) => Population.Members(Since(t));

    /// <summary>The retirees at time t; 0 if none are followed.</summary>
    public double Retirees(double t) => Present(Plan.Pensioners.Retirees, Since(t));

    /// <summary>The surviving spouses at time t; 0 if none are followed.</summary>
    public double Spouses(double t) => Present(Plan.Pensioners.Spouses, Since(t));

    /// <summary>The entrants up to t. The starting members are not among them.</summary>
    public double CumulativeEntrants(double t) => Signed(Population.Entrants(BeforeStart, Since(t)));

    /// <summary>The entrants after one time, up to and including another.</summary>
    public double Entrants(double from, double to) => Signed(Population.Entrants(Since(from), Since(Ordered(from, to))));

    /// <summary>
    /// The entrants at the start, and in each whole period up to the horizon. In continuous time a period is one unit long.
    /// </summary>
    public ReadOnlyMemory<double> EntrantsByPeriod()
    {
        if (Population is DiscretePopulation discrete)
        {
            return discrete.EntrantsByPeriod;
        }

        var entrants = new double[new Solver.Lattice(1, Plan.Horizon).Count];
        for (int k = 0; k < entrants.Length; k++)
        {
            entrants[k] = Signed(Population.Entrants(k - 1, Math.Min(k, Plan.Horizon)));
        }

        return entrants;
    }

    /// <summary>
    /// The entrants per unit of time just after t, lumps left out; it may be infinite.
    /// In discrete time, the entrants at the last point up to t over the period.
    /// </summary>
    public double EntryRate(double t) => Signed(Population.EntryRate(Since(t)));

    /// <summary>The exits by all causes up to t.</summary>
    public double CumulativeExits(double t) => AllExits(BeforeStart, Since(t));

    /// <summary>The exits by one cause up to t.</summary>
    public double CumulativeExits(string cause, double t) => ExitsBy(IndexOf(cause), BeforeStart, Since(t));

    /// <summary>The exits by all causes after one time, up to and including another.</summary>
    public double Exits(double from, double to) => AllExits(Since(from), Since(Ordered(from, to)));

    /// <summary>The exits by one cause after one time, up to and including another.</summary>
    public double Exits(string cause, double from, double to) => ExitsBy(IndexOf(cause), Since(from), Since(Ordered(from, to)));

    /// <summary>The members' mean age at t; null if there are none, or if it is infinite.</summary>
    public double? MeanAge(double t) => MeanAge(Since(t), Stock(t)) is var age && double.IsNaN(age) ? null : age;

    /// <summary>The members at t in bands of age; each group's age is its band's lower end.</summary>
    public IReadOnlyList<AgeGroup> AgeStructure(double t, double bandWidth = 1)
    {
        var groups = new List<AgeGroup>();
        foreach ((long band, double count) in Population.AgeBands(Since(t), Require.Positive(bandWidth)))
        {
            if (Math.Abs(count) > EmptyBand * Plan.Unit)
            {
                double age = band * bandWidth;
                groups.Add(new AgeGroup(Instants.Tidy(age, age), count));
            }
        }

        return groups;
    }

    /// <summary>
    /// In discrete time, the cohorts at the start and after each period up to the horizon. Each enumeration walks them anew.
    /// </summary>
    public IEnumerable<IReadOnlyList<CohortCount>> Cohorts(CancellationToken cancellation = default) =>
        Plan is { Options.Period: not null, Links: null }
            ? (Population as IFleet)?.Cohorts(cancellation) ?? CohortCounts.Of(Plan, cancellation)
            : throw Require.Bad("bad-projection", "Cohorts are told apart in discrete time, and without moves between groups.");

    /// <summary>An upper estimate of the absolute error of <see cref="CumulativeEntrants"/>.</summary>
    public double Error(double t) => Population.Error(Since(t));

    /// <summary>The error at t as the tolerance measures it: per member, and relative once the entrants outnumber the members.</summary>
    public double RelativeError(double t) => Error(t) / Math.Max(Math.Max(Plan.Unit, Stock(t)), Math.Abs(CumulativeEntrants(t)));

    /// <summary>How far chance moves the cumulative entrants at t; null for the reason in <see cref="NoSpreadReason"/>.</summary>
    public EntrantSpread? Spread(double t) => t == Horizon ? lastSpread ??= SpreadAt(t) : SpreadAt(t);

    /// <summary>The cash flows and present values under these terms.</summary>
    public Valuation Value(Terms terms) => new(this, terms);

    /// <summary>
    /// The largest relative error at these rising times. That of discrete time is one bound for all, so the ends tell it.
    /// </summary>
    internal double WorstError(double[] times) =>
        Population is DiscretePopulation ? Math.Max(RelativeError(times[0]), RelativeError(times[^1])) : times.Max(RelativeError);

    /// <summary>The projection up to the last of some times. Where it is costly, other cores work out their spreads meanwhile.</summary>
    internal static Projection WithSpreads(Plan plan, double[] times, CancellationToken cancellation)
    {
        if (!plan.IsCostly || EntrantSpreads.WhyNone(plan) is not null)
        {
            return new Projection(plan, times[^1], Solve(plan, cancellation));
        }

        IPopulation? population = null;
        EntrantSpreads? spreads = null;
        double[] since = Array.ConvertAll(times, t => Instants.Between(plan.Target.StartTime, t));

        // Both need the starting members' lives, which are made once.
        _ = plan.Starters;
        Batch.All(() => population = Solve(plan, cancellation), () => spreads = EntrantSpreads.Ahead(plan, since, cancellation));
        return new Projection(plan, times[^1], population!, spreads);
    }

    /// <summary>Something of it for each of some times or stretches; on all cores where that is costly.</summary>
    internal TResult[] AtEach<T, TResult>(T[] places, Func<T, TResult> value) =>
        IsCostly ? [.. Batch.InOrder(places.Length, i => value(places[i]))] : [.. places.Select(value)];

    /// <summary>All that a row always has, in one go, since a batch has millions of rows.</summary>
    /// <param name="before">The time of the row before; null for the first.</param>
    /// <param name="t">The row's time.</param>
    internal Flows FlowsAt(double? before, double t)
    {
        double from = before is { } earlier ? Since(earlier) : BeforeStart;
        double to = Since(t);
        RawFlows raw = Population is DiscretePopulation discrete ? discrete.FlowsAt(from, to) : RawFlows.Of(Population, Plan, from, to);
        double exits = Denoised(raw.Entrants + raw.NetMoves - (raw.Stock - raw.StockBefore), raw.StockBefore);
        return new Flows(raw.Stock, Signed(raw.Entrants), exits, Signed(raw.CumulativeEntrants), Signed(raw.EntryRate),
            MeanAge(to, raw.Stock));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Since(double t) => Instants.Between(StartTime, Require.Within(t, StartTime, Horizon));

    internal int IndexOf(string cause) => CauseWords.IndexOf(Causes, cause);

    private static IPopulation Solve(Plan plan, CancellationToken cancellation) =>
        plan.Options.Period is { } period ? new DiscretePopulation(plan, period, cancellation)
            : new ContinuousPopulation(plan, cancellation);

    private static double Ordered(double from, double to) =>
        to >= from ? to : throw Require.Bad("bad-projection", $"The time {to} is before {from}.");

    /// <summary>NaN for none.</summary>
    private double MeanAge(double since, double stock) =>
        stock > Vanished * Plan.Unit && Population.AgeSum(since) / stock is var age && double.IsFinite(age) ? age : double.NaN;

    private EntrantSpread? SpreadAt(double t) => spread.Value?.At(Since(t), CumulativeEntrants(t));

    /// <summary>Keeps rounding from making a flow negative where none can be.</summary>
    private double Signed(double flow) => Plan.Options.Surplus == Surplus.Allow ? flow : Math.Max(0, flow);

    private double Present(Follower? stock, double t) => stock is null ? 0 : Math.Max(0, Population.Present(stock, t));

    /// <summary>The exits are the entrants and the moves, less the rise of the stock.</summary>
    private double AllExits(double from, double to)
    {
        double before = from < 0 ? Plan.StartingStock : Population.Members(from);
        double rise = Population.Members(to) - before;
        return Denoised(Population.Entrants(from, to) + Population.NetMoves(from, to) - rise, before);
    }

    private double ExitsBy(int cause, double from, double to)
    {
        if (Causes.Count == 1)
        {
            return AllExits(from, to);
        }

        bool isRemoval = cause == Plan.Members.Causes.Count;
        return isRemoval ? Removals(from, to) : Denoised(Population.Exits(cause, from, to), Plan.Unit);
    }

    private double Removals(double from, double to)
    {
        if (!Population.Surpluses.Any(span => span.From <= to && span.To >= from))
        {
            return 0;
        }

        double byTheLife = Enumerable.Range(0, Plan.Members.Causes.Count).Sum(cause => Population.Exits(cause, from, to));
        return Denoised(AllExits(from, to) - byTheLife, RemovalRoundings * Plan.Unit);
    }

    /// <summary>A difference of totals that is only their rounding is 0.</summary>
    private double Denoised(double flow, double size) => Math.Abs(flow) < FlowRounding * Math.Abs(size) ? 0 : Signed(flow);
}
