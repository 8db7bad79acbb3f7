using System.Runtime.CompilerServices;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;
using Wide = System.Runtime.Intrinsics.Vector512;

namespace Bestand.Numerics;

/// <summary>
/// The solver's hot loops. They work on Chebyshev series at the 16 Gauss nodes, held in two vectors of eight;
/// where the processor has narrower vectors or none, the runtime splits them. A node x stands at centre + radius·x.
/// </summary>
internal static class PanelKernels
{
    public const int Size = 16;

    /// <summary>The nodes in one vector.</summary>
    private const int Half = Size / 2;

    public static ReadOnlySpan<double> GaussNodes =>
        [
            -0.9894009349916499,
            -0.9445750230732326,
            -0.8656312023878318,
            -0.755404408355003,
            -0.6178762444026438,
            -0.45801677765722737,
            -0.2816035507792589,
            -0.09501250983763744,
            0.09501250983763744,
            0.2816035507792589,
            0.45801677765722737,
            0.6178762444026438,
            0.755404408355003,
            0.8656312023878318,
            0.9445750230732326,
            0.9894009349916499,
        ];

    public static ReadOnlySpan<double> GaussWeights =>
        [
            0.027152459411754096,
            0.062253523938647894,
            0.09515851168249279,
            0.12462897125553388,
            0.14959598881657674,
            0.16915651939500254,
            0.18260341504492358,
            0.1894506104550685,
            0.1894506104550685,
            0.18260341504492358,
            0.16915651939500254,
            0.14959598881657674,
            0.12462897125553388,
            0.09515851168249279,
            0.062253523938647894,
            0.027152459411754096,
        ];

    /// <summary>Σ weight·series(node).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Weigh(ReadOnlySpan<double> series, double centre, double radius, ReadOnlySpan<double> weights)
    {
        Clenshaw(series, Place(0, centre, radius), Place(Half, centre, radius), out Lanes low, out Lanes high);
        return Wide.Sum(low * Wide.Create(weights) + high * Wide.Create(weights[Half..]));
    }

    /// <summary>The integral over [−1, 1] of the product of a series of 17 terms and one of 16. Gauss's rule is exact for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Product(double[] values, double centre, double radius, double[] slopes, double slopeCentre, double slopeRadius)
    {
        if (!Wide.IsHardwareAccelerated)
        {
            // Four recurrences would not fit into narrower registers.
            Span<double> terms = stackalloc double[Size];
            GaussTerms(slopes, slopeCentre, slopeRadius, factor: 1, terms);
            return Weigh(values, centre, radius, terms);
        }

        // Four recurrences side by side hide the latency of each: x and y are the values' two halves, u and v the slopes'.
        Lanes x = Place(0, 2 * centre, 2 * radius);
        Lanes y = Place(Half, 2 * centre, 2 * radius);
        Lanes u = Place(0, 2 * slopeCentre, 2 * slopeRadius);
        Lanes v = Place(Half, 2 * slopeCentre, 2 * slopeRadius);
        Lanes x1 = Wide.Create(values[Size]);
        Lanes y1 = x1;
        Lanes u1 = default;
        Lanes v1 = default;
        Lanes x2 = default;
        Lanes y2 = default;
        Lanes u2 = default;
        Lanes v2 = default;
        for (int k = Size - 1; k > 0; k--)
        {
            Lanes value = Wide.Create(values[k]);
            Lanes slope = Wide.Create(slopes[k]);
            Advance(x, value, ref x1, ref x2);
            Advance(y, value, ref y1, ref y2);
            Advance(u, slope, ref u1, ref u2);
            Advance(v, slope, ref v1, ref v2);
        }

        Lanes low = Finish(x, values[0], x1, x2) * Finish(u, slopes[0], u1, u2) * Wide.Create(GaussWeights);
        Lanes high = Finish(y, values[0], y1, y2) * Finish(v, slopes[0], v1, v2) * Wide.Create(GaussWeights[Half..]);
        return Wide.Sum(low + high);
    }

    /// <summary>The terms of Gauss's rule for the series, times <paramref name="factor"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void GaussTerms(double[] series, double centre, double radius, double factor, Span<double> terms)
    {
        Clenshaw(series, Place(0, centre, radius), Place(Half, centre, radius), out Lanes low, out Lanes high);
        Wide.CopyTo(low * Wide.Create(GaussWeights) * factor, terms);
        Wide.CopyTo(high * Wide.Create(GaussWeights[Half..]) * factor, terms[Half..]);
    }

    /// <summary>Replaces 16 points by the series' values there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Evaluate(double[] series, Span<double> points)
    {
        Clenshaw(series, Wide.Create<double>(points), Wide.Create<double>(points[Half..]), out Lanes low, out Lanes high);
        Wide.CopyTo(low, points);
        Wide.CopyTo(high, points[Half..]);
    }

