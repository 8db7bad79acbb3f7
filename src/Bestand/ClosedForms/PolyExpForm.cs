namespace Bestand.ClosedForms;

/// <summary>A life as p(y)·e^(κy) with y = t/unit, cut at y = 1 if it has a limiting age.</summary>
/// <param name="Polynomial">Builds p, with p(0) = 1, at the precision of the given 1.</param>
/// <param name="Degree">The degree of p.</param>
/// <param name="Kappa">κ, per unit.</param>
/// <param name="Unit">The limiting age, or else 1/|κ|.</param>
/// <param name="Ends">Whether there is a limiting age.</param>
internal sealed record PolyExpForm(Func<Precise, Precise[]> Polynomial, int Degree, double Kappa, double Unit, bool Ends)
{
    private const int HighestDegree = 100;

    /// <summary>The form of a life, or null if it has none.</summary>
    public static PolyExpForm? Of(Lifetime life)
    {
        (Lifetime law, double age) = life is LifeFrom later ? (later.Life, later.EntryAge) : (life, 0);
        double unit = life.Limit;
        PolyExpForm Shifted(Func<Precise, Precise[]> terms, int degree, double kappa, double scale) =>
            new(one => Normalised(Polynomials.Shift(terms(one), one * age / scale)), degree, kappa * scale, scale, double.IsFinite(unit));
        PolyExpForm Power(double m, double kappa) =>
            new(one => Normalised(Polynomials.WithRoots(Enumerable.Repeat(one, (int)m), one)), Checked(m), kappa * unit, unit, true);
        PolyExpForm Gamma(double shape, double scale) =>
            Shifted(
                one => Polynomials.Factorials([.. Enumerable.Repeat(one, (int)shape)], divide: true),
                Checked(shape - 1),
                -1 / scale,
                scale
            );
        PolyExpForm General(PolyExpLaw given, double scale) =>
            Shifted(
                one =>
                    [
                        .. given.Terms.Select(
                            (term, i) => Enumerable.Repeat(scale, i).Aggregate(one * term, (product, factor) => product * factor)
                        ),
                    ],
                given.Terms.Length - 1,
                given.Kappa,
                scale
            );
        return law switch
        {
            AchardLaw achard when double.IsInteger(achard.Power) => Power(achard.Power, achard.Kappa),
            UniformLaw uniform when uniform.Min <= age => Power(1, 0),
            GammaLaw gamma when double.IsInteger(gamma.Shape) => Gamma(gamma.Shape, gamma.Scale),
            WeibullLaw { Shape: 1 } weibull => Gamma(1, weibull.Scale),
            PolyExpLaw general => General(general, double.IsFinite(unit) ? unit : -1 / general.Kappa),
            _ => null,
        };
    }

    private static Precise[] Normalised(Precise[] terms) => Array.ConvertAll(terms, term => term / terms[0]);

    private static int Checked(double degree) =>
        degree <= HighestDegree
            ? (int)degree
            : throw Require.Bad(
                $"A formula of degree {degree} is beyond the limit of {HighestDegree}. The commands renewals and project solve this life numerically."
            );
}
