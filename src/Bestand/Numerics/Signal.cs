namespace Bestand.Numerics;

/// <summary>A value at time t, or its limit from the left.</summary>
internal delegate double Sampler(double t, bool fromLeft);

/// <summary>A function of time that can be evaluated anywhere, with what a fit must know of it.</summary>
/// <param name="Sample">The function.</param>
/// <param name="Seams">The sorted times where it may not be smooth.</param>
/// <param name="End">The time from which it is constant.</param>
internal sealed record Signal(Sampler Sample, double[] Seams, double End)
{
    public static readonly Signal Zero = Constant(0);

    public static Signal Constant(double value) => new((_, _) => value, [], 0);

    /// <summary>A function that is continuous from the right and puts its jumps exactly on the seams.</summary>
    public static Signal Of(Func<double, double> function, double[] seams, double end) =>
        new((t, fromLeft) => function(fromLeft ? Math.BitDecrement(t) : t), seams, end);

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

        var seams = new List<double>();
        double end = 0;
        foreach ((Signal signal, _) in all)
        {
            seams.AddRange(signal.Seams);
            end = Math.Max(end, signal.End);
        }

        return new Signal(Sample, Instants.Distinct(seams), end);
    }

    public double At(double t) => Sample(Snapped(t), false);

    /// <summary>The seam within <paramref name="snap"/> of t, or else t.</summary>
    public double Snapped(double t, double snap) => Instants.Snapped(Seams, t, snap);

    private double Snapped(double t) => Snapped(t, Instants.Snap(t));
}
