using System.Runtime.InteropServices;

namespace Bestand.Fitting;

/// <summary>
/// Many weighted times as a few. Within a narrow bin of ln t every law's force is a polynomial to rounding, so its sum over the times
/// equals that over the bin's Chebyshev nodes, with the weights that interpolation gives them.
/// </summary>
internal sealed class TimeBins(Scales scales)
{
    private const int Nodes = 10;

    /// <summary>A force that grows by a factor of e^100 over the usual life is still resolved to 1e-8 by bins of this width.</summary>
    private const double WidestBin = 0.025;

    private const double BinsPerSpread = 4;

    /// <summary>Below a quarter of the usual life every force is tame or negligible, and bins are this much wider.</summary>
    private const int EarlyWidening = 10;

    private static readonly double LogEarly = Math.Log(0.25);

    private readonly double width = Math.Min(WidestBin, scales.Spread / BinsPerSpread);

    /// <summary>For each bin, Σ weight·T_k(place in the bin). Bins count up from the early time, and the wide ones down.</summary>
    private readonly Dictionary<long, double[]> moments = [];

    private double weightAtZero;

    /// <summary>Adds a time in the scales' unit.</summary>
    public void Add(double time, double weight)
    {
        if (time == 0)
        {
            weightAtZero += weight;
            return;
        }

        double distance = Math.Log(time) - LogEarly;
        double place = distance / WidthAt(distance);
        double bin = Math.Floor(place);
        double x = 2 * (place - bin) - 1;
        double[] sums = CollectionsMarshal.GetValueRefOrAddDefault(moments, (long)bin, out _) ??= new double[Nodes];
        double current = weight;
        double next = weight * x;
        for (int k = 0; k < sums.Length; k++)
        {
            sums[k] += current;
            (current, next) = (next, 2 * x * next - current);
        }
    }

    public IEnumerable<(double Time, double Weight)> Points()
    {
        if (weightAtZero != 0)
        {
            yield return (0, weightAtZero);
        }

        foreach ((long bin, double[] sums) in moments.OrderBy(pair => pair.Key))
        {
            for (int node = 0; node < Nodes; node++)
            {
                double angle = Math.PI * (node + 0.5) / Nodes;
                double time = Math.Exp(LogEarly + (bin + (1 + Math.Cos(angle)) / 2) * WidthAt(bin));
                yield return (time, NodeWeight(sums, angle));
            }
        }
    }

    private static double NodeWeight(double[] sums, double angle)
    {
        double weight = sums[0];
        for (int k = 1; k < Nodes; k++)
        {
            weight += 2 * sums[k] * Math.Cos(k * angle);
        }

        return weight / Nodes;
    }

    private double WidthAt(double side) => side < 0 ? EarlyWidening * width : width;
}
