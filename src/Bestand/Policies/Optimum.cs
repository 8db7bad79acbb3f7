using Bestand.Numerics;

namespace Bestand.Policies;

/// <summary>
/// The lowest of all minima of a cost rate. It looks within every panel of the failures' curve, since between such points the rate has
/// no room to turn, and then finds where the slope changes its sign: a flat minimum has half the digits of that root.
/// </summary>
internal sealed class Optimum
{
    private const int PointsInPanel = 12;

    /// <summary>
    /// A replacement comes by this share before a lump of failures: less than shows in eight digits, and more than rounding.
    /// </summary>
    private const double Forestalling = 1e-10;

    /// <summary>Rates that differ by this share differ by more than their rounding.</summary>
    private const double RateRounding = 1e-12;

    private readonly CostCurve curve;
    private readonly List<(double Time, CostPoint Cost)> grid = [];

    public Optimum(CostCurve curve, CancellationToken cancellation)
    {
        this.curve = curve;
        foreach (double t in Times(curve.Likeliest))
        {
            cancellation.ThrowIfCancellationRequested();
            grid.Add((t, curve.At(t)));
        }

        // The shortest cycles cost without bound, so the rate falls at first.
        (double Time, CostPoint Cost) before = (0, new CostPoint(double.PositiveInfinity, double.NegativeInfinity));
        foreach ((double Time, CostPoint Cost) after in grid)
        {
            if (before.Cost.Slope < 0)
            {
                LookBetween(before, after);
            }

            before = after;
        }

        // A life that ends has nothing beyond its last instant.
        if (before.Cost.Slope < 0 && before.Time >= JustBefore(JustBefore(curve.Likeliest.Limit)))
        {
            Consider(before.Time, before.Cost.Rate);
        }
    }

    /// <summary>The length of the best cycle; null if the rate has no minimum.</summary>
    public double? Time { get; private set; }

    public double Rate { get; private set; } = double.PositiveInfinity;

    /// <summary>Whether the intensity of failures is anywhere higher than before.</summary>
    public bool IntensityRises
    {
        get
        {
            const double Rounding = 1e-7;
            double[] intensities = [.. grid.Select(point => curve.Likeliest.Intensity(point.Time))];
            return intensities.Zip(intensities.Skip(1)).Any(pair => pair.Second > pair.First * (1 + Rounding));
        }
    }

    public static double JustBefore(double t) => t * (1 - Forestalling);

    /// <summary>
    /// The stretch around the best time in which the rate stays below a bound. It has no end if the rate never gets there.
    /// </summary>
    public (double From, double? To) Below(double bound)
    {
        double best = Time!.Value;
        bool IsBelow(double t) => curve.At(t).Rate <= bound;
        int shorter = grid.FindLastIndex(point => point.Time < best && point.Cost.Rate > bound);
        int longer = grid.FindIndex(point => point.Time > best && point.Cost.Rate > bound);
        double from = Instants.Bisect(IsBelow, Math.Min(best, grid[shorter + 1].Time), shorter < 0 ? 0 : grid[shorter].Time);
        if (longer < 0)
        {
            return (from, null);
        }

        double lastBelow = longer == 0 ? best : Math.Max(best, grid[longer - 1].Time);
        return (from, Instants.Bisect(IsBelow, lastBelow, grid[longer].Time));
    }

    private static List<double> Times(Cycle cycle)
    {
        var times = new List<double>();
        foreach (Panel panel in cycle.Shape.Panels)
        {
            double end = Math.Min(panel.End, cycle.End);
            if (panel.Start >= end || !cycle.IsKnownAt(end))
            {
                break;
            }

            for (int i = 1; i < PointsInPanel; i++)
            {
                times.Add(panel.Start + (end - panel.Start) * i / PointsInPanel);
            }

            if (JustBefore(end) > times[^1] && cycle.Shape.JumpAt(end) != 0)
            {
                times.Add(JustBefore(end));
            }

            times.Add(end);
        }

        return times;
    }

    /// <summary>The rate falls at the first point. It turns before the second, or jumps up there, or falls on.</summary>
    private void LookBetween((double Time, CostPoint Cost) before, (double Time, CostPoint Cost) after)
    {
        if (!(after.Cost.Slope < 0))
        {
            double root = Instants.Bisect(t => curve.At(t).Slope < 0, before.Time, after.Time);
            double turn = curve.Likeliest.Shape.Snapped(root, Instants.Snap(root));
            Consider(turn, curve.At(turn).Rate);
        }

        if (after.Cost.Rate > before.Cost.Rate * (1 + RateRounding))
        {
            Consider(before.Time, before.Cost.Rate);
        }
    }

    private void Consider(double t, double rate)
    {
        if (rate < Rate * (1 - RateRounding))
        {
            Time = t;
            Rate = rate;
        }
    }
}
