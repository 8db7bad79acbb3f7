using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Bestand.Numerics.Vectors;

namespace Bestand.Numerics;

/// <summary>Products and quotients of power series: by direct sums when one of them is short, by FFT when both are long.</summary>
internal static class Series
{
    /// <summary>Up to so many terms for each result, direct sums are the faster.</summary>
    private const int MostDirectTerms = 768;

    /// <summary>The doubles in one vector.</summary>
    private const int Lanes = 8;

    /// <summary>So many sums side by side hide the latency of each.</summary>
    private const int LagsAtOnce = 4;

    /// <summary>A longer divisor is copied to the heap, to spare the stack.</summary>
    private const int LongestOnStack = 512;

    /// <summary>So many terms of an inverse come by direct division, before transforms begin to pay.</summary>
    private const int FirstInverseTerms = 512;

    /// <summary>A factor is reversed in pieces of this length, which stay in the fastest cache.</summary>
    private const int ReversedAtOnce = 256;

    /// <summary>Whether FFT beats direct sums for <paramref name="count"/> results of <paramref name="terms"/> terms each.</summary>
    public static bool PrefersFft(int count, int terms) => Math.Min(count / 2, terms) > MostDirectTerms;

    /// <summary>The first <paramref name="count"/> terms of a·b.</summary>
    /// <param name="a">One factor.</param>
    /// <param name="b">The other.</param>
    /// <param name="count">How many terms are wanted.</param>
    /// <param name="growth">The product's logarithmic growth per term. FFT noise is absolute, so the growth is taken out first.</param>
    public static double[] Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int count, double growth = 0)
    {
        a = a[..Math.Min(a.Length, count)].TrimEnd(0.0);
        b = b[..Math.Min(b.Length, count)].TrimEnd(0.0);
        if (!PrefersFft(count, Math.Min(a.Length, b.Length)))
        {
            return MultiplyDirectly(a, b, count);
        }

        if (growth > 0)
        {
            double[] level = Multiply(Tilted(a, -growth), Tilted(b, -growth), count);
            return Tilted(level, growth);
        }

        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(a.Length + b.Length));
        using var product = new Spectrum(size);
        using var other = new Spectrum(size);
        product.Take(a, size);
        other.Take(b, size);
        product.BackFromProduct(other);
        double[] terms = [.. product.FirstHalf, .. product.SecondHalf];
        Array.Resize(ref terms, count);
        return terms;
    }

    /// <summary>Every term by a direct sum, so that small terms keep their relative accuracy.</summary>
    public static double[] MultiplyDirectly(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int count)
    {
        if (a.Length > b.Length)
        {
            return MultiplyDirectly(b, a, count);
        }

        // Between zeros, every block of the product is a sum of whole vectors, which stays in the registers.
        int block = LagsAtOnce * Vector<double>.Count;
        b = b[..Math.Min(b.Length, count)];
        int paddedLength = b.Length + 2 * block;
        Span<double> padded = paddedLength <= LongestOnStack ? stackalloc double[paddedLength] : new double[paddedLength];
        b.CopyTo(padded[block..]);
        var product = new double[count];
        Span<double> sums = stackalloc double[block];
        for (int first = 0; first < Math.Min(count, a.Length + b.Length); first += block)
        {
            int from = Math.Max(0, first - b.Length + 1);
            SumBlock(a[Math.Min(from, a.Length)..Math.Min(a.Length, first + block)], padded, block + first - from, sums);
            sums[..Math.Min(block, count - first)].CopyTo(product.AsSpan(first));
        }

        return product;
    }

    /// <summary>Replaces <paramref name="series"/> by its quotient by a divisor that starts with 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void DivideDirectly(double[] series, ReadOnlySpan<double> divisor, CancellationToken cancellation)
    {
        // Eight unknowns at a time: what all earlier ones contribute to them is one vector of sums, with no reduction.
        int paddedLength = divisor.Length + 2 * Lanes;
        Span<double> padded = divisor.Length <= LongestOnStack ? stackalloc double[paddedLength] : new double[paddedLength];
        int longestLag = (divisor.Length + LagsAtOnce - 1) / LagsAtOnce * LagsAtOnce;
        divisor.CopyTo(padded);
        Span<double> inverse = stackalloc double[2 * Lanes];
        FirstOfInverse(padded, inverse[Lanes..]);
        Span<double> spare = stackalloc double[Lanes];
        for (int first = 0; first < series.Length; first += Lanes)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> unknowns = series.AsSpan(first);
            Span<double> whole = unknowns.Length < Lanes ? Padded(unknowns, spare) : unknowns;
            int lags = Math.Min(first, longestLag);
            (Vector512.Create<double>(whole) - Carried(series.AsSpan(first - lags, lags), padded)).CopyTo(whole);

            // What is left of them is divided among themselves, by the inverse's first terms.
            Vector512<double> solved = default;
            for (int i = 0; i < Lanes; i++)
            {
                solved += Vector512.Create<double>(inverse[(Lanes - i)..]) * whole[i];
            }

            solved.CopyTo(whole);
        }

        spare[..(series.Length % Lanes)].CopyTo(series.AsSpan(^(series.Length % Lanes)));
    }

    /// <summary>The first terms of 1/divisor by Newton's iteration, which doubles the known terms each time.</summary>
    public static double[] Invert(ReadOnlyMemory<double> divisor, int count, CancellationToken cancellation)
    {
        int known = FirstInverseTerms;
        int full = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(count, known));
        double[] first = new double[known];
        double[] inverse = GC.AllocateUninitializedArray<double>(full);
        first[0] = 1;
        DivideDirectly(first, divisor.Span[..Math.Min(known, divisor.Length)], cancellation);
        first.CopyTo(inverse, 0);

        using var spectrum = new Spectrum(full);
        using var work = new Spectrum(full);
        while (known < count)
        {
            cancellation.ThrowIfCancellationRequested();
            int size = 2 * known;
            spectrum.Take(inverse.AsSpan(0, known), size);
            work.Take(divisor.Span[..Math.Min(size, divisor.Length)], size);

            // The product wraps around onto its first half only, which is known to be 1, 0, 0, …
            work.BackFromProduct(spectrum);

            // Its second half is what the inverse so far misses; the next terms are minus that times the inverse.
            work.Take(work.SecondHalf, size);
            work.BackFromProduct(spectrum);
            TensorPrimitives.Negate(work.FirstHalf, inverse.AsSpan(known, known));
            known *= 2;
        }

        Array.Resize(ref inverse, count);
        return inverse;
    }

    /// <summary>Term <paramref name="index"/> of a·b.</summary>
    public static double Term(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int index)
    {
        int first = Math.Max(0, index - b.Length + 1);
        int count = Math.Min(index, a.Length - 1) - first + 1;
        Span<double> reversed = stackalloc double[ReversedAtOnce];
        double sum = 0;
        for (int done = 0; done < count; done += reversed.Length)
        {
            Span<double> part = reversed[..Math.Min(reversed.Length, count - done)];
            b.Slice(index - first - done - part.Length + 1, part.Length).CopyTo(part);
            part.Reverse();
            sum += TensorPrimitives.Dot(a.Slice(first + done, part.Length), part);
        }

        return sum;
    }

    /// <summary>Σ factor_i·row[start − i + k], for four vectors of k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumBlock(ReadOnlySpan<double> factors, ReadOnlySpan<double> row, int start, Span<double> sums)
    {
        int lanes = Vector<double>.Count;
        Vector<double> a = default;
        Vector<double> b = default;
        Vector<double> c = default;
        Vector<double> d = default;
        for (int i = 0; i < factors.Length; i++)
        {
            ReadOnlySpan<double> window = row.Slice(start - i, LagsAtOnce * lanes);
            a += new Vector<double>(window) * factors[i];
            b += new Vector<double>(window[lanes..]) * factors[i];
            c += new Vector<double>(window[(2 * lanes)..]) * factors[i];
            d += new Vector<double>(window[(3 * lanes)..]) * factors[i];
        }

        a.CopyTo(sums);
        b.CopyTo(sums[lanes..]);
        c.CopyTo(sums[(2 * lanes)..]);
        d.CopyTo(sums[(3 * lanes)..]);
    }

    private static Span<double> Padded(ReadOnlySpan<double> last, Span<double> spare)
    {
        last.CopyTo(spare);
        return spare;
    }

    private static void FirstOfInverse(ReadOnlySpan<double> divisor, Span<double> inverse)
    {
        inverse[0] = 1;
        for (int k = 1; k < inverse.Length; k++)
        {
            for (int j = 0; j < k; j++)
            {
                inverse[k] -= inverse[j] * divisor[k - j];
            }
        }
    }

    /// <summary>What the earlier terms of a quotient add to the next eight of its product with the divisor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Carried(ReadOnlySpan<double> earlier, ReadOnlySpan<double> divisor)
    {
        Vector512<double> a = default;
        Vector512<double> b = default;
        Vector512<double> c = default;
        Vector512<double> d = default;
        for (int k = 0; k < earlier.Length; k += LagsAtOnce)
        {
            ReadOnlySpan<double> terms = earlier.Slice(k, LagsAtOnce);
            ReadOnlySpan<double> window = divisor.Slice(earlier.Length - k - (LagsAtOnce - 1), Lanes + LagsAtOnce - 1);
            a = Vector512.MultiplyAddEstimate(Vector512.Create(window[3..]), Vector512.Create(terms[0]), a);
            b = Vector512.MultiplyAddEstimate(Vector512.Create(window[2..]), Vector512.Create(terms[1]), b);
            c = Vector512.MultiplyAddEstimate(Vector512.Create(window[1..]), Vector512.Create(terms[2]), c);
            d = Vector512.MultiplyAddEstimate(Vector512.Create(window), Vector512.Create(terms[3]), d);
        }

        return a + b + (c + d);
    }
}
