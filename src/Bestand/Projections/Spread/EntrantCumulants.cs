using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>The first three cumulants of a number of renewals.</summary>
internal readonly record struct Cumulants(double First, double Second, double Third)
{
    public static Cumulants OfFactorialMoments(double first, double second, double third) =>
        new(first, second + first - first * first, third + 3 * second + first - 3 * first * (second + first) + 2 * first * first * first);
}

/// <summary>The cumulants of a plan's renewals, in either kind of time.</summary>
internal interface IEntrantCumulants
{
    /// <summary>The positions opened by a time: the target less the starting members.</summary>
    double Opened(double t);

    /// <summary>Those of all positions together.</summary>
    Cumulants At(double t);

    /// <summary>Those of one position, for each group of the starting members.</summary>
    Cumulants[] OfStarters(double t);
}

/// <summary>Sets the cumulants up for a plan.</summary>
internal static class EntrantCumulants
{
    public static IEntrantCumulants Of(Plan plan) =>
        plan.Options.Period is { } period
            ? new EntrantCumulants<double[]>(plan, new FunctionsOnLattice(plan, new Lattice(period, plan.Horizon)))
            : new EntrantCumulants<Curve>(plan, new FunctionsOnCurves(plan));
}

/// <summary>
/// Positions are independent and growth opens new ones at fixed times, so the cumulants of the entrants add:
/// κ(t) = Σ n_a·κ_a(t) + ∫ κ(t − u) dH(u). They come from the factorial moments M_k = k·M_(k−1) * dM.
/// </summary>
internal sealed class EntrantCumulants<T> : IEntrantCumulants
{
    /// <summary>Fewer starting ages are not worth another thread.</summary>
    private const int FewestShared = 64;

    private readonly ITimeFunctions<T> time;
    private readonly (T Stay, double Count)[] starters;
    private readonly T opened;

    /// <summary>M, M * dM and M * dM * dM of a new position.</summary>
    private readonly T renewals;
    private readonly T pairs;
    private readonly T triples;

    /// <summary>The second and the third cumulant of a new position.</summary>
    private readonly T variance;
    private readonly T third;

    public EntrantCumulants(Plan plan, ITimeFunctions<T> time)
    {
        this.time = time;
        (Group[]? Holder, double Count)[] kinds = [.. KindsOfStarters(plan)];
        starters = Batch.Map(kinds.Length, i => (time.Stay(kinds[i].Holder), kinds[i].Count), FewestShared);
        opened = time.Opened(Signal.Sum([(plan.Target.AsSignal(), 1), (Signal.Constant(plan.StartingStock), -1)]));
        renewals = time.Renewals();
        pairs = time.Convolve(renewals, renewals);
        triples = time.Convolve(pairs, renewals);
        variance = time.Tabulate(t => OfNewPosition(t).Second, pairs, t => Math.Pow(1 + time.At(renewals, t), 2));
        third = time.Tabulate(t => OfNewPosition(t).Third, triples, t => Math.Pow(1 + time.At(renewals, t), 3));
    }

    public double Opened(double t) => time.At(opened, t);

    public Cumulants At(double t)
    {
        double mean = time.ConvolveAt(renewals, opened, t);
        double second = time.ConvolveAt(variance, opened, t);
        double skew = time.ConvolveAt(third, opened, t);
        foreach (((_, double count), Cumulants own) in starters.Zip(OfStarters(t)))
        {
            mean += count * own.First;
            second += count * own.Second;
            skew += count * own.Third;
        }

        return new Cumulants(mean, second, skew);
    }

    public Cumulants[] OfStarters(double t) => Batch.Map(starters.Length, place => OfStarter(starters[place].Stay, t), FewestShared);

    /// <summary>The starting members of a new or a steady start are all of one kind, whatever age each turns out to have.</summary>
    private static IEnumerable<(Group[]? Holder, double Count)> KindsOfStarters(Plan plan)
    {
        if (plan.Members.Start.Total is null)
        {
            return [(plan.Members.IsSteady ? null : plan.Members.Position(), plan.StartingStock)];
        }

        return plan.Members.Starters(1).Select(group => ((Group[]?)[group with { Count = 1 }], group.Count));
    }

    private Cumulants OfNewPosition(double t) =>
        Cumulants.OfFactorialMoments(time.At(renewals, t), 2 * time.At(pairs, t), 6 * time.At(triples, t));

    /// <summary>After the first exit the position is new, so its count is 1 plus that of a new one.</summary>
    private Cumulants OfStarter(T stay, double t)
    {
        double one = time.ConvolveAt(renewals, stay, t);
        double two = 2 * time.ConvolveAt(pairs, stay, t);
        double three = 6 * time.ConvolveAt(triples, stay, t);
        return Cumulants.OfFactorialMoments(time.At(stay, t) + one, two + 2 * one, three + 3 * two);
    }
}
