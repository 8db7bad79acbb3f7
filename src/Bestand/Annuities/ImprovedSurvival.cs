using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// Survival to each payment date under a mortality that improves year by year from the valuation on, as a fund's does: in year n it is
/// S(n + s) = S(n)·(1 − factor·(1 − p(x + n, s))). A year of certain death stays as it is.
/// </summary>
/// <param name="life">The life before improvement.</param>
/// <param name="factors">The factor by the age at a year's beginning, and by the year.</param>
/// <param name="frequency">The dates a year.</param>
/// <param name="mostDates">How many dates are wanted at most.</param>
internal sealed class ImprovedSurvival(Lifetime life, Func<double, double, double> factors, int frequency, int mostDates)
{
    private const double OldestAge = 250;

    /// <summary>A narrower part of a year gets no piece of its own.</summary>
    private const double NearEdge = 1e-3;

    private static readonly double Negligible = Math.Exp(Lifetime.LogNegligible);

    /// <summary>The probabilities to be alive at each date from a first one on, for somebody of this age at that date.</summary>
    public double[] From(double age, int firstDate)
    {
        // The year began before the first date, as far as the life goes back.
        int earlier = Math.Min(firstDate % frequency, Instants.Periods(age - life.EntryAge, 1.0 / frequency));
        int datesInYear = frequency - firstDate % frequency + earlier;
        double ageInYear = Math.Max(life.EntryAge, age - (double)earlier / frequency);
        List<double> survival = [1];
        for (int year = firstDate / frequency; survival[^1] > Negligible && survival.Count - earlier < mostDates; year++)
        {
            AddYear(survival, ageInYear, year, datesInYear);
            ageInYear += (double)datesInYear / frequency;
            datesInYear = frequency;
        }

        double[] dates = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(survival)[earlier..].ToArray();
        System.Numerics.Tensors.TensorPrimitives.Divide(dates, dates[0] > 0 ? dates[0] : 1, dates);
        return dates;
    }

    /// <summary>
    /// The parts of a year of age at which survival is not smooth in the age; null if they are not known. Under a table they are where a
    /// date meets a birthday. A law jumps where a year's rate rounds to 1, which then no longer improves.
    /// </summary>
    public double[]? Edges()
    {
        if (life.Breaks().Length > 0)
        {
            bool goesByBirthdays = Array.TrueForAll(life.Breaks(), breakpoint => double.IsInteger(life.EntryAge + breakpoint));
            return goesByBirthdays ? [.. Enumerable.Range(0, frequency + 1).Select(date => (double)date / frequency)] : null;
        }

        bool Improves(double since) => 1 - Math.Exp(life.LogSurvival(since, 1)) < 1;
        double part = Improves(OldestAge) ? 0 : (life.EntryAge + Instants.Bisect(Improves, 0, OldestAge)) % 1;
        return part > NearEdge && part < 1 - NearEdge ? [0, part, 1] : [0, 1];
    }

    private void AddYear(List<double> survival, double age, int year, int dates)
    {
        Span<double> within = stackalloc double[dates + 1];
        double since = age - life.EntryAge;
        life.SurvivalSteps(since, 1.0 / frequency, within);
        for (int k = dates; k > 0 && Instants.HasReached(age + (double)k / frequency, life.EntryAge + life.Limit); k--)
        {
            within[k] = 0;
        }

        double dies = 1 - within[^1];
        double factor = dies < 1 ? Math.Min(factors(age, year), 1 / dies) : 1;
        double present = survival[^1];
        for (int k = 1; k <= dates; k++)
        {
            double share = 1 - factor * (1 - within[k]);
            within[k] = share > 0 ? present * share : 0;
        }

        survival.AddRange(within[1..]);
    }
}
