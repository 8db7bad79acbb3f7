using static Bestand.ClosedForms.Polynomials;

namespace Bestand.ClosedForms;

/// <summary>Σ coefficient_ν·y^ν·e^(exponent·y). A complex exponent stands for itself and its conjugate.</summary>
internal sealed record Mode(Precise Exponent, Precise[] Coefficients);

/// <summary>
/// The entry rate by the Laplace transform, at one precision and in the form's unit of time. With z = s − κ, the survival's transform
/// is (a(z) − e^(−s)·b(z)) / z^(d+1), so the rate's is Σ e^(−ns)·z^(d+1)·bⁿ / (a^(n+1)·(s − ρ)) − 1. Term n is split into partial
/// fractions (Berghoff 1965, (9) to (12)) and sets in at the n-th multiple of the limiting age (Schulthess 1937, (9)).
/// </summary>
internal sealed class Derivation
{
    private Derivation(Precise[] roots, Precise[] a, Precise[] b) => (Roots, A, B) = (roots, a, b);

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
        if (ClosedForms.Roots.Of([.. Factorials(form.Polynomial(one), divide: false).Reverse()], cancellation) is not { } roots)
        {
            return null;
        }

        // From here on the life is the one with exactly these roots, so that everything that must cancel does.
        Precise[] a = Array.ConvertAll(WithRoots(roots, one), term => term.RealPart);
        var derivation = new Derivation(roots, a, form.Ends ? AtLimit(a, one.Of(form.Kappa).Exp()) : []);
        Precise pole = one * growth * form.Unit - one.Of(form.Kappa);
        pole = roots.Where(root => (root - pole).Magnitude < 3e-14 * Math.Max(1, Math.Abs(form.Kappa))).DefaultIfEmpty(pole).First();
        Precise[] poles = [.. roots.Append(pole).Where(root => root.Imaginary.Sign >= 0).DistinctBy(root => (root.Real, root.Imaginary))];
        var modes = new Mode[poles.Length][];
        Numerics.Batch.For(poles.Length, i =>
            modes[i] = [.. derivation.ModesAt(poles[i], pole, one.Of(form.Kappa), intervals, cancellation)]
        );
        derivation.Intervals.AddRange(Enumerable.Range(0, intervals).Select(n => Array.ConvertAll(modes, mode => mode[n])));
        return derivation;
    }

    public static double Evaluate(Mode[] modes, Precise y) =>
        modes
            .Aggregate(y.Of(0), (sum, mode) => sum + At(mode.Coefficients, y) * (mode.Exponent * y).Exp() * (mode.Exponent.IsReal ? 1 : 2))
            .Real.ToDouble();

    /// <summary>b has the derivatives of p at the limiting age. Those that vanish there but for rounding are left out.</summary>
    private static Precise[] AtLimit(Precise[] a, Precise decay)
    {
        Precise one = a[0].Of(1);
        Precise[] p = Factorials([.. a.Reverse()], divide: true),
            there = Shift(p, one),
            sizes = Shift(Array.ConvertAll(p, term => one * term.Magnitude), one);
        double noise = 16 * Numerics.Instants.Epsilon;
        int order = 1;
        while (order < p.Length - 1 && there[order].Magnitude < noise * sizes[order].Magnitude)
        {
            order++;
        }

        return [.. Factorials(there, divide: false).Skip(order).Reverse().Select(term => term * decay)];
    }

    private static bool Same(Precise x, Precise y) => x.Real.CompareTo(y.Real) == 0 && x.Imaginary.CompareTo(y.Imaginary) == 0;

    /// <summary>The mode of one pole on each interval: the one before moved on by a limiting age, plus the new term's principal part.</summary>
    private IEnumerable<Mode> ModesAt(Precise at, Precise growthPole, Precise kappa, int intervals, CancellationToken cancellation)
    {
        Precise one = at.Of(1),
            exponent = at + kappa,
            onward = intervals > 1 ? exponent.Exp() : one;
        int multiplicity = Roots.Count(root => Same(root, at)),
            extra = Same(at, growthPole) ? 1 : 0,
            length = intervals * multiplicity + extra;
        Precise[] rest = WithRoots(Roots.Where(root => !Same(root, at)).Select(root => root - at), one, length),
            b = Shift(B, at, length);
        Precise[] series = WithRoots(Enumerable.Repeat(-at, A.Length), one, length),
            coefficients = [];
        series = extra == 1 ? series : Divide(series, [at - growthPole, one], length);
        for (int n = 0; n < intervals; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            series = Divide(n == 0 ? series : Multiply(series, b, length), rest, length);
            Precise[] earlier = Shift(coefficients, one),
                fresh = Factorials([.. series.Take((n + 1) * multiplicity + extra).Reverse()], divide: true);
            coefficients = [.. fresh.Select((term, power) => power < earlier.Length ? term + earlier[power] * onward : term)];
            yield return new Mode(exponent, coefficients);
        }
    }
}
