using Bestand.Numerics;

namespace Bestand.Cohorts;

/// <summary>A life that only death ends, and in which only the age counts, so that one schedule serves every cohort.</summary>
internal sealed class ScheduleByAge(Lifetime life, double period, YearlyFactors? improvement) : ExitSchedule
{
    public override double Leave(int periods, double age, double t, Span<double> leaving)
    {
        leaving[0] = Mortality(age, t);
        return 1 - leaving[0];
    }

    public double Mortality(double age, double t)
    {
        if (Instants.HasReached(age + period, life.EntryAge + life.Limit))
        {
            return 1;
        }

        double since = Math.Max(0, Instants.Between(life.EntryAge, age));
        double dies = -Special.Expm1(life.LogSurvival(since, period));
        if (!(dies < 1))
        {
            return 1;
        }

        if (improvement is null || t < 0 || life.IsYearOfCertainDeath(since))
        {
            return dies;
        }

        double earlier = Math.Min(since, improvement.PeriodsIntoYear(t) * period);
        double factor = improvement.At(age - earlier, t);
        double present = Math.Exp(life.LogSurvival(since - earlier, earlier));
        return Math.Min(1, dies * factor * YearlyFactors.Exposed(present, 1 - present, factor));
    }
}
