using Bestand.Numerics;
using Bestand.Renewals;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>Functions of continuous time.</summary>
internal sealed class FunctionsOnCurves(Plan plan) : ITimeFunctions<Curve>
{
    /// <summary>A digit more than the default, since the cumulants are differences of powers of the renewal function.</summary>
    private const double RenewalTolerance = 1e-11;

    private readonly double end = Balance.Padded(plan.Horizon);

    public Curve Renewals()
    {
        Inflow solved = ContinuousRenewals.OnePosition(plan.Members, end).Solve(RenewalTolerance, CancellationToken.None);
        return solved.GaveUp
            ? throw Require.Bad(
                "too-much-work",
                "The spread of so narrow a life over so long a horizon is too much work. Shorten the horizon."
            )
            : solved.Entrants;
    }

    public Curve Stay(Group[]? holder)
    {
        Stayers stayers = holder is null ? new SteadyStart(plan.Members, plan.Target.LogGrowth).Survivors(end) : Stayers.Of(holder);
        return stayers.Present.Fit(end).Complement();
    }

    public Curve Opened(Signal positions) => positions.Fit(end, size: (_, panel) => Math.Max(plan.Unit, plan.Target.At(panel.End)));

    public double At(Curve function, double t) => function.At(t);

    public double ConvolveAt(Curve function, Curve measure, double t) => Convolution.At(function, measure, t);

    public Curve Convolve(Curve function, Curve measure) =>
        Convolution.Of(function, measure, end).Fit(end, ContinuousPopulation.DerivedTolerance, prune: true);

    public Curve Tabulate(Func<double, double> function, Curve like, Func<double, double> size)
    {
        double Sample(double t, bool fromLeft) => function(fromLeft ? t - 2 * Instants.Snap(t) : t);
        return new Signal(Sample, [.. like.Breaks], end).Fit(end, RenewalTolerance, (_, panel) => size(panel.End));
    }
}
