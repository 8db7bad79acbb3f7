using System.Buffers;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Bestand.Numerics.Fourier;
using static Bestand.Numerics.Vectors;

namespace Bestand.Numerics;

/// <summary>Products and quotients of power series: by direct sums when one of them is short, by FFT when both are long.</summary>
internal static class Series
{
    /// <summary>Up to so many terms for each result, direct sums are the faster.</summary>
    private const int MostDirectTerms = 768;

    /// <summary>The doubles in one vector.</summary>
    private const int Lanes = 8;

    /// <summary>A longer divisor is copied to the heap, to spare the stack.</summary>
    private const int LongestOnStack = 512;

    /// <summary>So many terms of an inverse come by direct division, before transforms begin to pay.</summary>
    private const int FirstInverseTerms = 512;

    /// <summary>A shorter transform is done before a second thread has started.</summary>
    private const int ShortestParallelTransform = 1 << 15;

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
        double[] product = Spectrum(a, size, new double[size + 2]);
        double[] other = Spectrum(b, size, new double[size + 2]);
        BackFromProduct(product, other, size);
        Array.Resize(ref product, count);
        return product;
    }

    /// <summary>Every term by a direct sum, so that small terms keep their relative accuracy.</summary>
    public static double[] MultiplyDirectly(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int count)
    {
        if (a.Length > b.Length)
        {
            return MultiplyDirectly(b, a, count);
        }

        var product = new double[count];
        for (int i = 0; i < Math.Min(a.Length, count); i++)
        {
            AddScaled(b[..Math.Min(b.Length, count - i)], a[i], product.AsSpan(i));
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
        int evenLength = (divisor.Length + 1) & ~1;
        divisor.CopyTo(padded);
        Span<double> carried = stackalloc double[Lanes];
        for (int first = 0; first < series.Length; first += Lanes)
        {
            cancellation.ThrowIfCancellationRequested();
            Vector512<double> even = default;
            Vector512<double> odd = default;
            for (int lag = Math.Min(first, evenLength); lag > 0; lag -= 2)
            {
                even += Vector512.Create<double>(padded[lag..]) * series[first - lag];
                odd += Vector512.Create<double>(padded[(lag - 1)..]) * series[first - lag + 1];
            }

            Vector512.CopyTo(even + odd, carried);
            for (int i = 0; i < Math.Min(Lanes, series.Length - first); i++)
            {
                double value = series[first + i] - carried[i];
                for (int j = 0; j < i; j++)
                {
                    value -= series[first + j] * padded[i - j];
                }

                series[first + i] = value;
            }
        }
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

        // Fresh memory of this size costs as much as a transform of it.
        double[] spectrum = ArrayPool<double>.Shared.Rent(full + 2);
        double[] work = ArrayPool<double>.Shared.Rent(full + 2);
        while (known < count)
        {
            cancellation.ThrowIfCancellationRequested();
            int size = 2 * known;
            Parallel.Invoke(
                new ParallelOptions { MaxDegreeOfParallelism = size < ShortestParallelTransform ? 1 : 2 },
                () => Spectrum(inverse.AsSpan(0, known), size, spectrum),
                () => Spectrum(divisor.Span[..Math.Min(size, divisor.Length)], size, work)
            );

            // The product wraps around onto its first half only, which is known to be 1, 0, 0, …
            BackFromProduct(work, spectrum, size);

            // Its second half is what the inverse so far misses; the next terms are minus that times the inverse.
            Spectrum(work.AsSpan(known, known), size, work);
            BackFromProduct(work, spectrum, size);
            TensorPrimitives.Negate(work.AsSpan(0, known), inverse.AsSpan(known, known));
            known *= 2;
        }

        ArrayPool<double>.Shared.Return(spectrum);
        ArrayPool<double>.Shared.Return(work);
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
}
