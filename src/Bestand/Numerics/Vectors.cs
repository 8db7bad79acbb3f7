using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Bestand.Numerics;

/// <summary>Loops over rows of numbers that <see cref="TensorPrimitives"/> has no call for.</summary>
internal static class Vectors
{
    /// <summary>The doubles in one wide vector.</summary>
    private const int Lanes = 8;

    /// <summary>Four vectors are summed side by side, which hides the latency of each.</summary>
    private const int Block = 4 * Lanes;

    /// <summary>Short rows are common, and copying their logarithms is faster than computing them.</summary>
    private const int TabulatedLogarithms = 512;

    private static readonly double[] SmallLogarithms = [.. Enumerable.Range(0, TabulatedLogarithms).Select(k => Math.Log(Math.Max(1, k)))];

    /// <summary>Running totals, with Kahan's compensation, which takes fewer steps a term than a <see cref="CompensatedSum"/>.</summary>
    public static double[] Cumulative(ReadOnlySpan<double> terms)
    {
        var totals = new double[terms.Length];
        double sum = 0;
        double lost = 0;
        for (int k = 0; k < terms.Length; k++)
        {
            double term = terms[k] - lost;
            double next = sum + term;
            lost = next - sum - term;
            sum = next;
            totals[k] = sum;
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
            int count = Math.Min(known, terms.Length - known);
            TensorPrimitives.Multiply(terms[..count], Math.Exp(rate * known), terms[known..]);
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
        Vector<double> index = Vector<double>.Indices;
        for (; k <= into.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            Vector<double> raised = new Vector<double>(into[k..]) + new Vector<double>(first) + index * step;
            raised.CopyTo(into[k..]);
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
        for (; k <= into.Length - Block; k += Block)
        {
            Vector512<double> a = default;
            Vector512<double> b = default;
            Vector512<double> c = default;
            Vector512<double> d = default;
            for (int i = 0; i < rows.Length; i++)
            {
                ReadOnlySpan<double> row = rows[i].AsSpan(first + k, Block);
                a += Vector512.Create(row) * weights[i];
                b += Vector512.Create(row[Lanes..]) * weights[i];
                c += Vector512.Create(row[(2 * Lanes)..]) * weights[i];
                d += Vector512.Create(row[(3 * Lanes)..]) * weights[i];
            }

            Span<double> part = into.Slice(k, Block);
            (a * scale).CopyTo(part);
            (b * scale).CopyTo(part[Lanes..]);
            (c * scale).CopyTo(part[(2 * Lanes)..]);
            (d * scale).CopyTo(part[(3 * Lanes)..]);
        }

        into[k..].Clear();
        for (int i = 0; i < rows.Length; i++)
        {
            AddScaled(rows[i].AsSpan(first + k, into.Length - k), scale * weights[i], into[k..]);
        }
    }

    /// <summary>Σ (1 − a)·b·c over the length of a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double DotOfComplement(ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> c)
    {
        Vector512<double> sums = default;
        int k = 0;
        for (; k <= a.Length - Lanes; k += Lanes)
        {
            sums += (Vector512<double>.One - Vector512.Create(a[k..])) * Vector512.Create(b[k..]) * Vector512.Create(c[k..]);
        }

        double sum = Vector512.Sum(sums);
        for (; k < a.Length; k++)
        {
            sum += (1 - a[k]) * b[k] * c[k];
        }

        return sum;
    }

    /// <summary>sum += factor·terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(ReadOnlySpan<double> terms, double factor, Span<double> sum)
    {
        int k = 0;
        for (; k <= terms.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            Vector<double> raised = new Vector<double>(sum[k..]) + new Vector<double>(terms[k..]) * factor;
            raised.CopyTo(sum[k..]);
        }

        for (; k < terms.Length; k++)
        {
            sum[k] += terms[k] * factor;
        }
    }
}
