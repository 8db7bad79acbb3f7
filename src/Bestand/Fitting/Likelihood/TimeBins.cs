using System.Runtime.InteropServices;

namespace Bestand.Fitting;

/// <summary>
/// Many weighted times as a few. Within a narrow bin of ln t every law's force is a polynomial to rounding, so its sum over the times
/// equals that over the bin's Chebyshev nodes, with the weights that interpolation gives them.
/// </summary>
/// <param name="scales">Where the exits lie.</param>
/// <param name="narrowing">How many times narrower than usual the bins are.</param>
internal sealed class TimeBins(Scales scales, double narrowing)
{
    public const int Nodes = 10;

    /// <summary>A sum that so few nodes give as well is resolved. One that they do not has a force too steep for the bins.</summary>
    public const int FewerNodes = 8;

    /// <summary>A force that grows by a factor of e^100 over the usual life is still resolved to 1e-8 by bins of this width.</summary>
    private const double WidestBin = 0.025;

    private const double BinsPerSpread = 4;

    /// <summary>Below a quarter of the usual life most forces are tame or negligible, and bins are this much wider.</summary>
    private const int EarlyWidening = 10;

    private static readonly double LogEarly = Math.Log(0.25);

    private readonly double width = Math.Min(WidestBin, scales.Spread / BinsPerSpread) / narrowing;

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

    /// <summary>The times that stand for all, with at most <see cref="Nodes"/> in a bin.</summary>
    public IEnumerable<(double Time, double Weight)> Points(int nodes)
    {
        if (weightAtZero != 0)
        {
            yield return (0, weightAtZero);
        }

        foreach ((long bin, double[] sums) in moments.OrderBy(pair => pair.Key))
        {
            for (int node = 0; node < nodes; node++)
            {
                double angle = Math.PI * (node + 0.5) / nodes;
                double time = Math.Exp(LogEarly + (bin + (1 + Math.Cos(angle)) / 2) * WidthAt(bin));
                yield return (time, NodeWeight(sums, angle, nodes));
            }
        }
    }

    private static double NodeWeight(double[] sums, double angle, int nodes)
    {
        double weight = sums[0];
        for (int k = 1; k < nodes; k++)
        {
            weight += 2 * sums[k] * Math.Cos(k * angle);
        }

        return weight / nodes;
    }

    private double WidthAt(double side) => side < 0 ? EarlyWidening * width : width;
}
