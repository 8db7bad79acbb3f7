using Bestand.Numerics;

namespace Bestand.ClosedForms;

/// <summary>A law as p(y)·e^(κy) with y = t/unit, cut at y = 1 if it has a limiting age.</summary>
/// <param name="Polynomial">Builds p at the precision of the given 1. p(0) is 1, or the share in a mixture.</param>
/// <param name="Degree">The degree of p.</param>
/// <param name="Kappa">κ, per unit.</param>
/// <param name="Unit">The limiting age, or else a time that suits κ.</param>
/// <param name="Ends">Whether there is a limiting age.</param>
internal sealed record PolyExpForm(Func<Precise, Precise[]> Polynomial, int Degree, double Kappa, double Unit, bool Ends)
{
    /// <summary>The roots of a higher degree take too long to find.</summary>
    private const int HighestDegree = 100;

    /// <summary>A sum below this share of its terms is the rounding of the laws' parameters.</summary>
    private const double CancelledShare = 16 * Instants.Epsilon;

    /// <summary>The form of a law, or an error that says why it has none.</summary>
    public static PolyExpForm Of(Lifetime life)
    {
        Lifetime law = life;
        double age = 0;
        if (life is LifeFrom later)
        {
            law = later.Life;
            age = later.EntryAge;
        }

        return law switch
        {
            AchardLaw achard when double.IsInteger(achard.Power) => OfPower(achard.Power, achard.Kappa, life.Limit),
            UniformLaw uniform when uniform.Min <= age => OfPower(1, 0, life.Limit),
            GammaLaw gamma when double.IsInteger(gamma.Shape) => OfGamma(gamma.Shape, gamma.Scale, age),
            WeibullLaw { Shape: 1 } weibull => OfGamma(1, weibull.Scale, age),
            PolyExpLaw general => OfGeneral(general, age, life.Limit),
            SurvivalCurve curve => OfCurve(curve, life),
            ShiftedLife => throw NoFormula.Because("nobody leaves before its location, so its survival has several pieces"),
            _ => throw NoFormula.ForThisLaw(),
        };
    }

    public static int Checked(double degree)
    {
        if (degree > HighestDegree)
        {
            const string Advice = "The commands renewals and project solve this life numerically.";
            throw Require.Bad("no-closed-form", $"A formula of degree {degree} is beyond the limit of {HighestDegree}. {Advice}");
        }

        return (int)degree;
    }

    /// <summary>A share of this law, in another unit of time.</summary>
    public PolyExpForm Scaled(double share, double unit)
    {
        double stretch = unit / Unit;
        Precise[] Terms(Precise one) => [.. Polynomial(one).Select((term, power) => TimesPower(term * share, stretch, power))];
        return new PolyExpForm(Terms, Degree, Kappa * stretch, unit, Ends);
    }

    /// <summary>The sum with a form of the same exponent, unit and end. Highest terms that cancel are left out.</summary>
    public PolyExpForm Plus(PolyExpForm other)
    {
        Precise[] Terms(Precise one)
        {
            Precise[] own = Polynomial(one);
            Precise[] sum = Polynomials.Add(own, other.Polynomial(one));
            int length = sum.Length;
            while (length <= own.Length && sum[length - 1].Magnitude < CancelledShare * own[length - 1].Magnitude)
            {
                length--;
            }

            return sum[..length];
        }

        return this with { Polynomial = Terms, Degree = Math.Max(Degree, other.Degree) };
    }

    /// <summary>A straight line down to 0 is de Moivre's law.</summary>
    private static PolyExpForm OfCurve(SurvivalCurve curve, Lifetime entered)
    {
        if (!curve.IsStraightFrom(entered.EntryAge))
        {
            throw NoFormula.Because("its survival curve has several pieces, and only one straight line has a formula");
        }

        if (!curve.FallsToZero)
        {
            throw NoFormula.Because("all who are left at its curve's last point leave at one instant, and their successors have no rate");
        }

        return OfPower(1, 0, entered.Limit);
    }

    /// <summary>p(y) = (1 − y)^m, which keeps its form from any age on.</summary>
    private static PolyExpForm OfPower(double m, double kappa, double limit)
    {
        int degree = Checked(m);
        Precise[] Terms(Precise one) => Normalised(Polynomials.WithRoots(Enumerable.Repeat(one, degree), one));
        return new PolyExpForm(Terms, degree, kappa * limit, limit, Ends: true);
    }

    /// <summary>p(y) = Σ y^j/j! over j below the shape.</summary>
    private static PolyExpForm OfGamma(double shape, double scale, double age)
    {
        int degree = Checked(shape - 1);
        double kappa = -1 / scale;
        Precise[] Terms(Precise one)
        {
            Precise[] fromBirth = Polynomials.OverFactorials([.. Enumerable.Repeat(one, degree + 1)]);
            return From(fromBirth, one * age / scale);
        }

        return new PolyExpForm(Terms, degree, kappa * scale, scale, Ends: false);
    }

    private static PolyExpForm OfGeneral(PolyExpLaw law, double age, double limit)
    {
        bool ends = double.IsFinite(limit);
        double unit = ends ? limit : -1 / law.Kappa;
        Precise[] Terms(Precise one)
        {
            Precise[] fromBirth = [.. law.Terms.Select((term, power) => TimesPower(one * term, unit, power))];
            return From(fromBirth, one * age / unit);
        }

        return new PolyExpForm(Terms, law.Terms.Length - 1, law.Kappa * unit, unit, ends);
    }

    private static Precise TimesPower(Precise value, double factor, int power)
    {
        for (int i = 0; i < power; i++)
        {
            value *= factor;
        }

        return value;
    }

    /// <summary>p(y + start) / p(start).</summary>
    private static Precise[] From(Precise[] terms, Precise start) => Normalised(Polynomials.Shift(terms, start));

    private static Precise[] Normalised(Precise[] terms) => Array.ConvertAll(terms, term => term / terms[0]);
}
