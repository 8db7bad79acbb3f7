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
/// is (a(z) − e^(−s)·b(z)) / z^(d+1), so the rate's is Σ e^(−ns)·z^(d+1)·bⁿ / (a^(n+1)·(s − ρ)) − 1. Term n is split into partial
/// fractions (Berghoff 1965, (9) to (12)) and sets in at the n-th multiple of the limiting age (Schulthess 1937, (9)).
/// </summary>
internal sealed class Derivation
{
    /// <summary>A rate of growth this near to a root was meant to be that root, and differs by the rounding of the parameters.</summary>
    private const double SamePoleWithin = 3e-14;

    /// <summary>A derivative below this share of the sizes of its terms is the rounding of the life's parameters.</summary>
    private const double VanishingShare = 16 * Instants.Epsilon;

    private Derivation(Precise[] roots, Precise[] a, Precise[] b)
    {
        Roots = roots;
        A = a;
        B = b;
    }

    /// <summary>The roots of a.</summary>
    public Precise[] Roots { get; }

    public Precise[] A { get; }

    /// <summary>Empty if the life has no limiting age.</summary>
    public Precise[] B { get; }

    /// <summary>For each interval, its modes in the time since the interval began.</summary>
    public List<Mode[]> Intervals { get; } = [];

    /// <summary>Null if the precision does not suffice for the roots.</summary>
    public static Derivation? Of(PolyExpForm form, double growth, int intervals, int bits, CancellationToken cancellation)
    {
        Precise one = Precise.Zero(bits).Of(1);

        // The terms of a are the derivatives of p at 0, highest first.
        Precise[] characteristic = [.. TimesFactorials(form.Polynomial(one)).Reverse()];
        Precise[]? roots = ClosedForms.Roots.Of(characteristic, cancellation);
        if (roots is null)
        {
            return null;
        }

        // From here on the life is the one with exactly these roots, so that everything that must cancel does.
        Precise kappa = one.Of(form.Kappa);
        Precise[] a = Array.ConvertAll(WithRoots(roots, one), term => term.RealPart);
        Precise[] b = form.Ends ? AtLimit(a, kappa.Exp()) : [];
        var derivation = new Derivation(roots, a, b);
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

    /// <summary>b has the derivatives of p at the limiting age. Those that vanish there but for rounding are left out.</summary>
    private static Precise[] AtLimit(Precise[] a, Precise decay)
    {
        Precise one = a[0].Of(1);
        Precise[] p = OverFactorials([.. a.Reverse()]);
        Precise[] there = Shift(p, one);
        Precise[] sizes = Shift(Array.ConvertAll(p, term => one * term.Magnitude), one);
        int order = 1;
        while (order < p.Length - 1 && there[order].Magnitude < VanishingShare * sizes[order].Magnitude)
        {
            order++;
        }

        return [.. TimesFactorials(there).Skip(order).Reverse().Select(term => term * decay)];
    }

    private static bool Same(Precise x, Precise y) => x.Real.CompareTo(y.Real) == 0 && x.Imaginary.CompareTo(y.Imaginary) == 0;

    private void AddIntervals(Precise growthPole, Precise kappa, int intervals, CancellationToken cancellation)
    {
        // Each pole once, and of a conjugate pair the upper one.
        Precise[] poles =
        [
            .. Roots.Append(growthPole).Where(pole => pole.Imaginary.Sign >= 0).DistinctBy(pole => (pole.Real, pole.Imaginary)),
        ];
        var byPole = new Mode[poles.Length][];
        Batch.For(poles.Length, i => byPole[i] = ModesAt(poles[i], growthPole, kappa, intervals, cancellation));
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

        // Power series in z − pole, without the factors that vanish there: of a, of b, and of z^(d+1) / (s − ρ).
        Precise[] a = WithRoots(Roots.Where(root => !Same(root, pole)).Select(root => root - pole), one, length);
        Precise[] b = Shift(B, pole, length);
        Precise[] series = WithRoots(Enumerable.Repeat(-pole, A.Length), one, length);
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
