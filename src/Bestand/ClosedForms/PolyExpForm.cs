namespace Bestand.ClosedForms;

/// <summary>A life as p(y)·e^(κy) with y = t/unit, cut at y = 1 if it has a limiting age.</summary>
/// <param name="Polynomial">Builds p, with p(0) = 1, at the precision of the given 1.</param>
/// <param name="Degree">The degree of p.</param>
/// <param name="Kappa">κ, per unit.</param>
/// <param name="Unit">The limiting age, or else 1/|κ|.</param>
/// <param name="Ends">Whether there is a limiting age.</param>
internal sealed record PolyExpForm(Func<Precise, Precise[]> Polynomial, int Degree, double Kappa, double Unit, bool Ends)
{
    /// <summary>The roots of a higher degree take too long to find.</summary>
    private const int HighestDegree = 100;

    /// <summary>The form of a life, or null if it has none.</summary>
    public static PolyExpForm? Of(Lifetime life)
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
            _ => null,
        };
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

    private static int Checked(double degree)
    {
        if (degree > HighestDegree)
        {
            const string Advice = "The commands renewals and project solve this life numerically.";
            throw Require.Bad($"A formula of degree {degree} is beyond the limit of {HighestDegree}. {Advice}");
        }

        return (int)degree;
    }
}
