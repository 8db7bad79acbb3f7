using System.Numerics.Tensors;

namespace Bestand.Numerics;

/// <summary>One polynomial piece of a <see cref="Curve"/>.</summary>
internal sealed class Panel(double start, double end, double[] values, double[]? slopes = null)
{
    /// <summary>0 until they are counted.</summary>
    private int significantTerms;

    public double Start { get; } = start;

    public double End { get; } = end;

    public double Width => End - Start;

    /// <summary>The Chebyshev series in x, which runs from −1 at the start to 1 at the end.</summary>
    public double[] Values { get; } = values;

    /// <summary>The series without the last terms that are only rounding. A table's survival keeps two.</summary>
    public ReadOnlySpan<double> Significant => Values.AsSpan(0, significantTerms > 0 ? significantTerms : CountSignificant());

    /// <summary>The series of the derivative with respect to x.</summary>
    public double[] Slopes => slopes ??= Chebyshev.Derivative(Values);

    /// <summary>The estimated error of the values inside this panel.</summary>
    public double Error => Chebyshev.Tail(Values);

    public double Rise => 2 * Chebyshev.Mean(Slopes);

    public double Area => Width * Chebyshev.Mean(Values);

    /// <summary>The sum of the curve's jumps up to and including this panel's start.</summary>
    public double JumpsSoFar { get; set; }

    /// <summary>The rules that <see cref="Blocks"/> keeps here. Threads that race to fill a slot compute the same numbers.</summary>
    public Blocks.Cache Weights;

    /// <summary>The panel through the values of a function at the Chebyshev points.</summary>
    public static Panel Through(Func<double, double> function, double start, double end)
    {
        Span<double> samples = stackalloc double[PanelKernels.Size + 1];
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = function(Chebyshev.Point(i, start, end));
        }

        return new Panel(start, end, Chebyshev.Interpolate(samples));
    }

    /// <summary>The series of the same polynomial from a later time on.</summary>
    public double[] From(double t)
    {
        Span<double> samples = stackalloc double[PanelKernels.Size + 1];
        double first = X(t);
        TensorPrimitives.Multiply(Chebyshev.Fractions, 1 - first, samples);
        TensorPrimitives.Add(samples, first, samples);
        PanelKernels.Evaluate(Values, samples[1..]);
        samples[0] = Chebyshev.At(Values, first);
        return Chebyshev.Interpolate(samples);
    }

    public double X(double t) => Math.Clamp(2 * (t - Start) / Width - 1, -1, 1);

    /// <summary>The x halfway between two times.</summary>
    public double Centre(double from, double to) => (X(from) + X(to)) / 2;

    public double At(double t) => Chebyshev.At(Values, X(t));

    public double Slope(double t) => Chebyshev.At(Slopes, X(t)) * 2 / Width;

    /// <summary>∫ weight·d(this) from one time to another within the panel, by Gauss's rule.</summary>
    public double Weigh(Func<double, double> weight, double from, double to)
    {
        Span<double> terms = stackalloc double[PanelKernels.Size];
        double half = (to - from) / 2;
        double share = (to - from) / Width;
        PanelKernels.GaussTerms(Slopes, Centre(from, to), radius: share, factor: share, terms);
        double sum = 0;
        for (int i = 0; i < terms.Length; i++)
        {
            sum += terms[i] * weight(from + half * (1 + PanelKernels.GaussNodes[i]));
        }

        return sum;
    }

    private int CountSignificant()
    {
        double rounding = Instants.Epsilon * (Math.Abs(Values[0]) + Math.Abs(Values[1]));
        significantTerms = Math.Max(1, Array.FindLastIndex(Values, term => Math.Abs(term) > rounding) + 1);
        return significantTerms;
    }
}
