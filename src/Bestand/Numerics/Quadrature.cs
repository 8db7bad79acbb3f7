namespace Bestand.Numerics;

/// <summary>Integrals and sums of signals over all future time.</summary>
internal static class Quadrature
{
    /// <summary>A negative rate is followed until it has compounded to e^this, just short of overflow.</summary>
    private const double LargestLogGrowth = 680;

    /// <summary>A tail is followed over stretches of up to so many times its scale, by when a power law has shown itself.</summary>
    private const double WidestStretch = 1e100;

    /// <summary>Parts whose ratio is within this of 1 do not shrink, and their sum diverges.</summary>
    private const double RatioRounding = 1e-9;

    /// <summary>So many terms of a sum are added one by one in a fraction of a second.</summary>
    private const double MostDirectTerms = 4e6;

    /// <summary>After so many terms a tail changes so slowly that one correction of Euler and Maclaurin's is enough.</summary>
    private const double FewestDirectTerms = 1e5;

    /// <summary>Halving ends at a trillionth of the interval, where only a jump is left to see.</summary>
    private const int MostHalvings = 40;

    /// <summary>The relative error of each part of an integral: a little above rounding.</summary>
    private const double PartTolerance = 1e-13;

    /// <summary>A part below this share of the total so far need not hold that tolerance of its own size.</summary>
    private const double SmallestPart = 1e-6;

    /// <summary>∫ e^(−rate·u)·signal(from + u) du over [0, ∞); infinity if it diverges.</summary>
    /// <param name="signal">A signal that is not negative and dies away.</param>
    /// <param name="from">Where to start.</param>
    /// <param name="rate">The rate of discount; it may be negative.</param>
    /// <param name="scale">A length over which the signal changes.</param>
    public static double Tail(Signal signal, double from, double rate, double scale)
    {
        double lastBreakpoint = LastBreakpoint(signal);
        double total = 0;
        double lastPart = 0;
        double ratio = 0;
        double start = from;
        double width = rate == 0 ? scale : Math.Min(scale, 1 / Math.Abs(rate));
        while (start < signal.End)
        {
            double stop = Math.Min(start + width, signal.End);
            if (-rate * (stop - from) > LargestLogGrowth || width > WidestStretch * scale)
            {
                // A power law gives each doubling the same share of the one before: a geometric series.
                return ratio < 1 - RatioRounding ? total + lastPart * ratio / (1 - ratio) : double.PositiveInfinity;
            }

            double part = Discounted(signal, from, start, stop, rate, total);
            ratio = part / lastPart;
            lastPart = part;
            total += part;
            if (part <= Doubles.NegligibleTerm * total && start > lastBreakpoint)
            {
                break;
            }

            start += width;
            width = Math.Max(width, start - from);
        }

        return total;
    }

    /// <summary>Σ e^(−rate·k·step)·signal(from + k·step) over k ≥ 0; a long tail by the Euler–Maclaurin formula.</summary>
    public static double TailSum(Signal signal, double from, double rate, double step)
    {
        double Term(double k)
        {
            double value = signal.At(from + k * step);
            return value == 0 ? 0 : value * Math.Exp(-rate * k * step);
        }

        double direct = DirectTerms(signal, from, step);
        double total = 0;
        int count = 0;
        while (count < direct && from + count * step <= signal.End)
        {
            total += Term(count);
            count++;
        }

        if (from + count * step > signal.End || Term(count) == 0)
        {
            return total;
        }

        // Σ f(k) from k = n on is ∫ f from n − ½ on, plus f′(n − ½)/24.
        double middle = (count - 0.5) * step;
        double integral = Math.Exp(-rate * middle) * Tail(signal, from + middle, rate, middle) / step;
        double slope = Term(count) - Term(count - 1);
        return total + integral + slope / 24;
    }

    /// <summary>Gauss's rule on halves, until halving changes the result by less than <paramref name="allowed"/>.</summary>
    public static double Adaptive(Func<double, double, double> rule, double from, double to, double allowed, int depth = MostHalvings)
    {
        double middle = (from + to) / 2;
        double halves = rule(from, middle) + rule(middle, to);
        if (depth == 0 || !(Math.Abs(halves - rule(from, to)) > allowed))
        {
            return halves;
        }

        return Adaptive(rule, from, middle, allowed, depth - 1) + Adaptive(rule, middle, to, allowed, depth - 1);
    }

    private static double LastBreakpoint(Signal signal) => signal.Breaks.Length > 0 ? signal.Breaks[^1] : 0;

    /// <summary>How many terms are added one by one: all if the signal ends soon enough, or else those up to its last breakpoint.</summary>
    private static double DirectTerms(Signal signal, double from, double step)
    {
        if (signal.End - from < MostDirectTerms * step)
        {
            return double.PositiveInfinity;
        }

        return Math.Clamp((LastBreakpoint(signal) - from) / step + 2, FewestDirectTerms, MostDirectTerms);
    }

    /// <summary>The integral from start to stop, discounted to the origin.</summary>
    private static double Discounted(Signal signal, double origin, double start, double stop, double rate, double total)
    {
        double[] inside = Array.FindAll(signal.Breaks, breakpoint => breakpoint > start && breakpoint <= stop);
        double[] breaks = Array.ConvertAll(inside, breakpoint => breakpoint - start);
        double Sample(double u, bool fromLeft)
        {
            // start + u may miss a breakpoint by a rounding, and land on the wrong side of its jump.
            int breakpoint = Array.BinarySearch(breaks, u);
            double t = breakpoint >= 0 ? inside[breakpoint] : start + u;
            return Math.Exp(-rate * (start - origin + u)) * signal.Sample(t, fromLeft);
        }

        // Measured against its own size, so that the ratio of two tiny parts still means something.
        double length = stop - start;
        double size = Math.Max(Math.Abs(Sample(0, false)), SmallestPart * total / length);
        var discounted = new Signal(Sample, breaks, length);
        return discounted.Fit(length, PartTolerance, (curve, panel) => Math.Max(size, CurveFit.MeanSoFar(curve, panel))).Area;
    }
}
