using Bestand.Counts;
using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// The distribution of a number of renewals at one time. For a fleet, moments come without building the distribution of the sum.
/// </summary>
public sealed class CountDistribution
{
    /// <summary>A wider distribution has millions of counts, too many to convolve or to list.</summary>
    private const double WidestSd = 1e5;

    /// <summary>Higher powers of a count soon leave the range of numbers.</summary>
    private const int HighestOrder = 100;

    /// <summary>That of the kurtosis.</summary>
    private const int UsualOrder = 4;

    /// <summary>A variance within so many times the error of the probabilities may be that error alone.</summary>
    private const double CertainMargin = 100;

    /// <summary>No larger error counts for that, or probabilities rounded to a few decimals would all seem certain.</summary>
    private const double LargestErrorOfCertain = 1e-10;

    /// <summary>A level that is met exactly must not be missed by a rounding of this relative size.</summary>
    private const double LevelRounding = 1e-13;

    /// <summary>An error above this comes from Spring's rounding, whose totals are shown as they are, even above 1.</summary>
    private const double ErrorOfRounded = 1e-9;

    private readonly (PositionCounts Counts, long Copies)[] fleet = [];

    /// <summary>The distributions of which this is the average; empty if it is that of one fleet.</summary>
    private readonly (CountDistribution Count, double Weight)[] mixture = [];

    private readonly Lazy<(Masses Masses, double[] Cumulative)> total;

    /// <summary>The cumulants up to <see cref="UsualOrder"/>, once they have been asked for.</summary>
    private double[]? usual;

