namespace Bestand.Policies;

/// <summary>Solves block replacement over ever longer horizons, until no later interval can be the best.</summary>
/// <param name="life">The life of a new unit.</param>
/// <param name="costs">The costs.</param>
/// <param name="curveUpTo">The cost rates up to a horizon.</param>
/// <param name="agePolicyPays">Whether age replacement beats running to failure. If it does not, no other plan does.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class BlockSearch(
    Lifetime life,
    ReplacementCosts costs,
    Func<double, CostCurve> curveUpTo,
    Func<bool> agePolicyPays,
    CancellationToken cancellation
)
{
    /// <summary>The renewals' wave is at its deepest within the first mean lives.</summary>
    private const double MeanLives = 8;

    /// <summary>Where most units fail early, the mean holds many renewals, and a short horizon may settle the matter.</summary>
    private const double FirstMedians = 16;

    /// <summary>Where most units fail early, the few that last make the wave. It is followed until this share of them is left.</summary>
    private const double LastShare = 1e-4;

    /// <summary>The search ends after so many lives of those that last, wherever the best lies.</summary>
    private const double MostLongLives = 64;

    private const double Growth = 4;

    public (CostCurve Curve, Optimum Optimum) Run()
    {
        double longLife = Math.Min(life.TimeUntil(Math.Log(LastShare)), Require.LongestHorizon);
        double longest = MostLongLives * longLife;
        double wave = Math.Min(Math.Max(MeanLives * life.Mean, 2 * longLife), longest);
        double horizon = Math.Min(MeanLives * life.Mean, FirstMedians * life.Median);
        var couldPay = new Lazy<bool>(agePolicyPays);
        while (true)
        {
            CostCurve curve = curveUpTo(horizon);
            var optimum = new Optimum(curve, cancellation);
            bool liesLate = optimum.Time > horizon / 2;
            double wanted = liesLate ? longest : wave;
            if (horizon >= wanted || NoLaterIsBetter(curve, horizon, optimum.Rate) || !couldPay.Value)
            {
                return (curve, optimum);
            }

            horizon = Math.Min(Growth * horizon, wanted);
        }
    }

    /// <summary>
    /// A planned replacement forestalls at most one failure, so an interval T saves at most (failure − planned)·e^(−δT) / a(T), with a the
    /// annuity. That rules out long intervals. The failures up to the horizon, spread over a(T), rule out the shorter ones.
    /// </summary>
    private bool NoLaterIsBetter(CostCurve curve, double horizon, double bestRate)
    {
        double withoutPlan = curve.Average(cycle => cycle.RateWithoutPlan);
        double toBeat = Math.Min(bestRate, withoutPlan * (1 - Replacement.LeastSaving));
        double gain = costs.Failure - costs.Planned;
        if (gain <= 0)
        {
            return true;
        }

        // Since e^(−δT) = 1 − δ·a(T), the first bound is one on the annuity.
        double largestAnnuity = gain / (withoutPlan - toBeat + costs.ForceOfInterest * gain);
        double failures = costs.Failure * curve.Average(cycle => cycle.DiscountedFailures(horizon));
        return largestAnnuity <= curve.Likeliest.Annuity(horizon) || failures >= toBeat * largestAnnuity;
    }
}
