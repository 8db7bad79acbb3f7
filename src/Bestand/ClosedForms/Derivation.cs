using Bestand.Numerics;
using static Bestand.ClosedForms.Polynomials;

namespace Bestand.ClosedForms;

/// <summary>Σ coefficient_ν·y^ν·e^(exponent·y). A complex exponent stands for itself and its conjugate.</summary>
internal sealed record Mode(Precise Exponent, Precise[] Coefficients)
{
    /// <summary>How many modes this one stands for.</summary>
    public int Copies => Exponent.IsReal ? 1 : 2;
}

/// <summary>
/// The entry rate by the Laplace transform, at one precision and in the form's unit of time. With z = s − κ, the survival's transform
/// is (a(z) − e^(−s)·b(z)) / q(z), so the rate's is Σ e^(−ns)·q·bⁿ / (a^(n+1)·(s − ρ)) − 1. For one law q is z^(d+1); a mixture has such
/// a factor for each exponent. Term n is split into partial fractions (Berghoff 1965, (9) to (12)) and sets in at the n-th multiple of
/// the limiting age (Schulthess 1937, (9)).
/// </summary>
internal sealed class Derivation
{
    /// <summary>A rate of growth this near to a root was meant to be that root, and differs by the rounding of the parameters.</summary>
    private const double SamePoleWithin = 3e-14;

    private Derivation(PartTransform[] parts, Precise[] roots, Precise[] a, Precise[] b)
    {
        Parts = parts;
        Roots = roots;
        A = a;
        B = b;
    }

    /// <summary>The parts, whose poles are the roots of q.</summary>
    public PartTransform[] Parts { get; }

    /// <summary>The roots of a.</summary>
    public Precise[] Roots { get; }

    public Precise[] A { get; }

    /// <summary>Empty if the life has no limiting age.</summary>
    public Precise[] B { get; }

    /// <summary>For each interval, its modes in the time since the interval began.</summary>
    public List<Mode[]> Intervals { get; } = [];

    /// <summary>Null if the precision does not suffice for the roots.</summary>
    public static Derivation? Of(SurvivalForm form, double growth, int intervals, int bits, CancellationToken cancellation)
    {
        Precise one = Precise.Zero(bits).Of(1);
        Precise kappa = one.Of(form.Kappa);
        PartTransform[] parts = Array.ConvertAll(form.Parts, part => PartTransform.Of(part, kappa));

        // The highest term is the sum of the shares, which is 1 but for their rounding.
        Precise[] sum = PartTransform.Sum(parts);
        Precise[] characteristic = Array.ConvertAll(sum, term => term / sum[^1]);
        Precise[]? roots = ClosedForms.Roots.Of(characteristic, cancellation);
        if (roots is null)
        {
            return null;
        }

        // From here on the life is the one with exactly these roots, so that everything that must cancel does.
        Precise[] a = Array.ConvertAll(WithRoots(roots, one), term => term.RealPart);
        var derivation = new Derivation(parts, roots, a, PartTransform.CutOff(parts, a));
        Precise growthPole = OnRootIfNear(one * growth * form.Unit - kappa, roots, form.Kappa);
        derivation.AddIntervals(growthPole, kappa, intervals, cancellation);
        return derivation;
    }

    public static double Evaluate(Mode[] modes, Precise y)
    {
        Precise sum = y.Of(0);
        foreach (Mode mode in modes)
        {
            sum += At(mode.Coefficients, y) * (mode.Exponent * y).Exp() * mode.Copies;
        }

        return sum.Real.ToDouble();
    }

    private static Precise OnRootIfNear(Precise pole, Precise[] roots, double kappa)
    {
        double reach = SamePoleWithin * Math.Max(1, Math.Abs(kappa));
        return roots.FirstOrDefault(root => (root - pole).Magnitude < reach, pole);
    }

    private static bool Same(Precise x, Precise y) => x.Real.CompareTo(y.Real) == 0 && x.Imaginary.CompareTo(y.Imaginary) == 0;

    private void AddIntervals(Precise growthPole, Precise kappa, int intervals, CancellationToken cancellation)
    {
        // Each pole once, and of a conjugate pair the upper one.
        Precise[] poles =
        [
            .. Roots.Append(growthPole).Where(pole => pole.Imaginary.Sign >= 0).DistinctBy(pole => (pole.Real, pole.Imaginary)),
        ];
        Mode[][] byPole = Batch.Map(poles.Length, i => ModesAt(poles[i], growthPole, kappa, intervals, cancellation));
        for (int n = 0; n < intervals; n++)
        {
            Intervals.Add([.. byPole.Select(modes => modes[n])]);
        }
    }

    /// <summary>One pole's mode on each interval: the one before moved on by a limiting age, plus the new term's principal part.</summary>
    private Mode[] ModesAt(Precise pole, Precise growthPole, Precise kappa, int intervals, CancellationToken cancellation)
    {
        Precise one = pole.Of(1);
        Precise exponent = pole + kappa;
        Precise onward = intervals > 1 ? exponent.Exp() : one;

        // In term n the pole has the order (n + 1)·orderInA + orderInGrowth.
        int orderInA = Roots.Count(root => Same(root, pole));
        int orderInGrowth = Same(pole, growthPole) ? 1 : 0;
        int length = intervals * orderInA + orderInGrowth;

        // Power series in z − pole, without the factors that vanish there: of a, of b, and of q / (s − ρ).
        Precise[] a = WithRoots(Roots.Where(root => !Same(root, pole)).Select(root => root - pole), one, length);
        Precise[] b = Shift(B, pole, length);
        Precise[] series = WithRoots(Parts.SelectMany(part => part.Poles).Select(root => root - pole), one, length);
        if (orderInGrowth == 0)
        {
            series = Divide(series, [pole - growthPole, one], length);
        }

        var modes = new Mode[intervals];
        Precise[] coefficients = [];
        for (int n = 0; n < intervals; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (n > 0)
            {
                series = Multiply(series, b, length);
            }

            series = Divide(series, a, length);
            Precise[] earlier = Shift(coefficients, one);

            // 1/(z − pole)^(ν+1) is the transform of y^ν/ν! times the exponential.
            int order = (n + 1) * orderInA + orderInGrowth;
            coefficients = OverFactorials([.. series.Take(order).Reverse()]);
            for (int power = 0; power < earlier.Length; power++)
            {
                coefficients[power] += earlier[power] * onward;
            }

            modes[n] = new Mode(exponent, coefficients);
        }

        return modes;
    }
}
