using Bestand.Numerics;
using Bestand.Renewals;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>The spread of the cumulative entrants at any time.</summary>
internal interface ISpread
{
    EntrantSpread At(double t, double mean);
}

/// <summary>Functions of time in one kind of time, with what the cumulants need of them.</summary>
/// <typeparam name="T">Such a function.</typeparam>
internal interface ITimeFunctions<T>
{
    /// <summary>The renewal function of a new position.</summary>
    T Renewals();

    /// <summary>The distribution of the stay of each kind of starting member, and how many there are.</summary>
    IEnumerable<(T Stay, double Count)> Starters();

    /// <summary>The positions opened by each time: the target less the starting members.</summary>
    T Opened();

    double At(T function, double t);

    double ConvolveAt(T function, T measure, double t);

    T Convolve(T function, T measure);

    /// <summary>A function that is smooth wherever <paramref name="like"/> is, and a difference of terms of the given size.</summary>
    T Tabulate(Func<double, double> function, T like, Func<double, double> size);
}

/// <summary>
/// Positions are independent and growth opens new ones at fixed times, so the cumulants of the entrants add:
/// κ(t) = Σ n_a·κ_a(t) + ∫ κ(t − u) dH(u). They come from the factorial moments M_k = k·M_(k−1) * dM.
/// </summary>
internal sealed class EntrantSpreads<T> : ISpread
{
    /// <summary>The rounding of one position's variance, which is a difference of terms of about 1.</summary>
    private const double VarianceRounding = 8 * Instants.Epsilon;

    private readonly ITimeFunctions<T> time;
    private readonly Func<double, double, CountDistribution?> exact;
    private readonly (T Stay, double Count)[] starters;
    private readonly T renewals,
        pairs,
        triples,
        opened,
        variance,
        third;

    public EntrantSpreads(ITimeFunctions<T> time, Func<double, double, CountDistribution?> exact)
    {
        (this.time, this.exact, starters, opened, renewals) = (time, exact, [.. time.Starters()], time.Opened(), time.Renewals());
        pairs = time.Convolve(renewals, renewals);
        triples = time.Convolve(pairs, renewals);
        (double, double) OfNew(double t) => Cumulants(time.At(renewals, t), 2 * time.At(pairs, t), 6 * time.At(triples, t));
        variance = time.Tabulate(t => OfNew(t).Item1, pairs, t => Math.Pow(1 + time.At(renewals, t), 2));
        third = time.Tabulate(t => OfNew(t).Item2, triples, t => Math.Pow(1 + time.At(renewals, t), 3));
    }

    public EntrantSpread At(double t, double mean)
    {
        double second = time.ConvolveAt(variance, opened, t),
            skew = time.ConvolveAt(third, opened, t);
        foreach ((T stay, double count) in starters)
        {
            // After the first exit the position is new, so its count is 1 + that of a new one.
            double one = time.ConvolveAt(renewals, stay, t),
                two = 2 * time.ConvolveAt(pairs, stay, t),
                three = 6 * time.ConvolveAt(triples, stay, t);
            (double ownSecond, double ownThird) = Cumulants(time.At(stay, t) + one, two + 2 * one, three + 3 * two);
            (second, skew) = (second + count * ownSecond, skew + count * ownThird);
        }

        // The square root would turn a variance that is only rounding into eight digits of noise.
        second = second < VarianceRounding * starters.Sum(kind => kind.Count) ? 0 : second;
        double positions = time.At(opened, t);
        CountDistribution? distribution = exact(t, second);
        return new EntrantSpread(
            distribution is null ? positions : Math.Round(positions),
            mean - positions,
            second,
            skew,
            distribution is null ? null : () => distribution
        );
    }

    private static (double Second, double Third) Cumulants(double first, double second, double third) =>
        (second + first - first * first, third + 3 * second + first - 3 * first * (second + first) + 2 * first * first * first);
}

/// <summary>Sets the spreads up for a plan.</summary>
internal static class EntrantSpreads
{
    public static ISpread Of(Plan plan)
    {
        bool whole =
            plan.Target.IsConstant
            && plan.Target.First is >= 1 and <= 1e12
            && plan.Members.Start.Groups.Select(group => group.Count).Append(plan.Target.First).All(count => count == Math.Round(count));
        RenewalCounts? counts = whole ? RenewalCounts.Of(plan.Members.Life, plan.Horizon, plan.Options, plan.Cancellation) : null;
        CountDistribution? Exact(double t, double variance) => variance <= 1e8 ? counts?.At(t, (long)plan.Target.First) : null;
        return plan.Options.Period is { } period
            ? new EntrantSpreads<double[]>(new OnLattice(plan, new Lattice(period, plan.Horizon)), Exact)
            : new EntrantSpreads<Curve>(new OnCurves(plan), Exact);
    }

