using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>The mean and the variance of a stay.</summary>
internal static class StayMoments
{
    /// <summary>From the fitted survival. Whoever is still there at its end counts as leaving then.</summary>
    public static (double Mean, double Variance) Of(Curve survival)
    {
        double mean = survival.Area;
        double Square(double t) => (t - mean) * (t - mean);

        // ∫ (t − μ)² dF, where dF = −dP.
        double variance = survival.Final * Square(survival.End);
        foreach (Panel panel in survival.Panels)
        {
            variance -= panel.Weigh(Square, panel.Start, panel.End) + survival.JumpAt(panel.End) * Square(panel.End);
        }

        return (mean, Math.Max(0, variance));
    }
}
