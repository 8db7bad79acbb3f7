using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>A stock to be kept up in continuous time, scaled so that it starts at about 1.</summary>
/// <param name="Entrant">One entrant.</param>
/// <param name="Starters">The starting members; null if they are one entrant.</param>
/// <param name="Target">The stock wanted.</param>
/// <param name="TargetSlope">Its slope just after a time.</param>
/// <param name="Horizon">The last time of interest.</param>
internal sealed record Balance(Stayers Entrant, Stayers? Starters, Signal Target, Func<double, double> TargetSlope, double Horizon)
{
    public Surplus Surplus { get; init; } = Surplus.Allow;

    /// <summary>The share of the march's work limit that may be spent.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>Curves reach a little past the horizon, so that limits from the right exist there.</summary>
    public static double Padded(double horizon) => horizon > 0 ? horizon * (1 + 1.0 / 128) : 1e-3;

    public Inflow Solve(double tolerance, CancellationToken cancellation)
    {
        const double Floor = 4e-15;
        double end = Padded(Horizon),
            local = Math.Clamp(tolerance / 25, Floor, 1e-8);
        while (true)
        {
            double fit = Math.Max(local / 8, 1e-15);
            Curve life = Entrant.Present.FitKernel(end, fit),
                target = Target.Fit(end, fit);
            var march = new BalanceMarch(life, target, Starters?.Present.Fit(end, fit) ?? life, end, local, Effort);
            Pauses? pauses = Surplus == Surplus.Allow ? null : new Pauses(march, target, Surplus);
            while (!march.Done)
            {
                cancellation.ThrowIfCancellationRequested();
                if (pauses is null)
                {
                    march.Jump(march.DueJump());
                    march.Commit(march.Next());
                }
                else
                {
                    pauses.Advance();
                }
            }

            var inflow = new Inflow(this, life, march, pauses);
            double excess = inflow.WorstRelativeError() / tolerance;
            if (excess <= 1 || local <= Floor || march.GaveUp)
            {
                return inflow;
            }

            local = Math.Max(Floor, local / (4 * excess));
        }
    }
}
