using Bestand.Numerics;

namespace Bestand.Projections;

/// <summary>
/// The error of a projection's money. Counts are right to a share of the largest stock, so amounts that rise while the
/// stock shrinks magnify what error there is.
/// </summary>
internal static class MoneyError
{
    private const int Stretches = 32;

    /// <summary>The rounding of a count that no equation was solved for, per member.</summary>
    private const double CountRounding = 16 * Instants.Epsilon;

    /// <summary>The largest error of a total that is weighted by e^(rate·t), relative to the weighted stock or entrants so far.</summary>
    public static double Of(Plan plan, IPopulation population, double rate)
    {
        double worst = 0;
        double weightedEntrants = 0;
        double reference = plan.Unit;
        double before = IPopulation.BeforeStart;
        for (int k = 0; k <= Stretches; k++)
        {
            double t = Math.Min(plan.Horizon, plan.Horizon * k / Stretches);
            double weight = Math.Exp(rate * t);
            double present = Math.Abs(population.Members(t)) + plan.Followers.Sum(stock => Math.Abs(population.Present(stock, t)));
            weightedEntrants += Math.Exp(rate * (Math.Max(0, before) + t) / 2) * Math.Abs(population.Entrants(before, t));
            reference = Math.Max(reference, Math.Max(weight * present, weightedEntrants));
            if (present > 0)
            {
                worst = Math.Max(worst, weight * Math.Max(population.Error(t), CountRounding * plan.Unit) / reference);
            }

            before = t;
        }

        return worst;
    }
}
