using Bestand.Numerics;

namespace Bestand;

/// <summary>The laws of survival and the built-in tables. Times are in any one unit, which the results then share.</summary>
public static class Law
{
    /// <summary>The Standard Ultimate Life Table: Makeham's law with a = 0.00022, b = 2.7e-6, c = 1.124.</summary>
    public static Lifetime Sult => Makeham(0.00022, 2.7e-6, 1.124);

    /// <summary>Ammeter's example of 16 years, which Spring (1955) computes with.</summary>
    public static Lifetime Ammeter => AmmeterTable(FractionalAges.Uniform);

    /// <summary>The mortality in the first example of Spangenberg (1915): l = k·s^x·g^(r^x), with his logarithms of s, g and r.</summary>
    public static Lifetime Gotha
    {
        get
        {
            double ln10 = Math.Log(10),
                logR = 0.03790010 * ln10;
            return Makeham(0.00157230 * ln10, Math.Pow(10, 6.87164640 - 10) * ln10 * logR, Math.Exp(logR));
        }
    }

    /// <summary>Reads a law such as <c>weibull(shape=3,scale=40)</c>, or the name of a built-in table.</summary>
    public static Lifetime Parse(string text) => LawText.Parse(text).Build();

    /// <summary>P(t) = e^(−rate·t).</summary>
    public static Lifetime Exponential(double rate) => new PolyExpLaw([1], -Require.Positive(rate));

    /// <summary>P(t) = a^(−t), for a above 1.</summary>
    public static Lifetime Dormoy(double a) => Exponential(Math.Log(Require.Above(a, 1)));

    /// <summary>P(t) = exp(−(t/scale)^shape).</summary>
    public static Lifetime Weibull(double shape, double scale) => new WeibullLaw(Require.Positive(shape), Require.Positive(scale));

    /// <summary>The gamma law with mean shape·scale; the shape is at most 1e10.</summary>
    public static Lifetime Gamma(double shape, double scale) =>
        new GammaLaw(Require.Within(Require.Positive(shape), 0, 1e10, nameof(shape)), Require.Positive(scale));

    /// <summary>P(t) = 1 / (1 + (t/scale)^shape).</summary>
    public static Lifetime LogLogistic(double shape, double scale) => new LogLogisticLaw(Require.Positive(shape), Require.Positive(scale));

    /// <summary>The life whose logarithm is normal with mean mu and standard deviation sigma.</summary>
    public static Lifetime LogNormal(double mu, double sigma) => new LogNormalLaw(Require.Within(mu, -500, 500), Require.Positive(sigma));

    /// <summary>The lognormal life with this mean and standard deviation.</summary>
    public static Lifetime LogNormalWithMean(double mean, double sd)
    {
        double variance = Special.Log1p(Math.Pow(Require.Positive(sd) / Require.Positive(mean), 2));
        return LogNormal(Math.Log(mean) - variance / 2, Math.Sqrt(variance));
    }

    /// <summary>The inverse Gaussian law; its variance is mean³/shape.</summary>
    public static Lifetime InverseGaussian(double mean, double shape) =>
        new InverseGaussianLaw(Require.Positive(mean), Require.Positive(shape));

    /// <summary>The normal law, cut at 0 and rescaled.</summary>
    public static Lifetime Normal(double mean, double sd) => new NormalLaw(Require.Finite(mean), Require.Positive(sd));

    /// <summary>Exits spread evenly between two times.</summary>
    public static Lifetime Uniform(double min, double max) => new UniformLaw(Require.NotNegative(min), Require.Above(max, min));

    /// <summary>Everybody leaves after exactly this time.</summary>
    public static Lifetime Fixed(double life) => new UniformLaw(Require.Positive(life), life);

    /// <summary>The force b·c^t, for c above 1.</summary>
    public static Lifetime Gompertz(double b, double c) => Makeham(0, b, c);

    /// <summary>The force a + b·c^t, for c above 1 and a + b ≥ 0.</summary>
    public static Lifetime Makeham(double a, double b, double c) =>
        Require.Finite(a) + Require.Positive(b) >= 0
            ? new MakehamLaw(a, b, Math.Log(Require.Above(c, 1)))
            : throw Require.Bad($"a + b is the force at age 0 and must not be negative, but it is {a + b}.");

    /// <summary>P(t) = 1 − t/ω.</summary>
    public static Lifetime DeMoivre(double omega) => Achard(1, omega);

    /// <summary>P(t) = (1 − t/ω)^m.</summary>
    public static Lifetime Achard(double m, double omega) => new AchardLaw(Require.Positive(m), Require.Positive(omega), 0);

    /// <summary>P(t) = (1 − t/ω)·k^t; k may not be so large that survival rises.</summary>
    public static Lifetime JecklinLeimbacher(double k, double omega) =>
        Math.Log(Require.Positive(k)) <= 1 / Require.Positive(omega)
            ? new AchardLaw(1, omega, Math.Log(k))
            : throw Require.Bad($"k must be at most {Math.Exp(1 / omega)} for this omega, or survival would rise; it is {k}.");

    /// <summary>P(t) = (a0 + a1·t + …)·k^(b0 + b1·t), scaled to P(0) = 1, and 0 from its first zero on.</summary>
    public static Lifetime PolyExp(IEnumerable<double> a, double k, double b0 = 0, double b1 = 1)
    {
        double[] terms = [.. a.Select(term => Require.Finite(term, nameof(a)))];
        Require.Finite(b0);
        return terms is [not 0, ..] and { Length: <= 61 }
            ? new PolyExpLaw([.. terms.AsSpan().TrimEnd(0.0)], Require.Finite(b1) * Math.Log(Require.Positive(k)))
            : throw Require.Bad($"a needs 1 to 61 coefficients, and the first must not be 0.");
    }

    internal static Lifetime AmmeterTable(FractionalAges fractional) =>
        LifeTable.FromSurvivors(
            0,
            [
                1_000_000,
                993_755,
                986_207,
                976_436,
                962_987,
                943_516,
                914_234,
                869_462,
                801_257,
                700_244,
                559_611,
                384_674,
                205_128,
                71_312,
                12_057,
                605,
                0,
            ],
            fractional
        );
}
