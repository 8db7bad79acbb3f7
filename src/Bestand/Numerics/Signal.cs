namespace Bestand.Numerics;

/// <summary>A value at time t, or its limit from the left.</summary>
internal delegate double Sampler(double t, bool fromLeft);

/// <summary>A function of time that can be evaluated anywhere, with what a fit must know of it.</summary>
/// <param name="Sample">The function.</param>
/// <param name="Breaks">The sorted times where it may not be smooth.</param>
/// <param name="End">The time from which it is constant.</param>
internal sealed record Signal(Sampler Sample, double[] Breaks, double End)
{
    public static readonly Signal Zero = Constant(0);

    public static Signal Constant(double value) => new((_, _) => value, [], 0);

    /// <summary>A function that is continuous from the right and puts its jumps exactly on the breakpoints.</summary>
    public static Signal Of(Func<double, double> function, double[] breaks, double end) =>
        new((t, fromLeft) => function(fromLeft ? Math.BitDecrement(t) : t), breaks, end);

    public static Signal Sum(IEnumerable<(Signal Signal, double Weight)> terms)
    {
        (Signal Signal, double Weight)[] all = [.. terms];
        if (all is [(Signal only, 1)])
        {
            return only;
        }

        double Sample(double t, bool fromLeft)
        {
            double sum = 0;
            foreach ((Signal signal, double weight) in all)
            {
                sum += weight * signal.Sample(signal.Snapped(t), fromLeft);
            }

            return sum;
        }

        var breaks = new List<double>();
        double end = 0;
        foreach ((Signal signal, _) in all)
        {
            breaks.AddRange(signal.Breaks);
            end = Math.Max(end, signal.End);
        }

        return new Signal(Sample, Instants.Distinct(breaks), end);
    }

    /// <summary>Its rises in so many stretches with equally many of its breakpoints before a time. They add up to it.</summary>
    public Signal[] InStretches(int count, double end)
    {
        int breaks = Instants.Floor(Breaks, end);
        Signal Stretch(int place)
        {
            (int first, int last) = (breaks * place / count, breaks * (place + 1) / count);
            double from = place == 0 ? double.NegativeInfinity : Breaks[first];
            double to = place == count - 1 ? End : Breaks[last];
            double before = place == 0 ? 0 : Sample(from, false);
            double Rise(double t, bool fromLeft) => t <= from ? 0 : Sample(Math.Min(t, to), fromLeft && t <= to) - before;
            return new Signal(Rise, place == count - 1 ? Breaks[first..] : Breaks[first..(last + 1)], to);
        }

        return count == 1 ? [this] : [.. Enumerable.Range(0, count).Select(Stretch)];
    }

    public double At(double t) => Sample(Snapped(t), false);

    /// <summary>The breakpoint within <paramref name="snap"/> of t, or else t.</summary>
    public double Snapped(double t, double snap) => Instants.Snapped(Breaks, t, snap);

    private double Snapped(double t) => Snapped(t, Instants.Snap(t));
}