    /// <summary>The starting members by kind. Those of a new or a steady start are all of one kind, whatever age each turns out to have.</summary>
    private static IEnumerable<(Group[]? Holder, double Count)> Kinds(Plan plan) =>
        plan.Members.Start.Total is null
            ? [(plan.Members.IsSteady ? null : plan.Members.Position(), plan.StartingStock)]
            : plan.Members.Starters(1).Select(group => ((Group[]?)[group with { Count = 1 }], group.Count));

    private static Signal Opened(Plan plan) => Signal.Sum([(plan.Target.AsSignal(), 1), (Signal.Constant(plan.StartingStock), -1)]);

    private sealed class OnCurves(Plan plan) : ITimeFunctions<Curve>
    {
        private const double Tolerance = 1e-13;

        private readonly double end = Balance.Padded(plan.Horizon);

        public Curve Renewals() =>
            ContinuousRenewals.OnePosition(plan.Members, end).Solve(1e-11, plan.Cancellation) is { GaveUp: false } solved
                ? solved.Entrants
                : throw Require.Bad($"The spread of so narrow a life over so long a horizon is too much work. Shorten the horizon.");

        public IEnumerable<(Curve, double)> Starters() =>
            Kinds(plan)
                .Select(kind =>
                    (
                        (
                            kind.Holder is null
                                ? new SteadyStart(plan.Members, plan.Target.LogGrowth).Survivors(end)
                                : Stayers.Of(kind.Holder)
                        )
                            .Present.Fit(end)
                            .Complement(),
                        kind.Count
                    )
                );

        public Curve Opened() => EntrantSpreads.Opened(plan).Fit(end, size: (_, panel) => Math.Max(plan.Unit, plan.Target.At(panel.End)));

        public double At(Curve function, double t) => function.At(t);

        public double ConvolveAt(Curve function, Curve measure, double t) => Convolution.At(function, measure, t);

        public Curve Convolve(Curve function, Curve measure) => Convolution.Of(function, measure, end).Fit(end, Tolerance, prune: true);

        public Curve Tabulate(Func<double, double> function, Curve like, Func<double, double> size) =>
            new Signal((t, fromLeft) => function(fromLeft ? t - 2 * Instants.Snap(t) : t), [.. like.Seams], end).Fit(
                end,
                100 * Tolerance,
                (_, panel) => size(panel.End)
            );
    }

    private sealed class OnLattice(Plan plan, Lattice lattice) : ITimeFunctions<double[]>
    {
        private readonly System.Runtime.CompilerServices.ConditionalWeakTable<double[], double[]> increments = [];

        public double[] Renewals() =>
            Vectors.Cumulative(DiscreteRenewals.FromNew(lattice, lattice.Survival(plan.Members.Entrants), 1e-12, plan.Cancellation));

        public IEnumerable<(double[], double)> Starters() =>
            Kinds(plan)
                .Select(kind =>
                    (
                        DiscreteRenewals.Gone(
                            kind.Holder is null
                                ? lattice.Carry(
                                    plan.Members.Survival(complete: true),
                                    plan.Target.LogGrowth,
                                    lattice.SteadyEntrants(plan.Members, plan.Target.LogGrowth)
                                )
                                : lattice.Survival(kind.Holder),
                            lattice.Count
                        ),
                        kind.Count
                    )
                );

        public double[] Opened() => Tabulate(EntrantSpreads.Opened(plan).At, [], _ => 1);

        public double At(double[] function, double t) => function[lattice.Index(t)];

        public double ConvolveAt(double[] function, double[] measure, double t) =>
            Series.Term(function, Increments(measure), lattice.Index(t));

        public double[] Convolve(double[] function, double[] measure) =>
            Vectors.Cumulative(Series.Multiply(Increments(function), Increments(measure), lattice.Count));

        public double[] Tabulate(Func<double, double> function, double[] like, Func<double, double> size) =>
            [.. Enumerable.Range(0, lattice.Count).Select(k => function(k * lattice.Period))];

        private double[] Increments(double[] totals) => increments.GetValue(totals, key => Vectors.Differences(key));
    }
}
