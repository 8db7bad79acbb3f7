using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;
using Wide = System.Runtime.Intrinsics.Vector512;

namespace Bestand.Numerics;

/// <summary>
/// A real polynomial modulo x^size + 1, under a Fourier transform that serves products only and so needs no reordering. The two halves of
/// its terms are the real and the imaginary part of one polynomial modulo x^(size/2) − i. A remainder by x^2h − w² gives those by x^h − w
/// and x^h + w, down to eight terms, which are one vector and are multiplied directly. A size is a power of two from 32 on.
/// </summary>
internal sealed class Spectrum : IDisposable
{
    private const int Width = 8;

    /// <summary>The place of x^(size/2) − i in the tree in which place k has the children 2k and 2k + 1.</summary>
    private const int FirstPlace = 2;

    /// <summary>Fewer vectors are done before a second thread has started.</summary>
    private const int ShortestParallel = 1 << 11;

    /// <summary>
    /// The halves lie so many numbers more apart than a power of two, or they would compete for the same lines of the cache.
    /// </summary>
    private const int Gap = 24 * Width;

    /// <summary>The w of each place. Threads that race to extend them compute the same numbers.</summary>
    private static (double Sin, double Cos)[] knownRoots = [];

    /// <summary>Fresh memory of this size costs as much as a transform of it, so it is borrowed.</summary>
    private readonly double[] buffer;

    private readonly int offset;
    private readonly (double Sin, double Cos)[] roots;
    private int half;

