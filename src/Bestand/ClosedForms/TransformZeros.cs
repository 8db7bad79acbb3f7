using System.Numerics;

namespace Bestand.ClosedForms;

/// <summary>Looks for the zeros of the survival's transform, (a(z) − e^(−s)·b(z)) / z^(d+1) with s = z + κ.</summary>
/// <param name="roots">The roots of a.</param>
/// <param name="b">The terms of b.</param>
/// <param name="kappa">κ.</param>
internal sealed class TransformZeros(Complex[] roots, Complex[] b, double kappa)
{
    /// <summary>The search goes this far above the largest root: some five zeros, which lie about 2π apart.</summary>
    private const int HeightAboveRoots = 30;

    /// <summary>It goes this much further for each degree, since a high degree moves the zeros up.</summary>
    private const int HeightPerDegree = 4;

    /// <summary>It goes no higher than this, which bounds its work.</summary>
    private const int GreatestHeight = 2000;

    /// <summary>A start that has not settled after so many steps is given up.</summary>
    private const int MostSteps = 80;

    /// <summary>A step is at most about half the distance between zeros, so that it does not leap over one.</summary>
    private const double LongestStep = 3;

    /// <summary>A step below this share of z is rounding.</summary>
    private const double SettledStep = 1e-13;

    /// <summary>Where the slope is below this share of a, the two terms cancel all around, and the zero is their rounding.</summary>
    private const double LeastSlope = 1e-3;

    /// <summary>The real parts of the starts: most zeros lie near the axis, those of a high degree far to the left.</summary>
    private static readonly double[] RealParts = [0, -3, -10, -30];

    /// <summary>Where Newton's method ends from each point of a grid, and from each root; 0 where it finds no zero.</summary>
    public IEnumerable<Complex> Search()
    {
        double height = HeightAboveRoots + HeightPerDegree * roots.Length + roots.Max(root => root.Magnitude);
        for (int y = 1; y <= Math.Min(height, GreatestHeight); y++)
        {
            foreach (double x in RealParts)
            {
                yield return ZeroFrom(new Complex(x, y));
            }
        }

        foreach (Complex root in roots)
        {
            yield return ZeroFrom(root);
        }
    }

    private Complex ZeroFrom(Complex z)
    {
        for (int round = 0; round < MostSteps; round++)
        {
            (Complex aValue, Complex aSlope) = A(z);
            (Complex bValue, Complex bSlope) = B(z);
            Complex cut = Complex.Exp(-(z + kappa));
            Complex numerator = aValue - cut * bValue;
            Complex numeratorSlope = aSlope - cut * (bSlope - bValue);
            Complex step = numerator / (numeratorSlope - numerator * (roots.Length + 1) / z);
            z -= step.Magnitude > LongestStep ? LongestStep * step / step.Magnitude : step;
            if (step.Magnitude < SettledStep * z.Magnitude)
            {
                // The numerator also vanishes at 0, where the denominator cancels that.
                bool isTrueZero = numeratorSlope.Magnitude > LeastSlope * aValue.Magnitude && z.Magnitude > 1;
                return isTrueZero ? z : 0;
            }
        }

        return 0;
    }

    private (Complex Value, Complex Slope) A(Complex z)
    {
        Complex value = 1;
        Complex slope = 0;
        foreach (Complex root in roots)
        {
            slope = slope * (z - root) + value;
            value *= z - root;
        }

        return (value, slope);
    }

    private (Complex Value, Complex Slope) B(Complex z)
    {
        Complex value = 0;
        Complex slope = 0;
        for (int i = b.Length - 1; i >= 0; i--)
        {
            slope = slope * z + value;
            value = value * z + b[i];
        }

        return (value, slope);
    }
}
