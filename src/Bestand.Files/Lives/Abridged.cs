using Bestand.Numerics;

namespace Bestand.Files.Lives;

/// <summary>Single years from groups of ages.</summary>
internal static class Abridged
{
    /// <summary>
    /// At its end the force may differ from the last group's mean by this factor at most, which keeps the cubic monotone.
    /// </summary>
    private const double SteepestEnd = 2;

    /// <summary>With only this share of an open group left, its expectation of life is kept to ten digits.</summary>
    private const double FewLeft = 1e-10;

    /// <summary>An open group that hardly anybody leaves must end all the same.</summary>
    private const int MostOpenYears = 5000;

    /// <summary>
    /// Yearly rates that keep each group's probability. The cumulative force is interpolated by a monotone cubic (Fritsch and
    /// Butland 1984). In a last group that nobody survives, the survivors fall in a straight line.
    /// </summary>
    public static List<double> Expand(int[] widths, double[] groupRates)
    {
        double[] forces = [.. groupRates.TakeWhile(rate => rate < 1).Select((rate, i) => -Special.Log1p(-rate) / widths[i])];
        var rates = new List<double>();
        for (int i = 0; i < forces.Length; i++)
        {
            if (widths[i] == 1)
            {
                rates.Add(groupRates[i]);
                continue;
            }

            var cubic = new Cubic(widths[i], forces[i], ForceAt(i, widths, forces), ForceAt(i + 1, widths, forces));
            rates.AddRange(Enumerable.Range(0, widths[i]).Select(cubic.RateIn));
        }

        if (forces.Length < groupRates.Length)
        {
            for (int yearsLeft = widths[forces.Length]; yearsLeft > 0; yearsLeft--)
            {
                rates.Add(1.0 / yearsLeft);
            }
        }

        return rates;
    }

    /// <summary>Yearly rates between those that are given at some ages only, in a geometric line; in a straight one next to a 0.</summary>
    public static List<double> Interpolate(int[] widths, double[] sampled)
    {
        var rates = new List<double>();
        for (int i = 0; i + 1 < sampled.Length; i++)
        {
            double from = sampled[i];
            double to = sampled[i + 1];
            for (int year = 0; year < widths[i]; year++)
            {
                rates.Add(from * to > 0 ? from * Math.Pow(to / from, (double)year / widths[i]) : from + (to - from) * year / widths[i]);
            }
        }

        rates.Add(sampled[^1]);
        return rates;
    }

    /// <summary>Yearly rates that each hold throughout a group.</summary>
    public static List<double> Repeat(int[] widths, double[] rates) =>
        [.. rates.SelectMany((rate, i) => Enumerable.Repeat(rate, widths[i]))];

    /// <summary>An open last group at one yearly rate, until so few are left that it can be closed.</summary>
    public static IEnumerable<double> OpenGroup(double rate) => Enumerable.Repeat(rate, OpenYears(rate)).Append(1);

    /// <summary>For how many years an open group goes on at a yearly rate.</summary>
    public static int OpenYears(double rate)
    {
        if (rate >= 1)
        {
            return 0;
        }

        return rate > 0 ? (int)Math.Min(MostOpenYears, Math.Ceiling(Math.Log(FewLeft) / Special.Log1p(-rate))) : MostOpenYears;
    }

    /// <summary>The force where a group begins: between two groups, a weighted harmonic mean of their mean forces.</summary>
    private static double ForceAt(int group, int[] widths, double[] forces)
    {
        if (group == 0)
        {
            return forces[0];
        }

        if (group == forces.Length)
        {
            return ForceAtEnd(forces);
        }

        double before = forces[group - 1];
        double after = forces[group];
        if (before * after == 0)
        {
            return 0;
        }

        double weightBefore = widths[group - 1] + 2 * widths[group];
        double weightAfter = 2 * widths[group - 1] + widths[group];
        return (weightBefore + weightAfter) / (weightBefore / before + weightAfter / after);
    }

    /// <summary>The growth between the last two groups goes on for half a group.</summary>
    private static double ForceAtEnd(double[] forces)
    {
        bool showsGrowth = forces.Length > 1 && forces[^2] > 0;
        double growth = showsGrowth ? Math.Sqrt(forces[^1] / forces[^2]) : 1;
        return forces[^1] * Math.Clamp(growth, 1 / SteepestEnd, SteepestEnd);
    }

    /// <summary>The cumulative force within a group, from its mean force and the forces at its ends.</summary>
    private sealed record Cubic(int Width, double Mean, double Start, double End)
    {
        public double RateIn(int year) => Math.Max(0, -Special.Expm1(At((double)year / Width) - At((year + 1.0) / Width)));

        /// <summary>Hermite's form, at the share u of the group.</summary>
        private double At(double u) => Width * u * (Mean * u * (3 - 2 * u) + (1 - u) * (Start * (1 - u) - End * u));
    }
}