    /// <summary>Makes room for polynomials up to a size.</summary>
    public Spectrum(int largestSize)
    {
        buffer = ArrayPool<double>.Shared.Rent(largestSize + Gap + Width);

        // Vectors that straddle two lines of the cache take twice as long. Should the buffer move, that costs time only.
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(buffer, 0) / sizeof(double) & (Width - 1));
        roots = RootsFor(Math.Max(2 * FirstPlace, (FirstPlace + 1) * largestSize / (4 * Width)));
    }

    /// <summary>The first half of the terms, after <see cref="BackFromProduct"/>.</summary>
    public Span<double> FirstHalf => buffer.AsSpan(offset, half);

    public Span<double> SecondHalf => buffer.AsSpan(offset + half + Gap, half);

    private int Count => half / Width;

    private Span<Lanes> Real => MemoryMarshal.Cast<double, Lanes>(FirstHalf);

    private Span<Lanes> Imaginary => MemoryMarshal.Cast<double, Lanes>(SecondHalf);

    public void Dispose() => ArrayPool<double>.Shared.Return(buffer);

    /// <summary>Becomes the spectrum of these terms, padded with zeros. They may be its own second half.</summary>
    public void Take(ReadOnlySpan<double> terms, int size)
    {
        half = size / 2;
        int inFirst = Math.Min(terms.Length, half);
        terms[..inFirst].CopyTo(FirstHalf);
        FirstHalf[inFirst..].Clear();
        terms[inFirst..].CopyTo(SecondHalf);
        SecondHalf[(terms.Length - inFirst)..].Clear();
        Split(Real, Imaginary, roots[FirstPlace]);
        InHalves((first, place) => Forward(Real.Slice(first, Count / 2), Imaginary.Slice(first, Count / 2), place));
    }

    /// <summary>Becomes the terms of its product with another. Those beyond the size come back negated at the start.</summary>
    public void BackFromProduct(Spectrum other)
    {
        InHalves((first, place) => Back(Real.Slice(first, Count / 2), Imaginary.Slice(first, Count / 2), other, first, place));
        Join(Real, Imaginary, roots[FirstPlace]);
    }

    /// <summary>The w of place k is e^(iπ·f), where f has the bits of k in reverse after the point.</summary>
    private static (double Sin, double Cos)[] RootsFor(int places)
    {
        static double Reversed(int bits) => bits == 0 ? 0 : (bits % 2 + Reversed(bits / 2)) / 2;
        (double Sin, double Cos)[] known = knownRoots;
        if (known.Length < places)
        {
            known = [.. known, .. Enumerable.Range(known.Length, places - known.Length).Select(place => double.SinCosPi(Reversed(place)))];
            knownRoots = known;
        }

        return known;
    }

    /// <summary>(low, high) becomes (low + w·high, low − w·high).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Split(Span<Lanes> real, Span<Lanes> imaginary, (double Sin, double Cos) w)
    {
        for (int low = 0, high = real.Length / 2; high < real.Length; low++, high++)
        {
            (Lanes lowReal, Lanes lowImaginary) = (real[low], imaginary[low]);
            (Lanes turnedReal, Lanes turnedImaginary) = Turned(real[high], imaginary[high], w.Cos, w.Sin);
            real[low] = lowReal + turnedReal;
            imaginary[low] = lowImaginary + turnedImaginary;
            real[high] = lowReal - turnedReal;
            imaginary[high] = lowImaginary - turnedImaginary;
        }
    }

    /// <summary>Undoes <see cref="Split"/> but for a factor of 2, which <see cref="Multiply"/> has allowed for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Join(Span<Lanes> real, Span<Lanes> imaginary, (double Sin, double Cos) w)
    {
        for (int low = 0, high = real.Length / 2; high < real.Length; low++, high++)
        {
            (Lanes lowReal, Lanes lowImaginary) = (real[low], imaginary[low]);
            (Lanes highReal, Lanes highImaginary) = (real[high], imaginary[high]);
            real[low] = lowReal + highReal;
            imaginary[low] = lowImaginary + highImaginary;
            (real[high], imaginary[high]) = Turned(lowReal - highReal, lowImaginary - highImaginary, w.Cos, -w.Sin);
        }
    }

    /// <summary>A complex vector times a complex number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Lanes Real, Lanes Imaginary) Turned(Lanes real, Lanes imaginary, double byReal, double byImaginary) =>
        (
            Wide.MultiplyAddEstimate(real, Wide.Create(byReal), imaginary * -byImaginary),
            Wide.MultiplyAddEstimate(real, Wide.Create(byImaginary), imaginary * byReal)
        );

    private void InHalves(Action<int, int> work)
    {
        void Half(int which) => work(which * Count / 2, 2 * FirstPlace + which);
        if (Count >= ShortestParallel)
        {
            Batch.For(2, Half);
            return;
        }

        Half(0);
        Half(1);
    }

    /// <summary>Depth first, so that each part is finished while it is in the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(Span<Lanes> real, Span<Lanes> imaginary, int place)
    {
        for (int count = real.Length; count > 1; count /= 2, place *= 2)
        {
            Split(real[..count], imaginary[..count], roots[place]);
            if (count > 2)
            {
                Forward(real[(count / 2)..count], imaginary[(count / 2)..count], 2 * place + 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Back(Span<Lanes> real, Span<Lanes> imaginary, Spectrum other, int first, int place)
    {
        int middle = real.Length / 2;
        if (middle == 0)
        {
            (double sin, double cos) = roots[place / 2];
            double sign = int.IsEvenInteger(place) ? 1 : -1;
            Multiply(ref real[0], ref imaginary[0], other, first, (sign * sin, sign * cos));
            return;
        }

        Back(real[..middle], imaginary[..middle], other, first, 2 * place);
        Back(real[middle..], imaginary[middle..], other, first + middle, 2 * place + 1);
        Join(real, imaginary, roots[place]);
    }

    /// <summary>One vector times the other's, modulo x^8 − r. Then x^k times it is a window on r times it, followed by itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(ref Lanes real, ref Lanes imaginary, Spectrum other, int index, (double Sin, double Cos) r)
    {
        (Lanes wrappedReal, Lanes wrappedImaginary) = Turned(real, imaginary, r.Cos, r.Sin);
        Span<Lanes> windows = [wrappedReal, real, wrappedImaginary, imaginary];
        ReadOnlySpan<double> terms = MemoryMarshal.Cast<Lanes, double>(windows);
        ReadOnlySpan<double> byReal = other.FirstHalf.Slice(index * Width, Width);
        ReadOnlySpan<double> byImaginary = other.SecondHalf.Slice(index * Width, Width);
        Lanes sumReal = default;
        Lanes sumImaginary = default;
        for (int k = 0; k < Width; k++)
        {
            (Lanes termReal, Lanes termImaginary) = Turned(
                Wide.Create(terms[(Width - k)..]),
                Wide.Create(terms[(3 * Width - k)..]),
                byReal[k],
                byImaginary[k]
            );
            sumReal += termReal;
            sumImaginary += termImaginary;
        }

        real = sumReal * (1.0 / Count);
        imaginary = sumImaginary * (1.0 / Count);
    }
}
