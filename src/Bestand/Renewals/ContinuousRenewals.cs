using Bestand.Counts;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Renewals;

/// <summary>M is the cumulative entrants that keep a stock of 1.</summary>
internal sealed class ContinuousRenewals : IRenewals
{
    /// <summary>The march gives up early, since the counts can take over.</summary>
    private const double MarchEffort = 0.3;

    /// <summary>After so many stays, the second moment has lost six digits to the square of the mean.</summary>
    private const double StaysBeforeAsymptote = 1000;

    /// <summary>The relative rounding of a distribution's mean.</summary>
    private const double MeanRounding = 8 * Instants.Epsilon;

    private readonly Inflow own;
    private readonly Lazy<Inflow> fromNew;
    private readonly double tolerance;

    /// <summary>
    /// A life so narrow that its wave outlasts the march leaves few counts in doubt at any time, so their distribution is cheap.
    /// </summary>
    private readonly Lazy<ContinuousCounts> counts;

    public ContinuousRenewals(Membership members, double horizon, double tolerance, CancellationToken cancellation)
    {
        this.tolerance = tolerance;
        Stayers? first = members.Start == Start.New ? null : Stayers.OfPosition(members, Balance.Padded(horizon));
        Balance balance = OnePosition(members, horizon) with { Starters = first, Effort = MarchEffort };
        own = balance.Solve(tolerance, cancellation);

        // The token is for this constructor only: what is solved later must not fail because it was cancelled since.
        Inflow SolveFromNew() => first is null ? own : (balance with { Starters = null }).Solve(tolerance, CancellationToken.None);
        fromNew = new(SolveFromNew, LazyThreadSafetyMode.PublicationOnly);
        counts = new(() => new ContinuousCounts(members, horizon, tolerance, CancellationToken.None));
    }

    public static Balance OnePosition(Membership members, double horizon) =>
        new(Stayers.Of(members.Entrants), null, Signal.Constant(1), _ => 0, horizon);

    public double Expected(double t) => IsPast(own, t) ? Distribution(t).Mean : own.Entrants.At(t);

    public void Expected(ReadOnlySpan<double> times, Span<double> values)
    {
        own.Entrants.At(times, values);
        if (!own.GaveUp)
        {
            return;
        }

        for (int i = 0; i < times.Length; i++)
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
        double until = t > StaysBeforeAsymptote * own.Life.Area ? Math.Min(t, own.Settled + fromNew.Value.Settled) : t;
        double mean = own.Entrants.At(until);
        double variance = 2 * Convolution.At(fromNew.Value.Entrants, own.Entrants, until) - mean * (mean - 1);
        return until < t ? variance + (t - until) * VarianceGrowth(own.Life) : variance;
    }

    public double Error(double t)
    {
        if (!IsPast(own, t))
        {
            return own.Error(t);
        }

        CountDistribution count = Distribution(t);
        return count.Error * (count.Highest - count.Lowest + 1) + MeanRounding * count.Mean;
    }

    /// <summary>σ²/μ³.</summary>
    private static double VarianceGrowth(Curve life)
    {
        (double mean, double variance) = StayMoments.Of(life);
        return variance / (mean * mean * mean);
    }

    /// <summary>Whether the march had given up by t, so that the counts must answer.</summary>
    private bool IsPast(Inflow inflow, double t) => inflow.GaveUp && inflow.Error(t) > Math.Max(1, tolerance * inflow.Entrants.At(t));

    private CountDistribution Distribution(double t) => new([(counts.Value.OfPosition(t), 1)]);
}
