namespace Bestand.Numerics;

/// <summary>Arithmetic on times and ages that keeps equal instants equal: 65 − 64.7 is 0.3, and so is 3 × 0.1.</summary>
internal static class Instants
{
    public const double Epsilon = 2.220446049250313e-16;

    /// <summary>Times closer to <paramref name="t"/> than this are the same instant.</summary>
    public static double Snap(double t) => 4e-15 * t;

    /// <summary>The time from one age to another, without the rounding noise of their size.</summary>
    public static double Between(double from, double to) => from == 0 ? to : Tidy(to - from, Math.Max(Math.Abs(from), Math.Abs(to)));

    /// <summary>The short decimal that <paramref name="value"/> stands for, if it is within rounding of one.</summary>
    public static double Tidy(double value, double size)
    {
        if (value == Math.Floor(value) || !(size < 1e12))
        {
            return value;
        }

        double rounded = Math.Round(value, Math.Clamp(12 - (int)Math.Ceiling(Math.Log10(size)), 0, 15));
        return Math.Abs(rounded - value) <= 2 * Epsilon * size ? rounded : value;
    }

    /// <summary>The number of whole periods up to and including <paramref name="t"/>.</summary>
    public static int Periods(double t, double period) => (int)Math.Floor(t / period * (1 + 1e-14) + 1e-9);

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
                sorted[count++] = t;
            }
        }

        return sorted.GetRange(0, count).ToArray();
    }

    /// <summary>The index of the last of the sorted times that is at most <paramref name="t"/>; −1 if there is none.</summary>
    public static int Floor(ReadOnlySpan<double> sorted, double t)
    {
        int low = 0;
        for (int high = sorted.Length; low < high;)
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

    /// <summary>Where <paramref name="holds"/> turns false between a time where it holds and one where it does not.</summary>
    public static double Bisect(Func<double, bool> holds, double inside, double outside, int halvings = 200)
    {
        for (int i = 0; i < halvings; i++)
        {
            double middle = inside + (outside - inside) / 2;
            if (middle == inside || middle == outside)
            {
                break;
            }

            (inside, outside) = holds(middle) ? (middle, outside) : (inside, middle);
        }

        return outside;
    }
}