    internal CountDistribution((PositionCounts Counts, long Copies)[] fleet, CancellationToken cancellation = default)
    {
        this.fleet = fleet;
        total = new(() => Summed(cancellation), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The distribution if one of some others holds, each with a probability.</summary>
    internal CountDistribution((CountDistribution Count, double Weight)[] mixture, CancellationToken cancellation = default)
    {
        this.mixture = mixture;
        total = new(() => Summed(cancellation), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The smallest count whose probability is not negligible.</summary>
    public long Lowest => total.Value.Masses.First;

    /// <summary>The largest count whose probability is not negligible.</summary>
    public long Highest => total.Value.Masses.Last;

    /// <summary>An upper estimate of the absolute error of a probability, per position.</summary>
    public double Error => IsMixture ? mixture.Sum(part => part.Weight * part.Count.Error) : fleet.Max(part => part.Counts.Error);

    /// <summary>The expected number.</summary>
    public double Mean => Cumulant(1);

    /// <summary>The variance.</summary>
    public double Variance => Cumulant(2);

    /// <summary>The skewness; null if the number is certain to within the error.</summary>
    public double? Skewness => IsCertain ? null : Cumulant(3) / Math.Pow(Variance, 1.5);

    /// <summary>The kurtosis less 3; null if the number is certain to within the error.</summary>
    public double? ExcessKurtosis => IsCertain ? null : Cumulant(4) / (Variance * Variance);

    private bool IsMixture => mixture.Length > 0;

    private bool IsCertain => Variance <= CertainMargin * ErrorOfVariance;

    private double ErrorOfVariance =>
        fleet.Sum(part => part.Copies * Math.Min(LargestErrorOfCertain, part.Counts.Error))
        + mixture.Sum(part => part.Weight * part.Count.ErrorOfVariance);

    /// <summary>The probability of exactly this many renewals.</summary>
    public double Probability(long count) => total.Value.Masses[count];

    /// <summary>The probability of at most this many renewals.</summary>
    public double Cumulative(long count) => count < Lowest ? 0 : total.Value.Cumulative[Math.Min(count, Highest) - Lowest];

    /// <summary>The smallest count whose cumulative probability reaches the level, which lies between 0 and 1.</summary>
    public long Quantile(double level)
    {
        int below = Instants.Floor(total.Value.Cumulative, Require.Level(level, "A quantile") * (1 - LevelRounding));
        return Math.Min(Highest, Lowest + below + 1);
    }

    /// <summary>E N^order, for orders from 0 to 100.</summary>
    public double Moment(int order) => FromCumulants(Cumulants(order))[order];

    /// <summary>E (N − mean)^order, for orders from 0 to 100.</summary>
    public double CentralMoment(int order)
    {
        double[] cumulants = Cumulants(order);
        cumulants[1] = 0;
        return FromCumulants(cumulants)[order];
    }

    /// <summary>The cumulant of an order from 1 to 100. Those of independent positions add.</summary>
    public double Cumulant(int order) => Cumulants((int)Require.Within(order, 1, HighestOrder))[order];

    /// <summary>The distribution of the sum of independent fleets.</summary>
    internal static CountDistribution Sum(IEnumerable<CountDistribution> parts, CancellationToken cancellation) =>
        new(parts.SelectMany(part => part.fleet).ToArray(), cancellation);

    /// <summary>The same as that of one position, which is far less to keep; itself if that could be much work.</summary>
    internal CountDistribution Collapsed()
    {
        const double LargestVariance = 1e7;
        double variance = 0;
        double error = 0;
        foreach ((PositionCounts counts, long copies) in fleet)
        {
            // No distribution over so many counts has a larger variance.
            double halfRange = counts.Probabilities.Values.Length / 2.0;
            variance += copies * halfRange * halfRange;
            error = Math.Max(error, counts.Error);
        }

        return IsMixture || variance > LargestVariance ? this : new CountDistribution([(new PositionCounts(Convolved(default), error), 1)]);
    }

    /// <summary>m_n = Σ C(n−1, k−1)·κ_k·m_(n−k), without its last term k = n.</summary>
    private static double LowerTerms(ReadOnlySpan<double> cumulants, ReadOnlySpan<double> moments, int n)
    {
        double sum = 0;
        double binomial = 1;
        for (int k = 1; k < n; k++)
        {
            sum += binomial * cumulants[k] * moments[n - k];
            binomial = binomial * (n - k) / k;
        }

        return sum;
    }

    private static double[] FromCumulants(double[] cumulants)
    {
        var moments = new double[cumulants.Length];
        moments[0] = 1;
        for (int n = 1; n < moments.Length; n++)
        {
            moments[n] = cumulants[n] + LowerTerms(cumulants, moments, n);
        }

        return moments;
    }

    private static void FromCentralMoments(double mean, ReadOnlySpan<double> central, Span<double> cumulants)
    {
        cumulants.Clear();
        for (int n = 2; n < central.Length; n++)
        {
            cumulants[n] = central[n] - LowerTerms(cumulants, central, n);
        }

        cumulants[1] = mean;
    }

    /// <summary>The fleet's cumulants by order, the mean always among them.</summary>
    private double[] Cumulants(int order)
    {
        Require.Within(order, 0, HighestOrder);
        double[] WorkOut(int highest) => IsMixture ? MixedCumulants(highest) : SummedCumulants(highest);
        return order <= UsualOrder ? (usual ??= WorkOut(UsualOrder))[..(Math.Max(1, order) + 1)] : WorkOut(order);
    }

    /// <summary>From the central moments, which lose no digits to a large mean.</summary>
    private double[] SummedCumulants(int highest)
    {
        var sum = new double[highest + 1];
        Span<double> central = stackalloc double[sum.Length];
        Span<double> own = stackalloc double[sum.Length];
        foreach ((PositionCounts counts, long copies) in fleet)
        {
            FromCentralMoments(counts.Probabilities.Moments(central), central, own);
            Vectors.AddScaled(own, copies, sum);
        }

        return sum;
    }

    /// <summary>In a mixture it is the moments about the common mean that add.</summary>
    private double[] MixedCumulants(int highest)
    {
        double[][] parts = Array.ConvertAll(mixture, part => part.Count.Cumulants(highest));
        double mean = parts.Zip(mixture, (own, part) => part.Weight * own[1]).Sum();
        var central = new double[highest + 1];
        foreach ((double[] own, (_, double weight)) in parts.Zip(mixture))
        {
            own[1] -= mean;
            Vectors.AddScaled(FromCumulants(own), weight, central);
        }

        var cumulants = new double[central.Length];
        FromCentralMoments(mean, central, cumulants);
        return cumulants;
    }

    private (Masses, double[]) Summed(CancellationToken cancellation)
    {
        bool isOnePosition = fleet is [(_, 1)];
        if (!isOnePosition && Variance > WidestSd * WidestSd)
        {
            const string Advice = "Lower the size or the time.";
            double sd = Math.Sqrt(Variance);
            throw Require.Bad(
                "bad-count",
                $"A distribution with a standard deviation of {sd:N0} is wider than the limit of {WidestSd:N0}. {Advice}"
            );
        }

        Masses masses = IsMixture ? Mixed(cancellation) : Convolved(cancellation);
        double[] cumulative = Vectors.Cumulative(masses.Values);
        bool rounded = Error > ErrorOfRounded && !IsMixture;
        return (masses, rounded ? cumulative : Array.ConvertAll(cumulative, value => Math.Min(1, value)));
    }

    private Masses Convolved(CancellationToken cancellation) =>
        Masses.Sum(Array.ConvertAll(fleet, part => part.Counts.Probabilities.Power(part.Copies, cancellation)));

    private Masses Mixed(CancellationToken cancellation)
    {
        Masses[] parts = Batch.Map(mixture.Length, i => mixture[i].Count.Convolved(cancellation));
        long first = parts.Min(part => part.First);
        var sum = new double[parts.Max(part => part.Last) - first + 1];
        foreach ((Masses part, (_, double weight)) in parts.Zip(mixture))
        {
            Vectors.AddScaled(part.Values, weight, sum.AsSpan((int)(part.First - first)));
        }

        return new Masses(first, sum);
    }
}
