using Bestand.Renewals;
using Bestand.Solver;

namespace Bestand;

/// <summary>
/// The number of renewals of one position up to each time: its expectation M(t), rate and variance.
/// Counts include what happens at t itself. A solution is immutable and can be shared between threads.
/// </summary>
public sealed class RenewalFunction
{
    private readonly IRenewals solution;

    private RenewalFunction(IRenewals solution, double horizon)
    {
        this.solution = solution;
        Horizon = horizon;
    }

    /// <summary>The last time that can be asked for.</summary>
    public double Horizon { get; }

    /// <summary>Solves the renewal equation up to a horizon. Members given by age count as one position that is any of them.</summary>
    /// <param name="life">The life of each holder of the position.</param>
    /// <param name="horizon">The last time of interest, in the life's unit.</param>
    /// <param name="options">The start, the kind of time and the tolerance.</param>
    /// <param name="cancellation">Stops this call only. The solution does not keep it, and answers even if it is cancelled later.</param>
    public static RenewalFunction Of(
        Lifetime life,
        double horizon,
        RenewalOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options = RenewalOptions.ForLikeLives(options);
        Require.Within(horizon, 0, Require.LongestHorizon);
        var members = new Membership(life, options);
        IRenewals solution = options.Period is { } period
            ? new DiscreteRenewals(members, new Lattice(period, horizon), options.Tolerance, cancellation)
            : new ContinuousRenewals(members, horizon, options.Tolerance, cancellation);
        return new RenewalFunction(solution, horizon);
    }

    /// <summary>M(t), the expected number of renewals up to t.</summary>
    public double Expected(double t) => Math.Max(0, solution.Expected(Require.Within(t, 0, Horizon)));

    /// <summary>M(t) at many times, several times faster than one by one when the times are sorted.</summary>
    public double[] Expected(ReadOnlySpan<double> times)
    {
        foreach (double t in times)
        {
            Require.Within(t, 0, Horizon);
        }

        var values = new double[times.Length];
        solution.Expected(times, values);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Math.Max(0, values[i]);
        }

        return values;
    }

    /// <summary>
    /// The renewals per unit of time just after t, lumps left out; it may be infinite.
    /// In discrete time, the renewals at the last point up to t over the period.
    /// </summary>
    public double Rate(double t) => Math.Max(0, solution.Rate(Require.Within(t, 0, Horizon)));

    /// <summary>The variance of the number of renewals up to t, from its second factorial moment.</summary>
    public double Variance(double t) => Math.Max(0, solution.Variance(Require.Within(t, 0, Horizon)));

    /// <summary>
    /// An upper estimate of the absolute error of <see cref="Expected(double)"/>. It exceeds the tolerance if that was out of reach.
    /// </summary>
    public double Error(double t) => solution.Error(Require.Within(t, 0, Horizon));
}
