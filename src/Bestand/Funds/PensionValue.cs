using Bestand.Cohorts;
using Bestand.Numerics;

namespace Bestand.Funds;

/// <summary>
/// The present value of a pension that is 1 a year now, with all its rises and what it leaves to a spouse:
/// a(x, t) = Σ v^(k/m)·(1 − q·k/m)/m + v·(1 + increase)·((1 − q)·a(x + 1, t + 1) + q·left(x, t)).
/// </summary>
/// <param name="schedule">The pensioner's mortality.</param>
/// <param name="group">The plan and the basis.</param>
/// <param name="paidFrom">The age from which it is paid.</param>
/// <param name="leftOnDeath">By age and year, the value at the year's end of what a death in it leaves, for each unit of pension.</param>
internal sealed class PensionValue(ScheduleByAge schedule, FundGroup group, double paidFrom, Func<double, int, double> leftOnDeath)
{
    /// <summary>The sum ends where a year weighs this little.</summary>
    private const double Negligible = 1e-22;

    /// <summary>The values of later years are kept too, as long as the end of the sum is negligible for them as well.</summary>
    private const double LeastKept = 1e-6;

    private const int MostYears = 10_000;

    private readonly Dictionary<(double Age, int Year), double> known = [];
    private readonly double risenAndDiscounted = (1 + group.Plan.PensionIncrease) / (1 + group.Basis.Interest);
    private readonly bool timeCounts = group.Improvement is not null || group.Basis.MortalityFactor != 1;

    // A year's instalments are worth ofAll − q·ofDying.
    private readonly double ofAll = Instalments(group, part => 1);
    private readonly double ofDying = Instalments(group, part => part);

    public bool IsPaidAt(double age) => Instants.HasReached(age, paidFrom);

    public double Mortality(double age, int t) => schedule.Mortality(age, t);

    public double At(double age, int t) => known.TryGetValue(KeyOf(age, t), out double value) ? value : Sum(age, t);

    private static double Instalments(FundGroup group, Func<double, double> weight)
    {
        int count = group.Plan.Frequency;
        IEnumerable<double> parts = Enumerable.Range(0, count).Select(k => (double)k / count);
        return parts.Sum(part => weight(part) * Math.Pow(1 + group.Basis.Interest, -part)) / count;
    }

    private (double, int) KeyOf(double age, int t) => (age, timeCounts ? t : 0);

    /// <summary>Goes ahead to a year that is known or negligible, and adds up on the way back.</summary>
    private double Sum(double age, int t)
    {
        var years = new List<(double Dies, double Weight)>();
        double value = 0;
        double weight = 1;
        while (weight > Negligible && !known.TryGetValue(KeyOf(age + years.Count, t + years.Count), out value))
        {
            if (years.Count == MostYears)
            {
                throw Require.Bad("bad-fund", "A pension has no finite value: it rises faster than interest and mortality wear it down.");
            }

            double dies = Mortality(age + years.Count, t + years.Count);
            years.Add((dies, weight));
            weight *= (1 - dies) * risenAndDiscounted;
        }

        for (int k = years.Count - 1; k >= 0; k--)
        {
            double dies = years[k].Dies;
            double paid = IsPaidAt(age + k) ? ofAll - dies * ofDying : 0;
            double left = dies > 0 ? dies * leftOnDeath(age + k, t + k) : 0;
            value = paid + risenAndDiscounted * ((1 - dies) * value + left);
            if (years[k].Weight >= LeastKept)
            {
                known[KeyOf(age + k, t + k)] = value;
            }
        }

        return value;
    }
}
