using System.Numerics;
using System.Numerics.Tensors;
using Bestand.Numerics;

namespace Bestand.Counts;

/// <summary>Numbers that are not negative, at consecutive whole places from <see cref="First"/> on; negligible ends are left out.</summary>
internal sealed class Masses
{
    /// <summary>Even in the largest fleet, a probability below this adds up to less than a rounding.</summary>
    public const double Negligible = 1e-28;

    /// <summary>Stands for no last place, and leaves room to subtract from.</summary>
    private const long Endless = long.MaxValue / 2;

    /// <summary>A sum of up to so many places is made part by part, on the stack.</summary>
    private const int ShortSum = 256;

    public Masses(long first, ReadOnlySpan<double> values)
    {
        int start = 0;
        int stop = values.Length;
        while (stop > 0 && values[stop - 1] < Negligible)
        {
            stop--;
        }

        while (start < stop && values[start] < Negligible)
        {
            start++;
        }

        First = first + start;
        Values = [.. values[start..stop]];
    }

    public long First { get; }

    public double[] Values { get; }

    public long Last => First + Values.Length - 1;

    public double this[long place] => place >= First && place <= Last ? Values[place - First] : 0;

    /// <summary>The mean place, and the central moments by their order, from the second up to a highest.</summary>
    public double Moments(Span<double> central)
    {
        double mean = 0;
        for (int i = 0; i < Values.Length; i++)
        {
            mean += Values[i] * (First + i);
        }

        central.Clear();
        for (int i = 0; i < Values.Length; i++)
        {
            double distance = First + i - mean;
            double term = Values[i] * distance;
            for (int order = 2; order < central.Length; order++)
            {
                term *= distance;
                central[order] += term;
            }
        }

        return mean;
    }

    /// <summary>The distribution of a sum of independent counts. It goes by halves, so that few of the convolutions are wide.</summary>
    public static Masses Sum(ReadOnlySpan<Masses> parts)
    {
        if (parts.Length == 1)
        {
            return parts[0];
        }

        long length = 1;
        for (int i = 0; i < parts.Length && length <= ShortSum; i++)
        {
            length += parts[i].Values.Length > 0 ? parts[i].Values.Length - 1 : ShortSum;
        }

        return length <= ShortSum ? InTurn(parts) : Sum(parts[..(parts.Length / 2)]).Convolve(Sum(parts[(parts.Length / 2)..]));
    }

    /// <summary>The convolution with another at one place.</summary>
    public double ConvolvedAt(Masses other, long place) =>
        place < First + other.First || place > Last + other.Last
            ? 0
            : Series.Term(Values, other.Values, (int)(place - First - other.First));

    /// <summary>The convolution with another up to a place. Every number keeps its relative accuracy, however small it is.</summary>
    public Masses Convolve(Masses other, long last = Endless)
    {
        long first = First + other.First;
        int count = (int)Math.Min(Values.Length + other.Values.Length - 1, last - first + 1);
        if (count <= 0 || Values.Length == 0 || other.Values.Length == 0)
        {
            return new Masses(0, []);
        }

        double[] product = TiltedProduct.IsFaster(count, Math.Min(Values.Length, other.Values.Length))
            ? TiltedProduct.Of(Values, other.Values, count)
            : Series.MultiplyDirectly(Values, other.Values, count);
        return new Masses(first, product);
    }

    /// <summary>The distribution of the sum of so many independent copies.</summary>
    public Masses Power(long copies, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (copies == 1)
        {
            return this;
        }

        Masses half = Power(copies / 2, cancellation);
        Masses even = half.Convolve(half);
        Masses power = copies % 2 == 0 ? even : even.Convolve(this);

        // Each squaring would double the rounding of the total.
        TensorPrimitives.Divide(power.Values, TensorPrimitives.Sum<double>(power.Values), power.Values);
        return power;
    }

    private static Masses InTurn(ReadOnlySpan<Masses> parts)
    {
        // Zeros stand before the sum and after it, so that every place takes the same steps.
        Span<double> room = stackalloc double[2 * ShortSum + Vector<double>.Count];
        Span<double> sum = room[ShortSum..];
        sum[0] = 1;
        int length = 1;
        long first = 0;
        foreach (Masses part in parts)
        {
            first += part.First;
            length += part.Values.Length - 1;
            ConvolveInPlace(room, length, part.Values);
            while (length > 1 && sum[length - 1] < Negligible)
            {
                sum[--length] = 0;
            }
        }

        return new Masses(first, sum[..length]);
    }

    /// <summary>From the last places to the first, since each needs only itself and earlier ones.</summary>
    private static void ConvolveInPlace(Span<double> room, int length, double[] factor)
    {
        int lanes = Vector<double>.Count;
        for (int place = ShortSum + (length - 1) / lanes * lanes; place >= ShortSum; place -= lanes)
        {
            Vector<double> product = default;
            for (int i = 0; i < factor.Length; i++)
            {
                product = Vector.MultiplyAddEstimate(new Vector<double>(room[(place - i)..]), new Vector<double>(factor[i]), product);
            }

            product.CopyTo(room[place..]);
        }
    }
}
