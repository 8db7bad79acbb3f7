using MathNet.Numerics.LinearAlgebra;

namespace Bestand.Decrements;

/// <summary>
/// The methods product and uniform-single. Both have w_j = w′_j·exposure_j, where the exposure is the share of the year for which a
/// member escapes the other causes.
/// </summary>
internal sealed class Exposures(DecrementMethod method)
{
    /// <summary>Newton's method gains only a bit or so a step at a multiple root, so it may need this many.</summary>
    private const int MostSteps = 200;

    /// <summary>It ends when each probability is met to this share of it: two roundings.</summary>
    private const double MetWithin = 4e-16;

    /// <summary>A solution that misses a probability by more than this is none.</summary>
    private const double LargestMiss = 1e-13;

    /// <summary>Probabilities within this share of the largest are equal to it.</summary>
    private const double TiedWithin = 1e-14;

    public double[] ToDependent(double[] alone) => [.. alone.Select((rate, j) => rate * Exposure(alone, j, j))];

    /// <summary>The smallest solution; null if there is none between 0 and 1.</summary>
    public double[]? ToIndependent(double[] together)
    {
        double[] alone = ByNewton(together);
        if (TableYear.Total(together) == 1)
        {
            // Where all leave, the root is a multiple one and rounding hides that it is exactly 1.
            double nearLargest = together.Max() * (1 - TiedWithin);
            double[] withCertain = [.. alone.Select((rate, j) => together[j] >= nearLargest ? 1 : rate)];
            if (Solves(withCertain, together))
            {
                return withCertain;
            }
        }

        return Solves(alone, together) ? alone : null;
    }

    /// <summary>The Bernstein coefficients of a polynomial in t, times 1 − t·rate.</summary>
    private static double[] TimesSurvival(double[] terms, double rate)
    {
        int degree = terms.Length;
        var product = new double[degree + 1];
        for (int k = 0; k <= degree; k++)
        {
            double atStart = k < degree ? (degree - k) * terms[k] : 0;
            double atEnd = k > 0 ? k * terms[k - 1] * (1 - rate) : 0;
            product[k] = (atStart + atEnd) / degree;
        }

        return product;
    }

    /// <summary>Newton's method, rising from w′ = w.</summary>
    private double[] ByNewton(double[] together)
    {
        double[] alone = [.. together];
        for (int round = 0; round < MostSteps; round++)
        {
            Vector<double> misses = Misses(alone, together);
            if (!together.Where((rate, j) => Math.Abs(misses[j]) > MetWithin * rate).Any())
            {
                break;
            }

            Vector<double> step = Slopes(alone).Solve(misses);
            if (!step.ForAll(double.IsFinite))
            {
                break;
            }

            for (int j = 0; j < alone.Length; j++)
            {
                alone[j] = together[j] == 0 ? 0 : Math.Clamp(alone[j] + step[j], 0, 1);
            }
        }

        return alone;
    }

    private bool Solves(double[] alone, double[] together) => Misses(alone, together).InfinityNorm() <= LargestMiss;

    private Vector<double> Misses(double[] alone, double[] together) =>
        Vector<double>.Build.Dense(alone.Length, j => together[j] - alone[j] * Exposure(alone, j, j));

    /// <summary>Row j, column i: ∂w_j/∂w′_i.</summary>
    private Matrix<double> Slopes(double[] alone) =>
        Matrix<double>.Build.Dense(alone.Length, alone.Length, (j, i) => (i == j ? 1 : -alone[j]) * Exposure(alone, j, i));

    /// <summary>The share of the year for which a member escapes all causes but two, weighted by t if those differ.</summary>
    private double Exposure(double[] alone, int cause, int varied)
    {
        double[] others = [.. alone.Where((_, i) => i != cause && i != varied)];
        if (method == DecrementMethod.Product)
        {
            // Π (1 − t·w′) at t = ½.
            double weight = cause == varied ? 1 : 0.5;
            return others.Aggregate(weight, (product, rate) => product * (1 - rate / 2));
        }

        // ∫ Π (1 − t·w′) dt in the Bernstein basis, where all coefficients are positive and the integral is their mean.
        double[] one = [1];
        double[] t = [0, 1];
        return others.Aggregate(cause == varied ? one : t, TimesSurvival).Average();
    }
}