    /// <summary>Adds Σ weight·T_k(node) to moment k, for k below 16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMoments(ReadOnlySpan<double> weights, double centre, double radius, Span<double> moments)
    {
        Lanes x = Place(0, centre, radius);
        Lanes y = Place(Half, centre, radius);

        // weight·T_k and weight·T_(k+1) in each half, moved on by T_(k+2) = 2x·T_(k+1) − T_k.
        Lanes x0 = Wide.Create(weights);
        Lanes y0 = Wide.Create(weights[Half..]);
        Lanes x1 = x0 * x;
        Lanes y1 = y0 * y;
        Lanes twiceX = x + x;
        Lanes twiceY = y + y;
        for (int k = 0; k < Size; k++)
        {
            moments[k] += Wide.Sum(x0 + y0);
            Lanes x2 = Wide.MultiplyAddEstimate(twiceX, x1, -x0);
            Lanes y2 = Wide.MultiplyAddEstimate(twiceY, y1, -y0);
            x0 = x1;
            y0 = y1;
            x1 = x2;
            y1 = y2;
        }
    }

    /// <summary>Σ factor_i·row_i, for rows of 16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(ReadOnlySpan<double> rows, ReadOnlySpan<double> factors, Span<double> sum)
    {
        Lanes low = default;
        Lanes high = default;
        for (int i = 0; i < factors.Length; i++)
        {
            low += Wide.Create(rows[(i * Size)..]) * factors[i];
            high += Wide.Create(rows[(i * Size + Half)..]) * factors[i];
        }

        Wide.CopyTo(low, sum);
        Wide.CopyTo(high, sum[Half..]);
    }

    /// <summary>Solves 16 equations by elimination with row pivoting. The solution replaces the right side; the matrix is spent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(Span<double> matrix, Span<double> right)
    {
        for (int k = 0; k < Size; k++)
        {
            // The pivot's row, scaled to a leading 1, changes places with row k.
            int pivot = Pivot(matrix, k);
            Span<double> best = matrix.Slice(pivot * Size, Size);
            Span<double> top = matrix.Slice(k * Size, Size);
            double inverse = 1 / best[k];
            double known = right[pivot] * inverse;
            Lanes low = Wide.Create<double>(best) * inverse;
            Lanes high = Wide.Create<double>(best[Half..]) * inverse;
            top.CopyTo(best);
            Wide.CopyTo(low, top);
            Wide.CopyTo(high, top[Half..]);
            right[pivot] = right[k];
            right[k] = known;
            for (int i = k + 1; i < Size; i++)
            {
                Span<double> row = matrix.Slice(i * Size, Size);
                double factor = row[k];
                Wide.CopyTo(Wide.Create<double>(row) - low * factor, row);
                Wide.CopyTo(Wide.Create<double>(row[Half..]) - high * factor, row[Half..]);
                right[i] -= known * factor;
            }
        }

        SubstituteBack(matrix, right);
    }

    /// <summary>The row from k on whose entry in column k is largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pivot(Span<double> matrix, int k)
    {
        int pivot = k;
        for (int i = k + 1; i < Size; i++)
        {
            pivot = Math.Abs(matrix[i * Size + k]) > Math.Abs(matrix[pivot * Size + k]) ? i : pivot;
        }

        return pivot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubstituteBack(Span<double> matrix, Span<double> right)
    {
        for (int k = Size - 1; k > 0; k--)
        {
            for (int i = 0; i < k; i++)
            {
                right[i] -= matrix[i * Size + k] * right[k];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Place(int first, double centre, double radius) => Wide.Create(GaussNodes[first..]) * radius + Wide.Create(centre);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Clenshaw(ReadOnlySpan<double> series, Lanes x, Lanes y, out Lanes atX, out Lanes atY)
    {
        Lanes x1 = default;
        Lanes y1 = default;
        Lanes x2 = default;
        Lanes y2 = default;
        x += x;
        y += y;
        for (int k = series.Length - 1; k > 0; k--)
        {
            Lanes term = Wide.Create(series[k]);
            Advance(x, term, ref x1, ref x2);
            Advance(y, term, ref y1, ref y2);
        }

        atX = Finish(x, series[0], x1, x2);
        atY = Finish(y, series[0], y1, y2);
    }

    /// <summary>One step of Clenshaw's recurrence, b_k = 2x·b_(k+1) − b_(k+2) + term_k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Advance(Lanes twiceX, Lanes term, ref Lanes last, ref Lanes before)
    {
        Lanes next = Wide.MultiplyAddEstimate(twiceX, last, term - before);
        before = last;
        last = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Finish(Lanes twiceX, double constant, Lanes last, Lanes before) =>
        Wide.MultiplyAddEstimate(twiceX * 0.5, last, Wide.Create(constant) - before);
}
