using Bestand.Numerics;

namespace Bestand;

/// <summary>Arithmetic on one year of a table: its dependent probabilities, one for each cause.</summary>
internal static class TableYear
{
    /// <summary>Probabilities that were meant to add up to 1 may miss it by the rounding of their sum.</summary>
    private const double SumRounding = 1e-14;

    /// <summary>Probabilities that were written with twelve digits may pass 1 by this much.</summary>
    private const double WrittenRounding = 1e-12;

    /// <summary>Probabilities that were printed with four decimals, and meant to add up to 1, may miss it by this much.</summary>
    private const double PrintedRounding = 5e-4;

    /// <summary>Refuses years that hold no probabilities.</summary>
    public static void Check(int firstAge, IReadOnlyList<string> causes, double[][] years, bool dependent)
    {
        if (years.Length == 0)
        {
            throw Require.Bad("bad-life-table", "A table needs a rate for at least one age.");
        }

        foreach ((int index, double[] year) in years.Index())
        {
            int age = firstAge + index;
            int wrong = Array.FindIndex(year, rate => rate is not (>= 0 and <= 1));
            if (wrong >= 0)
            {
                throw Require.Bad(
                    "bad-life-table",
                    $"At age {age} the probability of {causes[wrong]} is {year[wrong]}; it must be between 0 and 1."
                );
            }

            if (dependent && year.Sum() > 1 + WrittenRounding)
            {
                throw Require.Bad("bad-life-table", $"At age {age} the probabilities add up to {year.Sum():G12}, which is more than 1.");
            }
        }
    }

    /// <summary>The probability to leave by any cause; within rounding of 1 it is 1.</summary>
    public static double Total(double[] year)
    {
        double sum = 0;
        foreach (double rate in year)
        {
            sum += rate;
        }

        return year.Length > 1 && sum > 1 - SumRounding ? 1 : sum;
    }

    /// <summary>
    /// Whether everybody leaves in this year and most by this cause, as by a compulsory retirement in a table's last row.
    /// </summary>
    public static bool IsSweptBy(double[] year, int cause) => year.Length > 1 && Total(year) >= 1 - PrintedRounding && year[cause] > 0.5;

    /// <summary>The year with its probabilities multiplied. A total of 1 stays, and none passes 1.</summary>
    public static double[] Loaded(double[] year, double loading)
    {
        double total = Total(year);
        if (total == 1)
        {
            return year;
        }

        return loading * total > 1 ? Array.ConvertAll(year, rate => rate / total) : Array.ConvertAll(year, rate => rate * loading);
    }

    /// <summary>
    /// The year after one force is multiplied; by 0, the cause is left out. The forces stand in the ratio of the probabilities.
    /// </summary>
    public static double[] WithForceScaled(double[] year, int cause, double factor)
    {
        if (IsSweptBy(year, cause))
        {
            return factor > 0 ? year : WithoutSweeper(year, cause);
        }

        double[] shares = [.. year.Select((rate, j) => j == cause ? rate * factor : rate).Where((_, j) => factor > 0 || j != cause)];
        double sum = shares.Sum();
        if (sum == 0)
        {
            return shares;
        }

        double total = -Special.Expm1(Special.Log1p(-Total(year)) * sum / Total(year));
        return Array.ConvertAll(shares, share => total * (share / sum));
    }

    /// <summary>A year in which everybody leaves, in the proportions of the last year that had exits.</summary>
    public static double[] Closing(double[][] years)
    {
        double[] last = Array.FindLast(years, year => Total(year) > 0) ?? [.. years[0].Select((_, j) => j == 0 ? 1.0 : 0)];
        return Array.ConvertAll(last, rate => rate / Total(last));
    }

    /// <summary>
    /// Where everybody leaves, the forces are infinite and their ratio would let the other causes take everybody. Those who left by
    /// the dropped cause are instead taken to have been exposed to the others for half the year: w / (1 − w_dropped/2).
    /// </summary>
    private static double[] WithoutSweeper(double[] year, int cause)
    {
        double exposed = 1 - year[cause] / 2;
        return [.. year.Where((_, j) => j != cause).Select(rate => rate / exposed)];
    }
}
