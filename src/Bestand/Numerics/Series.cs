using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FftFlat;
using static Bestand.Numerics.Vectors;

namespace Bestand.Numerics;

/// <summary>Products and quotients of power series: by direct sums when one of them is short, by FFT when both are long.</summary>
internal static class Series
{
    /// <summary>Transforms hold scratch space, so each is lent to one thread at a time.</summary>
    private static readonly ConcurrentDictionary<int, ConcurrentBag<RealFourierTransform>> Transforms = new();

    /// <summary>Whether FFT beats direct sums for <paramref name="count"/> results of <paramref name="terms"/> terms each.</summary>
    public static bool PrefersFft(int count, int terms) => Math.Min(count / 2, terms) > 768;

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
            return Tilted(Multiply(Tilted(a, -growth), Tilted(b, -growth), count), growth);
        }

        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(a.Length + b.Length));
        double[] product = Spectrum(a, size, new double[size + 2]);
        BackFromProduct(product, Spectrum(b, size, new double[size + 2]), size);
        Array.Resize(ref product, count);
        return product;
    }

    /// <summary>Every term by a direct sum, so that small terms keep their relative accuracy.</summary>
    public static double[] MultiplyDirectly(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int count)
    {
        var product = new double[count];
        if (a.Length > b.Length)
        {
            return MultiplyDirectly(b, a, count);
        }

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
        const int Width = 8;
        Span<double> padded =
            divisor.Length <= 512 ? stackalloc double[divisor.Length + 2 * Width] : new double[divisor.Length + 2 * Width];
        divisor.CopyTo(padded);
        Span<double> carried = stackalloc double[Width];
        for (int first = 0; first < series.Length; first += Width)
        {
            cancellation.ThrowIfCancellationRequested();
            Vector512<double> even = default,
                odd = default;
            for (int lag = Math.Min(first, (divisor.Length + 1) & ~1); lag > 0; lag -= 2)
            {
                even += Vector512.Create<double>(padded[lag..]) * series[first - lag];
                odd += Vector512.Create<double>(padded[(lag - 1)..]) * series[first - lag + 1];
            }

            Vector512.CopyTo(even + odd, carried);
            for (int i = 0; i < Math.Min(Width, series.Length - first); i++)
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

    /// <summary>The first <paramref name="count"/> terms of 1/divisor by Newton's iteration, which doubles the known terms each time.</summary>
    public static double[] Invert(ReadOnlyMemory<double> divisor, int count, CancellationToken cancellation)
    {
        int known = 512,
            full = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(count, known));
        double[] first = new double[known],
            inverse = GC.AllocateUninitializedArray<double>(full);
        first[0] = 1;
        DivideDirectly(first, divisor.Span[..Math.Min(known, divisor.Length)], cancellation);
        first.CopyTo(inverse, 0);

        // Fresh memory of this size costs as much as a transform of it.
        double[] spectrum = ArrayPool<double>.Shared.Rent(full + 2),
            work = ArrayPool<double>.Shared.Rent(full + 2);
        for (; known < count; known *= 2)
        {
            cancellation.ThrowIfCancellationRequested();
            int size = 2 * known;
            Parallel.Invoke(
                new ParallelOptions { MaxDegreeOfParallelism = size < 1 << 15 ? 1 : 2 },
                () => Spectrum(inverse.AsSpan(0, known), size, spectrum),
                () => Spectrum(divisor.Span[..Math.Min(size, divisor.Length)], size, work)
            );

            // The product wraps around onto its first half only, which is known to be 1, 0, 0, …
            BackFromProduct(work, spectrum, size);
            BackFromProduct(Spectrum(work.AsSpan(known, known), size, work), spectrum, size);
            TensorPrimitives.Negate(work.AsSpan(0, known), inverse.AsSpan(known, known));
        }

        ArrayPool<double>.Shared.Return(spectrum);
        ArrayPool<double>.Shared.Return(work);
        Array.Resize(ref inverse, count);
        return inverse;
    }

    /// <summary>Term <paramref name="index"/> of a·b.</summary>
    public static double Term(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int index)
    {
        int first = Math.Max(0, index - b.Length + 1),
            count = Math.Min(index, a.Length - 1) - first + 1;
        Span<double> reversed = stackalloc double[256];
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

    private static double[] Spectrum(ReadOnlySpan<double> terms, int size, double[] buffer)
    {
        terms.CopyTo(buffer);
        buffer.AsSpan(terms.Length, size + 2 - terms.Length).Clear();
        WithTransform(size, transform => transform.Forward(buffer.AsSpan(0, size + 2)));
        return buffer;
    }

    private static void BackFromProduct(double[] spectrum, double[] other, int size)
    {
        Span<Complex> left = MemoryMarshal.Cast<double, Complex>(spectrum.AsSpan(0, size + 2));
        ReadOnlySpan<Complex> right = MemoryMarshal.Cast<double, Complex>(other);
        for (int k = 0; k < left.Length; k++)
        {
            left[k] *= right[k];
        }

        WithTransform(size, transform => transform.Inverse(MemoryMarshal.Cast<double, Complex>(spectrum.AsSpan(0, size + 2))));
    }

    private static void WithTransform(int size, Action<RealFourierTransform> use)
    {
        ConcurrentBag<RealFourierTransform> idle = Transforms.GetOrAdd(size, _ => []);
        RealFourierTransform transform = idle.TryTake(out RealFourierTransform? kept) ? kept : new RealFourierTransform(size);
        use(transform);
        idle.Add(transform);
    }
}
