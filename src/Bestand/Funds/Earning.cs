namespace Bestand.Funds;

/// <summary>What one year does for a member. With K what has been earned, K′ = K·Growth + Credit at its end.</summary>
/// <param name="Insured">The insured salary.</param>
/// <param name="Credit">What the year adds.</param>
/// <param name="Growth">The factor on what was there.</param>
/// <param name="BasePerEarned">The base for each unit of K′: the final salary, or else 1.</param>
internal readonly record struct EarningYear(double Insured, double Credit, double Growth, double BasePerEarned)
{
    public double AtEnd(double earned) => earned * Growth + Credit;
}

/// <summary>
/// Salaries and what they earn. A salary is level·s(age)·(1 + wage growth)^t, so a member keeps one level for life.
/// </summary>
internal sealed class Earning(PensionPlan plan, Salaries salaries)
{
    private readonly double logWageGrowth = Math.Log(1 + salaries.WageGrowth);
    private readonly double logScaleRate = Math.Log(1 + salaries.ScaleRate);
    private readonly SumOverAges? logIncreases = salaries.Increase is { } rates ? new(rates, Numerics.Special.Log1p) : null;
    private readonly SumOverAges credits = new(plan.Credit, credit => credit);

    /// <summary>Wages at a time, relative to the start.</summary>
    public double Wages(double t) => Math.Exp(logWageGrowth * t);

    /// <summary>The level of a salary that is given in the money of the start.</summary>
    public double LevelOf(double salary, double age) => salary / Scale(age);

    /// <summary>The levels at which the salary of an age meets the deduction and the cap.</summary>
    public IEnumerable<double> Corners(double age) =>
        from bound in new[] { salaries.Deduction, salaries.Cap ?? 0 }
        where bound > 0
        select LevelOf(bound, age);

    /// <summary>In a final-salary plan, each year of service has earned the credit of the age at which it was served.</summary>
    public double EarnedAtStart(FundMember member, double age) =>
        plan.Kind == PlanKind.FinalSalary ? credits.Before(age, member.Service!.Value) : member.Earned!.Value;

    public double Conversion(double age) => plan.ConversionRate?.At(age) ?? 1;

    /// <summary>The year from t on, for a member of this age at its beginning.</summary>
    public EarningYear Year(double level, double age, double t)
    {
        double insured = Insured(level, age, t);
        if (plan.Kind != PlanKind.FinalSalary)
        {
            return new EarningYear(insured, plan.Credit.At(age) * insured, 1 + plan.CreditedInterest, BasePerEarned: 1);
        }

        double sum = insured;
        for (int back = 1; back < plan.FinalYears; back++)
        {
            sum += Insured(level, age - back, t - back);
        }

        return new EarningYear(insured, plan.Credit.At(age), Growth: 1, BasePerEarned: sum / plan.FinalYears);
    }

    private double Scale(double age) => salaries.Scale?.At(age) ?? Math.Exp(logIncreases?.UpTo(age) ?? logScaleRate * age);

    private double Insured(double level, double age, double t)
    {
        double capped = Math.Min(level * Scale(age), salaries.Cap ?? double.PositiveInfinity);
        return Math.Max(0, capped - salaries.Deduction) * Wages(t);
    }
}
