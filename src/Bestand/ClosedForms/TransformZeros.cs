using System.Numerics;

namespace Bestand.ClosedForms;

/// <summary>Looks for the zeros of the survival's transform, (a(z) − e^(−s)·b(z)) / q(z) with s = z + κ.</summary>
/// <param name="roots">The roots of a.</param>
/// <param name="b">The terms of b.</param>
/// <param name="parts">The parts, whose poles are the roots of q.</param>
/// <param name="kappa">κ.</param>
internal sealed class TransformZeros(Complex[] roots, Complex[] b, PartTransform[] parts, double kappa)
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

    private readonly Complex[] poles = [.. parts.SelectMany(part => part.Poles).Select(pole => pole.Rounded)];

    /// <summary>At the pole of a part that ends the numerator vanishes too, and the denominator cancels that.</summary>
    private readonly Complex[] cancelled = [.. parts.Where(part => part.Form.Ends).Select(part => part.Pole.Rounded)];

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
            Complex step = numerator / (numeratorSlope - numerator * LogSlopeOfQ(z));
            z -= step.Magnitude > LongestStep ? LongestStep * step / step.Magnitude : step;
            if (step.Magnitude < SettledStep * z.Magnitude)
            {
                bool isClearOfPoles = Array.TrueForAll(cancelled, pole => (z - pole).Magnitude > 1);
                bool isTrueZero = numeratorSlope.Magnitude > LeastSlope * aValue.Magnitude && isClearOfPoles;
                return isTrueZero ? z : 0;
            }
        }

        return 0;
    }

    private Complex LogSlopeOfQ(Complex z)
    {
        Complex sum = 0;
        foreach (Complex pole in poles)
        {
            sum += 1 / (z - pole);
        }

        return sum;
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
