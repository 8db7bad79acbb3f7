using System.Numerics.Tensors;
using Bestand.Numerics;

namespace Bestand.Counts;

/// <summary>Numbers that are not negative, at consecutive whole places from <see cref="First"/> on; negligible ends are left out.</summary>
internal sealed class Masses
{
    private const double Negligible = 1e-28;

    public Masses(long first, ReadOnlySpan<double> values)
    {
        int start = 0,
            stop = values.Length;
        while (stop > 0 && values[stop - 1] < Negligible)
        {
            stop--;
        }

        while (start < stop && values[start] < Negligible)
        {
            start++;
        }

        (First, Values) = (first + start, [.. values[start..stop]]);
    }

    public long First { get; }

    public double[] Values { get; }

    public long Last => First + Values.Length - 1;

    public double this[long place] => place >= First && place <= Last ? Values[place - First] : 0;

    /// <summary>The convolution with another at one place.</summary>
    public double ConvolvedAt(Masses other, long place) =>
        place < First + other.First || place > Last + other.Last
            ? 0
            : Series.Term(Values, other.Values, (int)(place - First - other.First));

    /// <summary>The convolution with another up to a place. Every number keeps its relative accuracy, however small it is.</summary>
    public Masses Convolve(Masses other, long last = long.MaxValue / 2)
    {
        long first = First + other.First;
        int count = (int)Math.Min(Values.Length + other.Values.Length - 1, last - first + 1);
        if (count <= 0 || Values.Length == 0 || other.Values.Length == 0)
        {
            return new Masses(0, []);
        }

        return new Masses(
            first,
            Series.PrefersFft(count / 3, Math.Min(Values.Length, other.Values.Length) / 3)
                ? ByTiltedFft(Values, other.Values, count)
                : Series.MultiplyDirectly(Values, other.Values, count)
        );
    }

    /// <summary>The distribution of the sum of so many independent copies.</summary>
    public Masses Power(long copies, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (copies == 1)
        {
            return this;
        }

        Masses half = Power(copies / 2, cancellation),
            even = half.Convolve(half),
            power = copies % 2 == 0 ? even : even.Convolve(this);

        // Each squaring would double the rounding of the total.
        TensorPrimitives.Divide(power.Values, TensorPrimitives.Sum<double>(power.Values), power.Values);
        return power;
    }

    /// <summary>
    /// FFT noise is a fixed share of the largest term. Tilting by e^(θk) moves the largest term into either tail, so three products
    /// cover a bell down to its ends. A term that none of them gives to eleven digits is summed directly.
    /// </summary>
    private static double[] ByTiltedFft(double[] a, double[] b, int count)
    {
        double[] product = new double[count],
            noise = new double[count];
        Array.Fill(noise, double.PositiveInfinity);
        (double meanA, double varianceA) = Spread(a);
        (double meanB, double varianceB) = Spread(b);
        double tilt = Math.Min(7 / Math.Sqrt(varianceA + varianceB), 300.0 / (a.Length + b.Length));
        foreach (double rate in (double[])[0, -tilt, tilt])
        {
            double[] left = Vectors.Tilted(a, rate, meanA),
                right = Vectors.Tilted(b, rate, meanB),
                tilted = Series.Multiply(left, right, count);
            double level = 2 * Instants.Epsilon * TensorPrimitives.Norm<double>(left) * TensorPrimitives.Norm<double>(right);
            for (int k = 0; k < count; k++)
            {
                double back = Math.Exp(-rate * (k - meanA - meanB));
                if (level * back < noise[k])
                {
                    (product[k], noise[k]) = (tilted[k] * back, level * back);
                }
            }
        }

        for (int k = 0; k < count; k++)
        {
            product[k] = noise[k] <= Math.Max(1e-12 * product[k], Negligible / 10) ? Math.Max(0, product[k]) : Series.Term(a, b, k);
        }

        return product;
    }

    private static (double Mean, double Variance) Spread(double[] values)
    {
        double total = 0,
            first = 0,
            second = 0;
        for (int k = 0; k < values.Length; k++)
        {
            (total, first, second) = (total + values[k], first + values[k] * k, second + values[k] * k * k);
        }

        return (first / total, Math.Max(1, second / total - first / total * (first / total)));
    }
}
