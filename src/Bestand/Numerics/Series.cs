using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FftFlat;

namespace Bestand.Numerics;

/// <summary>Products and quotients of power series: by direct sums when one of them is short, by FFT when both are long.</summary>
internal static class Series
{
    /// <summary>Transforms hold scratch space, so each is lent to one thread at a time.</summary>
    private static readonly ConcurrentDictionary<int, ConcurrentBag<RealFourierTransform>> Transforms = new();

    private static readonly double[] SmallLogarithms = [.. Enumerable.Range(0, 512).Select(k => Math.Log(Math.Max(1, k)))];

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
        Span<double> padded = divisor.Length <= 512 ? stackalloc double[divisor.Length + 2 * Width] : new double[divisor.Length + 2 * Width];
        divisor.CopyTo(padded);
        Span<double> carried = stackalloc double[Width];
        for (int first = 0; first < series.Length; first += Width)
        {
            cancellation.ThrowIfCancellationRequested();
            Vector512<double> even = default, odd = default;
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
        int known = 512, full = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(count, known));
        double[] first = new double[known], inverse = GC.AllocateUninitializedArray<double>(full);
        first[0] = 1;
        DivideDirectly(first, divisor.Span[..Math.Min(known, divisor.Length)], cancellation);
        first.CopyTo(inverse, 0);

        // Fresh memory of this size costs as much as a transform of it.
        double[] spectrum = ArrayPool<double>.Shared.Rent(full + 2), work = ArrayPool<double>.Shared.Rent(full + 2);
        for (; known < count; known *= 2)
        {
            cancellation.ThrowIfCancellationRequested();
            int size = 2 * known;
            Parallel.Invoke(
                new ParallelOptions { MaxDegreeOfParallelism = size < 1 << 15 ? 1 : 2 },
                () => Spectrum(inverse.AsSpan(0, known), size, spectrum),
                () => Spectrum(divisor.Span[..Math.Min(size, divisor.Length)], size, work));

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
        int first = Math.Max(0, index - b.Length + 1), count = Math.Min(index, a.Length - 1) - first + 1;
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

    /// <summary>Running totals, with Kahan's compensation.</summary>
    public static double[] Cumulative(ReadOnlySpan<double> terms)
    {
        var totals = new double[terms.Length];
        double sum = 0, lost = 0;
        for (int k = 0; k < terms.Length; k++)
        {
            double term = terms[k] - lost, next = sum + term;
            lost = next - sum - term;
            totals[k] = sum = next;
        }

        return totals;
    }

    /// <summary>Each term less the one before; the first stays.</summary>
    public static double[] Differences(ReadOnlySpan<double> totals)
    {
        double[] terms = GC.AllocateUninitializedArray<double>(totals.Length);
        terms[0] = totals[0];
        TensorPrimitives.Subtract(totals[1..], totals[..^1], terms.AsSpan(1));
        return terms;
    }

    /// <summary>Term k times e^(rate·(k − centre)).</summary>
    public static double[] Tilted(ReadOnlySpan<double> terms, double rate, double centre = 0)
    {
        var tilted = new double[terms.Length];
        Ramp(-rate * centre, rate, tilted);
        TensorPrimitives.Exp(tilted, tilted);
        TensorPrimitives.Multiply(tilted, terms, tilted);
        return tilted;
    }

    /// <summary>ln k for k = 1, 2, …, after a 0.</summary>
    public static void Logarithms(Span<double> into)
    {
        int tabulated = Math.Min(into.Length, SmallLogarithms.Length);
        SmallLogarithms.AsSpan(0, tabulated).CopyTo(into);
        if (tabulated < into.Length)
        {
            Ramp(tabulated, 1, into[tabulated..]);
            TensorPrimitives.Log(into[tabulated..], into[tabulated..]);
        }
    }

    /// <summary>first·e^(rate·k).</summary>
    public static void Geometric(double first, double rate, Span<double> terms)
    {
        // Each doubling is the terms so far times one power, so a term has passed through few roundings.
        terms[0] = first;
        for (int known = 1; known < terms.Length; known *= 2)
        {
            TensorPrimitives.Multiply(terms[..Math.Min(known, terms.Length - known)], Math.Exp(rate * known), terms[known..]);
        }
    }

    /// <summary>first + k·step.</summary>
    public static void Ramp(double first, double step, Span<double> into)
    {
        into.Clear();
        AddRamp(first, step, into);
    }

    /// <summary>Adds first + k·step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddRamp(double first, double step, Span<double> into)
    {
        int k = 0;
        for (Vector<double> index = Vector<double>.Indices; k <= into.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            (new Vector<double>(into[k..]) + new Vector<double>(first) + index * step).CopyTo(into[k..]);
            index += new Vector<double>(Vector<double>.Count);
        }

        for (; k < into.Length; k++)
        {
            into[k] = into[k] + first + k * step;
        }
    }

    /// <summary>scale·Σ weight_i·row_i, for the rows from a place on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(double[][] rows, int first, ReadOnlySpan<double> weights, double scale, Span<double> into)
    {
        int k = 0;
        for (; k <= into.Length - 32; k += 32)
        {
            Vector512<double> a = default, b = default, c = default, d = default;
            for (int i = 0; i < rows.Length; i++)
            {
                ReadOnlySpan<double> row = rows[i].AsSpan(first + k, 32);
                a += Vector512.Create(row) * weights[i];
                b += Vector512.Create(row[8..]) * weights[i];
                c += Vector512.Create(row[16..]) * weights[i];
                d += Vector512.Create(row[24..]) * weights[i];
            }

            Span<double> part = into.Slice(k, 32);
            (a * scale).CopyTo(part);
            (b * scale).CopyTo(part[8..]);
            (c * scale).CopyTo(part[16..]);
            (d * scale).CopyTo(part[24..]);
        }

        into[k..].Clear();
        for (int i = 0; i < rows.Length; i++)
        {
            AddScaled(rows[i].AsSpan(first + k, into.Length - k), scale * weights[i], into[k..]);
        }
    }

    /// <summary>sum += factor·terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(ReadOnlySpan<double> terms, double factor, Span<double> sum)
    {
        int k = 0;
        for (; k <= terms.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            (new Vector<double>(sum[k..]) + new Vector<double>(terms[k..]) * factor).CopyTo(sum[k..]);
        }

        for (; k < terms.Length; k++)
        {
            sum[k] += terms[k] * factor;
        }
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
