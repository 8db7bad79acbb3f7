using System.Numerics;
using Bestand.ClosedForms;

namespace Bestand;

/// <summary>The oscillation of the entry rate that lasts longest: e^(−decay·t)·cos(2πt/period + phase).</summary>
public sealed class DampedWave
{
    /// <summary>A zero nearer than this to the real axis is a real one, and no wave.</summary>
    private const double LeastFrequency = 1e-6;

    private DampedWave(Complex zero)
    {
        Period = 2 * Math.PI / Math.Abs(zero.Imaginary);
        Decay = -zero.Real;
    }

    /// <summary>The time from one crest to the next.</summary>
    public double Period { get; }

    /// <summary>The rate at which the amplitude falls.</summary>
    public double Decay { get; }

    /// <summary>The time in which the amplitude halves.</summary>
    public double HalfLife => Math.Log(2) / Decay;

    /// <summary>
    /// The rightmost pair of complex zeros of the survival's whole transform. The characteristic roots are not those, unless the life
    /// has no limit.
    /// </summary>
    internal static DampedWave? Of(SurvivalForm form, Derivation derivation)
    {
        Complex[] roots = Array.ConvertAll(derivation.Roots, root => root.Rounded);
        Complex[] b = Array.ConvertAll(derivation.B, term => term.Rounded);
        IEnumerable<Complex> zeros = form.Ends ? new TransformZeros(roots, b, derivation.Parts, form.Kappa).Search() : roots;
        Complex[] waves = [.. zeros.Where(z => Math.Abs(z.Imaginary) > LeastFrequency && z.Real + form.Kappa < 0)];
        if (waves.Length == 0)
        {
            return null;
        }

        Complex rightmost = waves.MaxBy(z => z.Real);
        return new DampedWave((rightmost + form.Kappa) / form.Unit);
    }
}
