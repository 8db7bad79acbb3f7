using System.Numerics.Tensors;
using Bestand.Numerics;

namespace Bestand.Counts;

/// <summary>
/// The convolution of two long distributions, with its small terms right. FFT noise is a fixed share of the largest term. Tilting by
/// e^(θk) moves the largest term into either tail, so three products cover a bell down to its ends.
/// </summary>
internal static class TiltedProduct
{
    /// <summary>One product for the middle and one for each tail.</summary>
    private const int Products = 3;

    /// <summary>A tilt moves the largest term by so many standard deviations, which is about where the plain product fails.</summary>
    private const double TiltInDeviations = 7;

    /// <summary>No term is tilted by more than e^this, so that its square is still a number.</summary>
    private const double LargestLogTilt = 300;

    /// <summary>A term whose noise is above this share of it in all three products is summed directly.</summary>
    private const double TermTolerance = 1e-12;

    /// <summary>Noise below this cannot lift a term to where it would be kept.</summary>
    private const double HarmlessNoise = Masses.Negligible / 10;

    /// <summary>Whether this beats direct sums for so many results of so many terms each.</summary>
    public static bool IsFaster(int count, int terms) => Series.PrefersFft(count / Products, terms / Products);

    /// <summary>The first <paramref name="count"/> terms of a·b.</summary>
    public static double[] Of(double[] a, double[] b, int count)
    {
        var product = new double[count];
        var noise = new double[count];
        Array.Fill(noise, double.PositiveInfinity);
        (double meanA, double varianceA) = Spread(a);
        (double meanB, double varianceB) = Spread(b);
        double tilt = Math.Min(TiltInDeviations / Math.Sqrt(varianceA + varianceB), LargestLogTilt / (a.Length + b.Length));
        ReadOnlySpan<double> rates = [0, -tilt, tilt];
        foreach (double rate in rates)
        {
            double[] left = Vectors.Tilted(a, rate, meanA);
            double[] right = Vectors.Tilted(b, rate, meanB);
            double[] tilted = Series.Multiply(left, right, count);
            double tiltedNoise = 2 * Instants.Epsilon * TensorPrimitives.Norm<double>(left) * TensorPrimitives.Norm<double>(right);

            // Each term comes from the product that has the least noise there.
            for (int k = 0; k < count; k++)
            {
                double back = Math.Exp(-rate * (k - meanA - meanB));
                if (tiltedNoise * back < noise[k])
                {
                    product[k] = tilted[k] * back;
                    noise[k] = tiltedNoise * back;
                }
            }
        }

        for (int k = 0; k < count; k++)
        {
            bool isAccurate = noise[k] <= Math.Max(TermTolerance * product[k], HarmlessNoise);
            product[k] = isAccurate ? Math.Max(0, product[k]) : Series.Term(a, b, k);
        }

        return product;
    }

    /// <summary>The mean place and its variance, which is taken as at least 1.</summary>
    private static (double Mean, double Variance) Spread(double[] values)
    {
        double total = 0;
        double first = 0;
        double second = 0;
        for (int k = 0; k < values.Length; k++)
        {
            total += values[k];
            first += values[k] * k;
            second += values[k] * k * k;
        }

        double mean = first / total;
        return (mean, Math.Max(1, second / total - mean * mean));
    }
}
