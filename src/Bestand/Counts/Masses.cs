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
}
