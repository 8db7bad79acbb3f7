using System.Collections.Concurrent;
using Bestand.Numerics;
using Bestand.Projections;
using Bestand.Solver;

namespace Bestand.Fleets;

/// <summary>The projection of a register: the sum of its positions, whose number stays as it is.</summary>
internal sealed class Fleet : IFleet
{
    private readonly Register register;
    private readonly Budget? budget;
    private readonly Plan plan;
    private readonly CancellationToken cancellation;
    private readonly Totals totals = new();
    private readonly Lazy<FleetCounts>? counts;
    private readonly ConcurrentDictionary<double, SortedDictionary<long, double>[]> bandsByWidth = [];

    /// <summary>Null if the lives are too many to keep.</summary>
    private readonly ClassTotals[]? kept;

    /// <param name="register">The positions.</param>
    /// <param name="budget">The cap; null if there is none.</param>
    /// <param name="times">The times that must be exact, from the start to the horizon. Others are exact unless the lives are many.</param>
    /// <param name="needsSpread">Whether the spread is wanted even where that is much work.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Fleet(Register register, Budget? budget, double[] times, bool needsSpread, CancellationToken cancellation)
    {
        this.register = register;
        this.budget = budget;
        this.cancellation = cancellation;
        Target target = Target.Constant(register.Options.Start.Total!.Value).StartingAt(times[0]);
        plan = new Plan(register.Classes[0].Life, target, times[^1], register.Options);
        Projection = new Projection(plan, times[^1], this);
        bool areFew = register.Classes.Length <= Register.MostKept;
        NoSpreadReason = budget is not null ? "a budget divides the units"
            : areFew || needsSpread ? null
            : "the lives are many, and no quantile was asked for";

        if (register.Options.Period is { } period)
        {
            Discrete = new DiscreteFleet(register, new Lattice(period, plan.Horizon), budget, cancellation);
            Discrete.AddFlows(totals);
        }

        if (areFew)
        {
            kept = Array.ConvertAll(register.Classes, Solver);
            counts = new(() => new FleetCounts(register, plan.Horizon, cancellation));
            Array.ForEach(Batch.Map(kept.Length, place => TotalsOf(kept[place])), totals.Add);
        }
        else if (Discrete is null || NoSpreadReason is null)
        {
            double[] since = Array.ConvertAll(times, Projection.Since);
            LifeClass[][] chunks = [.. register.Classes.Chunk(Register.MostKept)];
            Array.ForEach(Batch.Map(chunks.Length, place => Tabulated(chunks[place], since)), totals.Add);
        }
    }

    public Projection Projection { get; }

    /// <summary>Null in continuous time.</summary>
    public DiscreteFleet? Discrete { get; }

    public bool FollowsPlan => register.Classes.Length == 1 && budget is null;

    public bool KeepsAges => kept is not null || Discrete is not null;

    public string? NoSpreadReason { get; }

    public IReadOnlyList<(double From, double To)> Surpluses => [];

    /// <summary>A total at a time of the projection.</summary>
    public double this[Total total, double t, int place = 0] => totals[total, Projection.Since(t), place];

    /// <summary>Null without costs.</summary>
    public Valuation? Money()
    {
        if (register.Costs is not { } costs)
        {
            return null;
        }

        double contributions = costs.Contributions?.Select((amount, row) => amount * register.Units[row].Count).Sum() ?? 0;
        Func<double, CashFlows> Flows(int place) =>
            t => new CashFlows
            {
                Contributions = contributions * Duration(costs.Forces[place], t),
                EntryCosts = totals[Total.EntryCosts, t, place],
                ExitCosts = totals[Total.ExitCosts, t, place],
                IndexedMemberTime = plan.StartingStock * Duration(costs.Forces[place], t),
            };

        return double.IsFinite(Flows(0)(plan.Horizon).Net + Flows(1)(plan.Horizon).Net)
            ? new Valuation(Projection, Flows(0), Flows(1), totals[Total.MoneyError, 0])
            : throw Require.Bad("bad-money",
                "At this indexation and interest the amounts leave the range of numbers. Shorten the horizon.");
    }

    public double Members(double t) => plan.StartingStock;

    public double Present(Follower stock, double t) => 0;

    public double AgeSum(double t) => totals[Total.AgeSum, t];

    public double EntryRate(double t) => totals[Total.EntryRate, t];

    public double Entrants(double from, double to) => Rise(Total.Entrants, from, to);

    public double Exits(int cause, double from, double to) => Rise(Total.Exits, from, to, cause);

    public double Error(double t) => totals[Total.Error, t];

    public EntrantSpread At(double t, double mean)
    {
        CountDistribution? exact = counts?.Value.AreWhole == true ? counts.Value.At(t) : null;
        return new EntrantSpread(opened: 0, mean, totals[Total.Variance, t], totals[Total.ThirdCumulant, t], exact);
    }

    public IEnumerable<IReadOnlyList<CohortCount>> Cohorts(CancellationToken stop) => Discrete!.Cohorts(Projection.StartTime, stop);

    public SortedDictionary<long, double> AgeBands(double t, double width)
    {
        static SortedDictionary<long, double> Summed(IEnumerable<KeyValuePair<long, double>> parts) =>
            new(parts.AggregateBy(part => part.Key, 0.0, (sum, part) => sum + part.Value).ToDictionary());

        if (plan.Options.Period is not { } period)
        {
            return Summed((kept ?? register.Classes.Select(Solver)).SelectMany(own => own.Heads.Population.AgeBands(t, width)));
        }

        SortedDictionary<long, double> Bands(IReadOnlyList<CohortCount> cohorts) =>
            Summed(cohorts.Select(cohort => KeyValuePair.Create(Kernels.BandOf(cohort.Age, width), cohort.Count)));

        return bandsByWidth.GetOrAdd(width, _ => [.. Cohorts(cancellation).Select(Bands)])[Instants.Periods(t, period)];
    }

    Func<double, double> IPopulation.WeightedTime(Follower? stock, double rate) => throw HasOwnMoney();

    Func<double, double> IPopulation.WeightedFlow(int? cause, double rate) => throw HasOwnMoney();

    private static InvalidOperationException HasOwnMoney() => new("A fleet's money goes by its rows.");

    private double Rise(Total total, double from, double to, int place = 0) =>
        totals[total, to, place] - (from < 0 ? 0 : totals[total, from, place]);

    /// <summary>The time up to t, each moment weighted by e^(force·t). In discrete time a period counts at its beginning.</summary>
    private double Duration(double force, double t)
    {
        double period = plan.Options.Period ?? 0;
        double end = period > 0 ? Instants.Periods(t, period) * period : t;
        return force == 0 ? end : Special.Expm1(force * end) / (period > 0 ? Special.Expm1(force * period) / period : force);
    }

    private ClassTotals Solver(LifeClass own) => new(register, own, plan.Horizon, cancellation);

    /// <summary>Each life is let go as soon as it has been read off.</summary>
    private Totals Tabulated(LifeClass[] classes, double[] times)
    {
        var sum = new Totals();
        Array.ForEach(classes, own => sum.Add(TotalsOf(Solver(own)).Tabulated(times)));
        return sum.Tabulated(times);
    }

    private Totals TotalsOf(ClassTotals own)
    {
        var sum = new Totals();
        if (Discrete is null)
        {
            own.AddFlows(sum);
        }

        if (NoSpreadReason is null)
        {
            own.AddSpread(sum);
        }

        return sum;
    }
}
