using System.Runtime.InteropServices;

namespace Bestand.Numerics;

/// <summary>Arithmetic on times and ages that keeps equal instants equal: 65 − 64.7 is 0.3, and so is 3 × 0.1.</summary>
internal static class Instants
{
    /// <summary>The gap between 1 and the next double.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    /// <summary>The rounding that a time gathers on its way from the user's text through a few sums, relative to it.</summary>
    private const double TimeRounding = 4e-15;

    /// <summary>The rounding of an age that was reached period by period, relative to it.</summary>
    private const double AgeRounding = 1e-11;

    /// <summary>The part of a period by which a time may fall short of its end, as 0.3333333333 does of a third.</summary>
    private const double PeriodRounding = 1e-9;

    /// <summary>The most digits of a decimal that somebody is taken to have typed.</summary>
    private const int TypedDigits = 12;

    /// <summary>The largest denominator of a fraction that somebody is taken to have typed. It allows the hours of a year.</summary>
    private const double TypedDenominator = 10_000;

    /// <summary>Below this size doubles hold whole numbers exactly, with digits to spare.</summary>
    private const double ExactWholeNumbers = 1e15;

    /// <summary>More halvings than it takes to close any bracket that is not next to 0.</summary>
    private const int MostHalvings = 200;

    /// <summary>Times closer to <paramref name="t"/> than this are the same instant.</summary>
    public static double Snap(double t) => TimeRounding * t;

    /// <summary>Ages closer to this one, which was reached period by period, are the same age.</summary>
    public static double SnapOfAge(double age) => AgeRounding * Math.Abs(age);

    /// <summary>Whether an age, or a time, is at or past a mark, but for its rounding.</summary>
    public static bool HasReached(double age, double mark) => age >= mark || mark - age <= SnapOfAge(age);

    /// <summary>The last whole age that has been reached.</summary>
    public static int WholeYears(double age) => (int)Math.Floor(age + AgeRounding * Math.Max(1, Math.Abs(age)));

    /// <summary>The index of the last of the sorted marks that an age has reached; −1 if there is none.</summary>
    public static int LastReached(ReadOnlySpan<double> marks, double age) => Floor(marks, age + SnapOfAge(age));

    /// <summary>The time from one age to another, without the rounding noise of their size.</summary>
    public static double Between(double from, double to) => from == 0 ? to : Tidy(to - from, Math.Max(Math.Abs(from), Math.Abs(to)));

    /// <summary>The age that is reached after a time, without the rounding noise of the sum.</summary>
    public static double After(double age, double time) => age == 0 ? time : Tidy(age + time, Math.Abs(age) + Math.Abs(time));

    /// <summary>The short decimal or simple fraction that a value stands for, if it is within rounding of one.</summary>
    /// <param name="value">The result of a sum, a difference or a product.</param>
    /// <param name="size">The size of the numbers that it came from, which sets the rounding.</param>
    public static double Tidy(double value, double size)
    {
        if (!double.IsFinite(value) || value == 0 || (double.IsInteger(value) && size < ExactWholeNumbers))
        {
            return value;
        }

        double rounding = 2 * Epsilon * size;
        double shortened = WithDecimals(value, TypedDigits - (int)Math.Ceiling(Math.Log10(size)));
        return Math.Abs(shortened - value) <= rounding ? shortened : AsFraction(value, rounding);
    }

    /// <summary>The number of whole periods up to and including <paramref name="t"/>.</summary>
    public static int Periods(double t, double period)
    {
        double periods = t / period;
        return (int)Math.Floor(periods + Snap(periods) + PeriodRounding);
    }

    /// <summary>Sorted positive times below infinity, each instant once.</summary>
    public static double[] Distinct(IEnumerable<double> times)
    {
        var sorted = new List<double>(times);
        sorted.Sort();
        int count = 0;
        for (int i = 0; i < sorted.Count; i++)
        {
            double t = sorted[i];
            if (t > 0 && double.IsFinite(t) && (count == 0 || t - sorted[count - 1] > Snap(t)))
            {
                sorted[count] = t;
                count++;
            }
        }

        return [.. CollectionsMarshal.AsSpan(sorted)[..count]];
    }

    /// <summary>The index of the last of the sorted times that is at most <paramref name="t"/>; −1 if there is none.</summary>
    public static int Floor(ReadOnlySpan<double> sorted, double t)
    {
        int low = 0;
        int high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) >> 1;
            if (sorted[middle] <= t)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low - 1;
    }

    /// <summary>The one of the sorted breaks that is within <paramref name="snap"/> of t, or else t.</summary>
    public static double Snapped(ReadOnlySpan<double> breaks, double t, double snap)
    {
        int index = Floor(breaks, t + snap);
        return index >= 0 && breaks[index] >= t - snap ? breaks[index] : t;
    }

    /// <summary>Where <paramref name="holds"/> turns false between a time where it holds and one where it does not.</summary>
    public static double Bisect(Func<double, bool> holds, double inside, double outside, int halvings = MostHalvings)
    {
        for (int i = 0; i < halvings; i++)
        {
            double middle = inside + (outside - inside) / 2;
            if (middle == inside || middle == outside)
            {
                break;
            }

            if (holds(middle))
            {
                inside = middle;
            }
            else
            {
                outside = middle;
            }
        }

        return outside;
    }

    /// <summary>Rounds to any number of decimals, a negative one too. Powers of ten are exact only from 1 up, so those are used.</summary>
    private static double WithDecimals(double value, int decimals)
    {
        double power = double.Exp10(Math.Abs(decimals));
        return decimals >= 0 ? Math.Round(value * power) / power : Math.Round(value / power) * power;
    }

    /// <summary>The first convergent of the value's continued fraction that is within the rounding, or else the value.</summary>
    private static double AsFraction(double value, double rounding)
    {
        double rest = Math.Abs(value);
        double denominator = 1;
        double previous = 0;
        while (denominator <= TypedDenominator)
        {
            double fraction = Math.Round(value * denominator) / denominator;
            if (Math.Abs(fraction - value) <= rounding)
            {
                return fraction;
            }

            rest = 1 / (rest - Math.Floor(rest));
            (denominator, previous) = (Math.Floor(rest) * denominator + previous, denominator);
        }

        return value;
    }
}
