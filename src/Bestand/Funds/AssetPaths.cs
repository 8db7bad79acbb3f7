using Bestand.Funds;
using Bestand.Numerics;
using MathNet.Numerics.Distributions;

namespace Bestand;

/// <summary>The distribution of the funding ratio at one time.</summary>
/// <param name="Underfunded">The probability that the assets are less than the liability.</param>
/// <param name="Quantiles">The funding ratio at each of the levels asked for; null if there is no liability.</param>
public sealed record FundingRisk(double Underfunded, IReadOnlyList<double?> Quantiles);

/// <summary>
/// Paths of the assets under lognormal returns. Each year they are sorted, and meet the returns in the order of a Fibonacci lattice with
/// a seeded shift (Array-RQMC). Neighbours so get returns from all over the distribution, and the error
/// is far below that of as many independent paths.
/// </summary>
internal sealed class AssetPaths(double atStart)
{
    // Two Fibonacci numbers that follow each other. The count is prime, or the lattice's points would line up along a sum of two returns.
    private const int Count = 28_657;
    private const int Stride = 17_711;

    private const int Seed = 1937;

    /// <summary>The standard normal distribution as equally likely points.</summary>
    private static readonly double[] Normals = [.. Enumerable.Range(0, Count).Select(i => Normal.InvCDF(0, 1, (i + 0.5) / Count))];

    private readonly double[] sorted = [.. Enumerable.Repeat(atStart, Count)];
    private readonly double[] extra = new double[Count];
    private readonly Random shifts = new(Seed);
    private readonly BucketSort sorter = new(Count);

    // By the place in the lattice, the growth in a year and in a month, as long as their distribution stays the same.
    private readonly double[] growths = new double[Count];
    private readonly double[] monthlyGrowths = new double[Count];
    private (double Mean, double Deviation)? distribution;

    /// <summary>Lets the extra contributions answer each path's assets at the beginning of a year.</summary>
    public void PayExtra(FinanceSheet finances, FundYear year, int t)
    {
        finances.AskExtra(year, t, sorted, extra);
        Vectors.AddScaled(extra, 1, sorted);
    }

    /// <summary>Takes every path through a year whose growth factor has this mean and this standard deviation.</summary>
    public void Grow(FundYear year, double mean, double deviation)
    {
        Draw(mean, deviation);
        int place = shifts.Next(Count);
        foreach (ref double assets in sorted.AsSpan())
        {
            assets = assets * growths[place] + year.NetFlowAtEnd(growths[place], monthlyGrowths[place]);
            place = (place + Stride) % Count;
        }

        sorter.Sort(sorted, extra);
    }

    public FundingRisk Against(double liability, double[] levels)
    {
        // A fund at exactly 100 % is not underfunded by the rounding of its sums.
        const double Rounding = 1e-12;
        int underfunded = Instants.Floor(sorted, Math.BitDecrement(liability * (1 - Rounding))) + 1;
        double?[] ratios = Array.ConvertAll(levels, level => liability > 0 ? Quantile(level) / liability : (double?)null);
        return new FundingRisk((double)underfunded / Count, ratios.AsReadOnly());
    }

    private void Draw(double mean, double deviation)
    {
        if (distribution == (mean, deviation))
        {
            return;
        }

        distribution = (mean, deviation);
        double logVariance = Special.Log1p(deviation * deviation / (mean * mean));
        for (int place = 0; place < Count; place++)
        {
            growths[place] = mean * Math.Exp(Math.Sqrt(logVariance) * Normals[place] - logVariance / 2);
            monthlyGrowths[place] = FundYear.Monthly(growths[place]);
        }
    }

    private double Quantile(double level)
    {
        double place = Math.Clamp(level * Count - 0.5, 0, Count - 1);
        int below = Math.Min((int)place, Count - 2);
        return sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
    }
}
