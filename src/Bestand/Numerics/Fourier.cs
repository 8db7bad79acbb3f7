using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
using FftFlat;

namespace Bestand.Numerics;

/// <summary>Real Fourier transforms in place. The size is a power of two, and a buffer holds two numbers more.</summary>
internal static class Fourier
{
    /// <summary>Transforms hold scratch space, so each is lent to one thread at a time.</summary>
    private static readonly ConcurrentDictionary<int, ConcurrentBag<RealFourierTransform>> Transforms = new();

    /// <summary>Fills the buffer with the spectrum of the terms, padded with zeros, and gives it back.</summary>
    public static double[] Spectrum(ReadOnlySpan<double> terms, int size, double[] buffer)
    {
        terms.CopyTo(buffer);
        buffer.AsSpan(terms.Length, size + 2 - terms.Length).Clear();
        WithTransform(size, transform => transform.Forward(buffer.AsSpan(0, size + 2)));
        return buffer;
    }

    /// <summary>Replaces a spectrum by the cyclic convolution of its terms with those of another.</summary>
    public static void BackFromProduct(double[] spectrum, double[] other, int size)
    {
        Span<Complex> left = AsComplex(spectrum, size);
        ReadOnlySpan<Complex> right = AsComplex(other, size);
        for (int k = 0; k < left.Length; k++)
        {
            left[k] *= right[k];
        }

        WithTransform(size, transform => transform.Inverse(AsComplex(spectrum, size)));
    }

    private static Span<Complex> AsComplex(double[] spectrum, int size) =>
        MemoryMarshal.Cast<double, Complex>(spectrum.AsSpan(0, size + 2));

    private static void WithTransform(int size, Action<RealFourierTransform> use)
    {
        ConcurrentBag<RealFourierTransform> idle = Transforms.GetOrAdd(size, _ => []);
        RealFourierTransform transform = idle.TryTake(out RealFourierTransform? kept) ? kept : new RealFourierTransform(size);
        use(transform);
        idle.Add(transform);
    }
}
