namespace Bestand.Policies;

/// <summary>Periodic replacement with minimal repair: failures come at the unit's own force, so G is the integrated force −ln S.</summary>
internal sealed class RepairCycle : Cycle
{
    /// <summary>After repairs that cost so many planned replacements, one of those saves nothing that shows.</summary>
    private const double MostRepairs = 1e10;

    /// <summary>A force has shown its limit after so many median lives, and after their square.</summary>
    private const double FarOut = 1e40;

    /// <summary>Mean forces far out that agree to this share are one limit.</summary>
    private const double SameLimit = 1e-9;

    public RepairCycle(Lifetime life, ReplacementCosts costs)
        : base(life, costs)
    {
        double repairs = MostRepairs * (costs.Failure > 0 ? Math.Max(1, costs.Planned / costs.Failure) : 1);
        double worn = Math.Min(life.TimeUntil(-repairs), Optimum.JustBefore(life.Limit));
        FitFailures(Math.Min(Math.Min(worn, FarOut * Median), Discounted));
    }

    public override double RateWithoutPlan
    {
        get
        {
            if (Life.Limit <= Discounted && double.IsFinite(Life.Limit))
            {
                return double.PositiveInfinity;
            }

            if (Costs.Failure == 0)
            {
                return 0;
            }

            return Delta > 0 ? At(End).Rate : Costs.Failure * LimitOfForce();
        }
    }

    public override double Failures(double t) => -LogSurvival(t);

    public override double Intensity(double t) => Life.Force(t);

    private double LimitOfForce()
    {
        double far = Failures(FarOut * Median) / (FarOut * Median);
        double farther = Failures(FarOut * FarOut * Median) / (FarOut * FarOut * Median);
        if (farther < far * (1 - SameLimit))
        {
            return 0;
        }

        return farther <= far * (1 + SameLimit) ? farther : double.PositiveInfinity;
    }
}
