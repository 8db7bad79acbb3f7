using static Bestand.Numerics.PanelKernels;

namespace Bestand.Numerics;

/// <summary>Chebyshev series of degree 16 on [−1, 1].</summary>
internal static class Chebyshev
{
    /// <summary>The 17 extrema of T_16, as fractions of an interval from 0 to 1.</summary>
    public static readonly double[] Fractions = MakeFractions();

    private static readonly double[] CosineTransform = MakeCosineTransform();

    /// <summary>Point i of the 17 on an interval. The last is the end itself, free of rounding.</summary>
    public static double Point(int i, double start, double end) => i == Size ? end : start + (end - start) * Fractions[i];

    /// <summary>The series through values at <see cref="Fractions"/>.</summary>
    public static double[] Interpolate(ReadOnlySpan<double> samples)
    {
        // Transforming the differences from the first sample keeps a constant exactly constant.
        Span<double> rises = stackalloc double[Size + 1];
        var series = new double[Size + 1];
        for (int i = 1; i <= Size; i++)
        {
            rises[i] = samples[i] - samples[0];
            series[Size] += rises[i] * WeightInLastTerm(i) / Size;
        }

        Combine(CosineTransform, rises, series);
        series[0] += samples[0];
        return series;
    }

    /// <summary>The value at x, by Clenshaw's recurrence.</summary>
    public static double At(ReadOnlySpan<double> series, double x)
    {
        double last = 0;
        double before = 0;
        for (int k = series.Length - 1; k > 0; k--)
        {
            (last, before) = (2 * x * last + (series[k] - before), last);
        }

        return x * last - before + series[0];
    }

    /// <summary>The size of the last terms: the estimate of what the series leaves out.</summary>
    public static double Tail(double[] series) => Math.Abs(series[Size]) + Math.Abs(series[Size - 1]) + Math.Abs(series[Size - 2]) / 4;

    public static double[] Derivative(double[] series)
    {
        var slopes = new double[Size];
        for (int k = Size; k > 0; k--)
        {
            slopes[k - 1] = TermOrZero(slopes, k + 1) + 2 * k * series[k];
        }

        slopes[0] /= 2;
        return slopes;
    }

    /// <summary>The integral that has the value <paramref name="first"/> at −1.</summary>
    public static double[] Antiderivative(double[] slopes, double first)
    {
        var series = new double[Size + 1];
        double atStart = 0;
        for (int k = Size; k > 0; k--)
        {
            double below = k == 1 ? 2 * slopes[0] : slopes[k - 1];
            series[k] = (below - TermOrZero(slopes, k + 1)) / (2 * k);
            atStart += k % 2 == 0 ? series[k] : -series[k];
        }

        series[0] = first - atStart;
        return series;
    }

    /// <summary>The mean over [−1, 1]. That of T_k is 1/(1 − k²) for an even k, and 0 for an odd one.</summary>
    public static double Mean(double[] series)
    {
        double mean = 0;
        for (int k = 0; k < series.Length; k += 2)
        {
            mean += series[k] / (1 - k * k);
        }

        return mean;
    }

    /// <summary>Weights at the Gauss nodes that have the given moments against T_0 to T_15.</summary>
    public static void WeightsWith(ReadOnlySpan<double> moments, Span<double> weights) => Combine(Inverse.Rows, moments, weights);

    private static double TermOrZero(double[] slopes, int k) => k < Size ? slopes[k] : 0;

    /// <summary>T_16 is 1 and −1 in turn at the points, and an end point counts half.</summary>
    private static double WeightInLastTerm(int point)
    {
        if (point == Size)
        {
            return 0.5;
        }

        return point % 2 == 0 ? 1 : -1;
    }

    private static double[] MakeFractions()
    {
        var fractions = new double[Size + 1];
        for (int i = 0; i <= Size; i++)
        {
            fractions[i] = Math.Pow(double.SinPi(i / (2.0 * Size)), 2);
        }

        return fractions;
    }

    /// <summary>Row i, column k: what the value at point i adds to term k.</summary>
    private static double[] MakeCosineTransform()
    {
        var rows = new double[(Size + 1) * Size];
        for (int i = 0; i <= Size; i++)
        {
            int pointWeight = i is 0 or Size ? 1 : 2;
            for (int k = 0; k < Size; k++)
            {
                int norm = k == 0 ? 2 * Size : Size;
                rows[i * Size + k] = double.CosPi(k * (Size - i) / (double)Size) * pointWeight / norm;
            }
        }

        return rows;
    }

    /// <summary>The inverse of the matrix T_k(node), built on first use.</summary>
    private static class Inverse
    {
        public static readonly double[] Rows = Make();

        private static double[] Make()
        {
            var rows = new double[Size * Size];
            var matrix = new double[Size * Size];
            for (int i = 0; i < Size; i++)
            {
                matrix[i] = 1;
                matrix[Size + i] = GaussNodes[i];
                rows[i * Size + i] = 1;
            }

            // T_k = 2x·T_(k−1) − T_(k−2)
            for (int i = 2 * Size; i < matrix.Length; i++)
            {
                matrix[i] = 2 * GaussNodes[i % Size] * matrix[i - Size] - matrix[i - 2 * Size];
            }

            for (int k = 0; k < Size; k++)
            {
                Solve((double[])matrix.Clone(), rows.AsSpan(k * Size, Size));
            }

            return rows;
        }
    }
}
