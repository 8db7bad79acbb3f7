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
    /// <summary>How far curves reach past the horizon, as a share of it.</summary>
    private const double PaddingShare = 1.0 / 128;

    /// <summary>How far they reach past a horizon of 0, which gives no scale.</summary>
    private const double PaddingOfZero = 1e-3;

    /// <summary>The panels' errors add up, so each starts with the tolerance over this.</summary>
    private const double PanelMargin = 25;

    /// <summary>A panel's tolerance below this would be rounding.</summary>
    private const double TightestPanel = 4e-15;

    /// <summary>Above this tolerance, a panel's last terms no longer tell its error.</summary>
    private const double LoosestPanel = 1e-8;

    /// <summary>The life and the target are fitted so many times closer than a panel, so that their errors count for little.</summary>
    private const double FitMargin = 8;

    /// <summary>A fit's tolerance below this would be rounding.</summary>
    private const double TightestFit = 1e-15;

    /// <summary>A march that missed the tolerance is repeated so many times tighter than seems needed, so that once is enough.</summary>
    private const double RetryMargin = 4;

    public Surplus Surplus { get; init; } = Surplus.Allow;

    /// <summary>The share of the march's work limit that may be spent.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>Curves reach a little past the horizon, so that limits from the right exist there.</summary>
    public static double Padded(double horizon) => horizon > 0 ? horizon * (1 + PaddingShare) : PaddingOfZero;

    /// <summary>Marches to the horizon, and again with tighter panels until the error bound holds the tolerance or cannot.</summary>
    public Inflow Solve(double tolerance, CancellationToken cancellation)
    {
        double panelTolerance = Math.Clamp(tolerance / PanelMargin, TightestPanel, LoosestPanel);
        while (true)
        {
            Inflow inflow = March(panelTolerance, cancellation);
            double excess = inflow.WorstRelativeError() / tolerance;
            if (excess <= 1 || panelTolerance <= TightestPanel || inflow.GaveUp)
            {
                return inflow;
            }

            panelTolerance = Math.Max(TightestPanel, panelTolerance / (RetryMargin * excess));
        }
    }

    /// <summary>The linear equation: entry never pauses, and nobody is removed.</summary>
    private static void MarchWithoutPauses(BalanceMarch march, CancellationToken cancellation)
    {
        const double Unthinned = 1;
        while (!march.Done)
        {
            cancellation.ThrowIfCancellationRequested();
            march.Jump(march.DueJump(Unthinned), Unthinned);
            march.Commit(march.NextPanel(Unthinned), Unthinned);
        }
    }

    private Inflow March(double panelTolerance, CancellationToken cancellation)
    {
        double end = Padded(Horizon);
        double fitTolerance = Math.Max(panelTolerance / FitMargin, TightestFit);
        Curve life = Entrant.Present.FitKernel(end, fitTolerance);
        Curve target = Target.Fit(end, fitTolerance);
        Curve survivors = Starters?.Summed ?? Starters?.Present.Fit(end, fitTolerance) ?? life;
        var march = new BalanceMarch(life, target, survivors, end, panelTolerance, Effort);
        if (Surplus == Surplus.Allow)
        {
            MarchWithoutPauses(march, cancellation);
            return new Inflow(this, life, march, pauses: []);
        }

        IReadOnlyList<Pause> pauses = PausingEntry.Run(march, Surplus, cancellation);
        return new Inflow(this, life, march, pauses);
    }
}
