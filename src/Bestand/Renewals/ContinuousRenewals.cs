using Bestand.Counts;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Renewals;

/// <summary>M is the cumulative entrants that keep a stock of 1.</summary>
internal sealed class ContinuousRenewals : IRenewals
{
    private readonly Inflow own;
    private readonly Lazy<Inflow> fromNew;
    private readonly double tolerance;

    /// <summary>A life so narrow that its wave outlasts the march leaves few counts in doubt at any time, so their distribution is cheap.</summary>
    private readonly Lazy<ContinuousCounts> counts;

    public ContinuousRenewals(Membership members, double horizon, double tolerance, CancellationToken cancellation)
    {
        this.tolerance = tolerance;
        Stayers? first = members.Start == Start.New ? null : Stayers.OfPosition(members, Balance.Padded(horizon));
        Balance balance = OnePosition(members, horizon) with { Starters = first, Effort = 0.3 };
        own = balance.Solve(tolerance, cancellation);
        fromNew = new(
            () => first is null ? own : (balance with { Starters = null }).Solve(tolerance, cancellation),
            LazyThreadSafetyMode.PublicationOnly
        );
        counts = new(() => new ContinuousCounts(members, horizon, tolerance, cancellation));
    }

    public static Balance OnePosition(Membership members, double horizon) =>
        new(Stayers.Of(members.Entrants), null, Signal.Constant(1), _ => 0, horizon);

    public double Expected(double t) => IsPast(own, t) ? Distribution(t).Mean : own.Entrants.At(t);

    public void Expected(ReadOnlySpan<double> times, Span<double> values)
    {
        own.Entrants.At(times, values);
        for (int i = 0; own.GaveUp && i < times.Length; i++)
        {
            values[i] = Expected(times[i]);
        }
    }

    public double Rate(double t) => IsPast(own, t) ? counts.Value.Rate(t) : own.Rate(t);

    public double Variance(double t)
    {
        if (IsPast(own, t) || IsPast(fromNew.Value, t))
        {
            return Distribution(t).Variance;
        }

        // E N(N − 1) = 2·∫ M_new(t − s) dM(s). That cancels against M², so far out the variance follows its asymptote instead.
        double until = t > 1000 * own.Life.Area ? Math.Min(t, own.Settled + fromNew.Value.Settled) : t,
            mean = own.Entrants.At(until);
        double variance = 2 * Convolution.At(fromNew.Value.Entrants, own.Entrants, until) - mean * (mean - 1);
        return until < t ? variance + (t - until) * VarianceGrowth(own.Life) : variance;
    }

    public double Error(double t) =>
        IsPast(own, t) && Distribution(t) is var count
            ? count.Error * (count.Highest - count.Lowest + 1) + 8 * Instants.Epsilon * count.Mean
            : own.Error(t);

    /// <summary>σ²/μ³.</summary>
    private static double VarianceGrowth(Curve life)
    {
        (double mean, double variance) = StayMoments.Of(life);
        return variance / (mean * mean * mean);
    }

    private bool IsPast(Inflow inflow, double t) => inflow.GaveUp && inflow.Error(t) > Math.Max(1, tolerance * inflow.Entrants.At(t));

    private CountDistribution Distribution(double t) => new([(counts.Value.OfPosition(t), 1)]);
}
