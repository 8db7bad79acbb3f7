using System.Numerics;
using Bestand.ClosedForms;

namespace Bestand;

/// <summary>The oscillation of the entry rate that lasts longest: e^(−decay·t)·cos(2πt/period + phase).</summary>
public sealed class DampedWave
{
    private DampedWave(Complex zero) => (Period, Decay) = (2 * Math.PI / Math.Abs(zero.Imaginary), -zero.Real);

    /// <summary>The time from one crest to the next.</summary>
    public double Period { get; }

    /// <summary>The rate at which the amplitude falls.</summary>
    public double Decay { get; }

    /// <summary>The time in which the amplitude halves.</summary>
    public double HalfLife => Math.Log(2) / Decay;

    /// <summary>The rightmost pair of complex zeros of the survival's whole transform. The characteristic roots are not those, unless the life has no limit.</summary>
    internal static DampedWave? Of(PolyExpForm form, Derivation derivation)
    {
        Complex[] roots = Array.ConvertAll(derivation.Roots, root => root.Rounded);
        IEnumerable<Complex> zeros = roots;
        if (form.Ends)
        {
            Complex[] b = Array.ConvertAll(derivation.B, term => term.Rounded);
            double height = 30 + 4 * roots.Length + roots.Max(root => root.Magnitude);
            zeros = Enumerable
                .Range(1, (int)Math.Min(height, 2000))
                .SelectMany(y => ((double[])[0, -3, -10, -30]).Select(x => new Complex(x, y)))
                .Concat(roots)
                .Select(start => Zero(roots, b, form.Kappa, start));
        }

        Complex[] waves = [.. zeros.Where(z => Math.Abs(z.Imaginary) > 1e-6 && z.Real + form.Kappa < 0)];
        return waves.Length == 0 ? null : new DampedWave((waves.MaxBy(z => z.Real) + form.Kappa) / form.Unit);
    }

    /// <summary>Newton's method on (a − e^(−s)·b) / z^(d+1); 0 if it does not settle on a zero that stands clear of the rounding.</summary>
    private static Complex Zero(Complex[] roots, Complex[] b, double kappa, Complex z)
    {
        for (int round = 0; round < 80; round++)
        {
            (Complex a, Complex aSlope, Complex value, Complex slope) = (1, 0, 0, 0);
            foreach (Complex root in roots)
            {
                (a, aSlope) = (a * (z - root), aSlope * (z - root) + a);
            }

            for (int i = b.Length - 1; i >= 0; i--)
            {
                (value, slope) = (value * z + b[i], slope * z + value);
            }

            Complex cut = Complex.Exp(-(z + kappa)),
                whole = a - cut * value,
                wholeSlope = aSlope - cut * (slope - value);
            Complex step = whole / (wholeSlope - whole * (roots.Length + 1) / z);
            z -= step.Magnitude > 3 ? 3 * step / step.Magnitude : step;
            if (step.Magnitude < 1e-13 * z.Magnitude)
            {
                return wholeSlope.Magnitude > 1e-3 * a.Magnitude && z.Magnitude > 1 ? z : 0;
            }
        }

        return 0;
    }
}
