using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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

    private const int AtOnce = 256;
    private const int RecentBins = 256;

    private static readonly double LogEarly = Math.Log(0.25);

    private readonly double width = Math.Min(WidestBin, scales.Spread / BinsPerSpread) / narrowing;

    /// <summary>For each bin, Σ weight·T_k(place in the bin). Bins count up from the early time, and the wide ones down.</summary>
    private readonly Dictionary<long, double[]> moments = [];

    /// <summary>The bins that were last met, by their lowest bits. A look here is much quicker than one in the dictionary.</summary>
    private readonly (long Bin, double[]? Sums)[] recent = new (long, double[]?)[RecentBins];

    // Times wait here, so that their logarithms are taken a vector at a time.
    private readonly double[] times = new double[AtOnce];
    private readonly double[] weights = new double[AtOnce];
    private int waiting;

    private double weightAtZero;

    /// <summary>Adds a time in the scales' unit.</summary>
    public void Add(double time, double weight)
    {
        if (time == 0)
        {
            weightAtZero += weight;
            return;
        }

        times[waiting] = time;
        weights[waiting] = weight;
        if (++waiting == AtOnce)
        {
            Flush();
        }
    }

    /// <summary>Takes over the times of other bins on the same scales.</summary>
    public void Absorb(TimeBins other)
    {
        other.Flush();
        weightAtZero += other.weightAtZero;
        foreach ((long bin, double[] sums) in other.moments)
        {
            Numerics.Vectors.AddScaled(sums, 1, MomentsOf(bin));
        }
    }

    /// <summary>The times that stand for all, with at most <see cref="Nodes"/> in a bin.</summary>
    public IEnumerable<(double Time, double Weight)> Points(int nodes)
    {
        Flush();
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

    private void Flush()
    {
        Span<double> logs = times.AsSpan(0, waiting);
        TensorPrimitives.Log(logs, logs);
        double perWidth = 1 / width;
        for (int i = 0; i < logs.Length; i++)
        {
            double distance = (logs[i] - LogEarly) * perWidth;
            double place = Math.Max(distance, distance * (1.0 / EarlyWidening));
            double bin = Math.Floor(place);
            AddMoments(2 * (place - bin) - 1, weights[i], MomentsOf(double.ConvertToIntegerNative<long>(bin)));
        }

        waiting = 0;
    }

    /// <summary>Adds weight·T_k(x) to each sum, two at a time, by T_(k+2) = 2·T_2·T_k − T_(k−2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMoments(double x, double weight, double[] sums)
    {
        double second = 2 * x * x - 1;
        Vector128<double> before = Vector128.Create(second, x) * weight;
        Vector128<double> current = Vector128.Create(1, x) * weight;
        foreach (ref Vector128<double> pair in MemoryMarshal.Cast<double, Vector128<double>>(sums.AsSpan()))
        {
            pair += current;
            (before, current) = (current, current * (2 * second) - before);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double[] MomentsOf(long bin)
    {
        ref (long Bin, double[]? Sums) last = ref recent[bin & (RecentBins - 1)];
        if (last.Bin != bin || last.Sums is null)
        {
            last = (bin, CollectionsMarshal.GetValueRefOrAddDefault(moments, bin, out _) ??= new double[Nodes]);
        }

        return last.Sums!;
    }

    private double WidthAt(double side) => side < 0 ? EarlyWidening * width : width;
}
