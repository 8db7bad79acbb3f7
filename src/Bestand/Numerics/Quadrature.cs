namespace Bestand.Numerics;

/// <summary>Integrals and sums of signals over all future time.</summary>
internal static class Quadrature
{
    /// <summary>∫ e^(−rate·u)·signal(from + u) du over [0, ∞); infinity if it diverges.</summary>
    /// <param name="signal">A signal that is not negative and dies away.</param>
    /// <param name="from">Where to start.</param>
    /// <param name="rate">The rate of discount; it may be negative.</param>
    /// <param name="scale">A length over which the signal changes.</param>
    public static double Tail(Signal signal, double from, double rate, double scale)
    {
        double total = 0,
            last = 0,
            ratio = 0,
            lastSeam = signal.Seams.Length > 0 ? signal.Seams[^1] : 0;
        double width = rate == 0 ? scale : Math.Min(scale, 1 / Math.Abs(rate));
        for (double start = from; start < signal.End; start += width, width = Math.Max(width, start - from))
        {
            double stop = Math.Min(start + width, signal.End);
            if (-rate * (stop - from) > 680 || width > 1e100 * scale)
            {
                // A power law gives each doubling the same share of the one before: a geometric series.
                return ratio < 1 - 1e-9 ? total + last * ratio / (1 - ratio) : double.PositiveInfinity;
            }

            double part = Discounted(signal, from, start, stop, rate, total);
            (ratio, last) = (part / last, part);
            total += part;
            if (part <= 1e-18 * total && start > lastSeam)
            {
                break;
            }
        }

        return total;
    }

    /// <summary>Σ e^(−rate·k·step)·signal(from + k·step) over k ≥ 0; a long tail by the Euler–Maclaurin formula.</summary>
    public static double TailSum(Signal signal, double from, double rate, double step)
    {
        double Term(double k) => signal.At(from + k * step) is var value && value == 0 ? 0 : value * Math.Exp(-rate * k * step);
        double lastSeam = signal.Seams.Length > 0 ? signal.Seams[^1] : 0,
            total = 0;
        double direct = signal.End - from < 4e6 * step ? double.PositiveInfinity : Math.Clamp((lastSeam - from) / step + 2, 1e5, 4e6);
        int count = 0;
        for (; count < direct && from + count * step <= signal.End; count++)
        {
            total += Term(count);
        }

        double middle = (count - 0.5) * step;
        return from + count * step > signal.End || Term(count) == 0
            ? total
            : total + Math.Exp(-rate * middle) * Tail(signal, from + middle, rate, middle) / step + (Term(count) - Term(count - 1)) / 24;
    }

    /// <summary>Gauss's rule on halves, until halving changes the result by less than <paramref name="allowed"/>.</summary>
    public static double Adaptive(Func<double, double, double> rule, double from, double to, double allowed, int depth = 40)
    {
        double middle = (from + to) / 2,
            halves = rule(from, middle) + rule(middle, to);
        return depth == 0 || !(Math.Abs(halves - rule(from, to)) > allowed)
            ? halves
            : Adaptive(rule, from, middle, allowed, depth - 1) + Adaptive(rule, middle, to, allowed, depth - 1);
    }

    private static double Discounted(Signal signal, double origin, double start, double stop, double rate, double total)
    {
        double[] inside = Array.FindAll(signal.Seams, seam => seam > start && seam <= stop),
            seams = Array.ConvertAll(inside, seam => seam - start);
        double Sample(double u, bool fromLeft) =>
            Math.Exp(-rate * (start - origin + u))
            * signal.Sample(Array.BinarySearch(seams, u) is >= 0 and var i ? inside[i] : start + u, fromLeft);

        // Measured against its own size, so that the ratio of two tiny parts still means something.
        double size = Math.Max(Math.Abs(Sample(0, false)), 1e-6 * total / (stop - start));
        return new Signal(Sample, seams, stop - start)
            .Fit(stop - start, 1e-13, (curve, panel) => Math.Max(size, (curve.Area + Math.Abs(panel.Area)) / panel.End))
            .Area;
    }
}
