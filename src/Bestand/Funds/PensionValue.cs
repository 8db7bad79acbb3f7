using Bestand.Numerics;

namespace Bestand.Funds;

/// <summary>
/// The present value of a pension that is 1 a year now, with all its rises and what it leaves to a spouse:
/// a(x, t) = Σ v^(k/m)·(1 − q·k/m)/m + v·(1 + increase)·((1 − q)·a(x + 1, t + 1) + q·left(x, t)).
/// </summary>
/// <param name="kind">The pensioner's mortality, the rise and the spouse.</param>
/// <param name="group">The plan and the basis.</param>
/// <param name="paidFrom">The age from which it is paid.</param>
internal sealed class PensionValue(PensionKind kind, FundGroup group, double paidFrom)
{
    /// <summary>The sum ends where a year weighs this little.</summary>
    private const double Negligible = 1e-22;

    /// <summary>The values of later years are kept too, as long as the end of the sum is negligible for them as well.</summary>
    private const double LeastKept = 1e-6;

    private const int MostYears = 10_000;

    private readonly Dictionary<(double Age, int Year), double> known = [];
    private readonly Discounting discounting = new(group.Basis);
    private readonly bool timeCounts = group.Improvement is not null || group.Basis.MortalityFactor != 1 || group.Basis.SpotRates.Count > 0;

    /// <summary>A year's instalments are worth OfAll − q·OfDying, and what follows it is worth Onward times its value then.</summary>
    private readonly Dictionary<int, (double OfAll, double OfDying, double Onward)> factorsByYear = [];

    public PensionKind Kind => kind;

    public bool IsPaidAt(double age) => Instants.HasReached(age, paidFrom);

    public double Mortality(double age, int t) => kind.Schedule.Mortality(age, t);

    public double At(double age, int t) => known.TryGetValue(KeyOf(age, t), out double value) ? value : Sum(age, t);

    private (double OfAll, double OfDying, double Onward) FactorsOf(int t)
    {
        int year = discounting.IsLevel ? 0 : t;
        if (!factorsByYear.TryGetValue(year, out (double, double, double) factors))
        {
            factors = (Instalments(year, part => 1), Instalments(year, part => part), (1 + kind.Increase) / discounting.Growth(year));
            factorsByYear[year] = factors;
        }

        return factors;
    }

    private double Instalments(int t, Func<double, double> weight)
    {
        int count = group.Plan.Frequency;
        IEnumerable<double> parts = Enumerable.Range(0, count).Select(k => (double)k / count);
        return parts.Sum(part => weight(part) * discounting.Over(t, part)) / count;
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
            double onward = FactorsOf(t + years.Count).Onward;
            years.Add((dies, weight));
            weight *= (1 - dies) * onward;
        }

        for (int k = years.Count - 1; k >= 0; k--)
        {
            double dies = years[k].Dies;
            (double ofAll, double ofDying, double onward) = FactorsOf(t + k);
            double paid = IsPaidAt(age + k) ? ofAll - dies * ofDying : 0;
            double left = dies > 0 ? dies * kind.LeftToSpouse(age + k, t + k) : 0;
            value = paid + onward * ((1 - dies) * value + left);
            if (years[k].Weight >= LeastKept)
            {
                known[KeyOf(age + k, t + k)] = value;
            }
        }

        return value;
    }
}
