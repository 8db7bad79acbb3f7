using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>The spread of the cumulative entrants at any time.</summary>
internal interface ISpread
{
    EntrantSpread At(double t, double mean);
}

/// <summary>A spread that is worked out from a plan's one life.</summary>
internal interface ISpreadOfPlan : ISpread
{
    /// <summary>The second and the third cumulant of the renewals of one position, for each group of the starting members.</summary>
    (double Second, double Third)[] OfStarters(double t);
}

/// <summary>Sets the spreads up for a plan.</summary>
internal static class EntrantSpreads
{
    public static ISpreadOfPlan Of(Plan plan) =>
        plan.Options.Period is { } period
            ? new EntrantSpreads<double[]>(plan, new FunctionsOnLattice(plan, new Lattice(period, plan.Horizon)))
            : new EntrantSpreads<Curve>(plan, new FunctionsOnCurves(plan));
}

/// <summary>
/// Positions are independent and growth opens new ones at fixed times, so the cumulants of the entrants add:
/// κ(t) = Σ n_a·κ_a(t) + ∫ κ(t − u) dH(u). They come from the factorial moments M_k = k·M_(k−1) * dM.
/// </summary>
internal sealed class EntrantSpreads<T> : ISpreadOfPlan
{
    /// <summary>The rounding of one position's variance, which is a difference of terms of about 1.</summary>
    private const double VarianceRounding = 8 * Instants.Epsilon;

    /// <summary>Beyond this variance the exact distribution is much work, and the approximation is as good.</summary>
    private const double LargestExactVariance = 1e8;

    /// <summary>The most positions that a distribution is made for.</summary>
    private const double MostPositions = 1e12;

    /// <summary>Fewer starting ages are not worth another thread.</summary>
    private const int FewestShared = 64;

    private readonly Plan plan;
    private readonly ITimeFunctions<T> time;

    /// <summary>Null unless the stock is constant and made of whole members.</summary>
    private readonly RenewalCounts? counts;

    private readonly (T Stay, double Count)[] starters;
    private readonly T opened;

    /// <summary>M, M * dM and M * dM * dM of a new position.</summary>
    private readonly T renewals;
    private readonly T pairs;
    private readonly T triples;

    /// <summary>The second and the third cumulant of a new position.</summary>
    private readonly T variance;
    private readonly T third;

    public EntrantSpreads(Plan plan, ITimeFunctions<T> time)
    {
        this.plan = plan;
        this.time = time;
        counts = HasWholePositions(plan) ? RenewalCounts.Of(plan.Members.Life, plan.Horizon, plan.Options) : null;
        starters = [.. KindsOfStarters(plan).Select(kind => (time.Stay(kind.Holder), kind.Count))];
        opened = time.Opened(Signal.Sum([(plan.Target.AsSignal(), 1), (Signal.Constant(plan.StartingStock), -1)]));
        renewals = time.Renewals();
        pairs = time.Convolve(renewals, renewals);
        triples = time.Convolve(pairs, renewals);
        variance = time.Tabulate(t => OfNewPosition(t).Second, pairs, t => Math.Pow(1 + time.At(renewals, t), 2));
        third = time.Tabulate(t => OfNewPosition(t).Third, triples, t => Math.Pow(1 + time.At(renewals, t), 3));
    }

    public EntrantSpread At(double t, double mean)
    {
        double second = time.ConvolveAt(variance, opened, t);
        double skew = time.ConvolveAt(third, opened, t);
        foreach (((_, double count), (double ownSecond, double ownThird)) in starters.Zip(OfStarters(t)))
        {
            second += count * ownSecond;
            skew += count * ownThird;
        }

        // The square root would turn a variance that is only rounding into eight digits of noise.
        if (second < VarianceRounding * plan.StartingStock)
        {
            second = 0;
        }

        double positions = time.At(opened, t);
        CountDistribution? exact = second <= LargestExactVariance ? counts?.At(t, (long)plan.Target.First) : null;
        return new EntrantSpread(exact is null ? positions : Math.Round(positions), mean - positions, second, skew, exact);
    }

    public (double Second, double Third)[] OfStarters(double t) =>
        Batch.Map(starters.Length, place => OfStarter(starters[place].Stay, t), FewestShared);

    private static bool HasWholePositions(Plan plan) =>
        plan.Target is { IsConstant: true, First: >= 1 and <= MostPositions }
        && double.IsInteger(plan.Target.First)
        && Array.TrueForAll(plan.Members.Start.Groups, group => double.IsInteger(group.Count));

    /// <summary>The starting members of a new or a steady start are all of one kind, whatever age each turns out to have.</summary>
    private static IEnumerable<(Group[]? Holder, double Count)> KindsOfStarters(Plan plan)
    {
        if (plan.Members.Start.Total is null)
        {
            return [(plan.Members.IsSteady ? null : plan.Members.Position(), plan.StartingStock)];
        }

        return plan.Members.Starters(1).Select(group => ((Group[]?)[group with { Count = 1 }], group.Count));
    }

    /// <summary>The second and the third cumulant from the first three factorial moments.</summary>
    private static (double Second, double Third) Cumulants(double first, double second, double third) =>
        (second + first - first * first, third + 3 * second + first - 3 * first * (second + first) + 2 * first * first * first);

    private (double Second, double Third) OfNewPosition(double t) =>
        Cumulants(time.At(renewals, t), 2 * time.At(pairs, t), 6 * time.At(triples, t));

    /// <summary>After the first exit the position is new, so its count is 1 plus that of a new one.</summary>
    private (double Second, double Third) OfStarter(T stay, double t)
    {
        double one = time.ConvolveAt(renewals, stay, t);
        double two = 2 * time.ConvolveAt(pairs, stay, t);
        double three = 6 * time.ConvolveAt(triples, stay, t);
        return Cumulants(time.At(stay, t) + one, two + 2 * one, three + 3 * two);
    }
}
