using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// The laws of survival and the built-in tables. Times are in any one unit, which the results then share.
/// Each knows its <see cref="Lifetime.Definition"/>, and prints as text that <see cref="Parse"/> reads.
/// </summary>
public static class Law
{
    /// <summary>Beyond this shape the incomplete gamma function takes too many terms.</summary>
    private const double LargestGammaShape = 1e10;

    /// <summary>Keeps the median e^mu, and times around it, within the range of numbers.</summary>
    private const double LargestLogMedian = 500;

    /// <summary>A polynomial of degree 60.</summary>
    private const int MostCoefficients = 61;

    private static readonly double[] AmmeterSurvivors =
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
    ];

    /// <summary>The Standard Ultimate Life Table: Makeham's law with a = 0.00022, b = 2.7e-6, c = 1.124.</summary>
    public static Lifetime Sult => Makeham(0.00022, 2.7e-6, 1.124).Called("sult");

    /// <summary>Ammeter's example of 16 years, which Spring (1955) computes with.</summary>
    public static Lifetime Ammeter => AmmeterTable(FractionalAges.Uniform);

    /// <summary>The mortality in the first example of Spangenberg (1915): l = k·s^x·g^(r^x), with his logarithms of s, g and r.</summary>
    public static Lifetime Gotha
    {
        get
        {
            double ln10 = Math.Log(10);
            double logR = 0.03790010 * ln10;
            return Makeham(0.00157230 * ln10, Math.Pow(10, 6.87164640 - 10) * ln10 * logR, Math.Exp(logR)).Called("gotha");
        }
    }

    /// <summary>Reads a law such as <c>weibull(shape=3,scale=40)</c>, the name of a built-in table, or a mixture of such.</summary>
    public static Lifetime Parse(string text) =>
        MixtureText.Parts(text) is [_, ..] parts
            ? Lifetime.Mixture(parts.Select(part => (part.Share, LawText.Parse(part.Life).Build())))
            : LawText.Parse(text).Build();

    /// <summary>P(t) = e^(−rate·t).</summary>
    public static Lifetime Exponential(double rate) => new PolyExpLaw([1], -Require.Positive(rate)).Called("exponential", ("rate", rate));

    /// <summary>P(t) = a^(−t), for a above 1.</summary>
    public static Lifetime Dormoy(double a) => Exponential(Math.Log(Require.Above(a, 1))).Called("dormoy", ("a", a));

    /// <summary>P(t) = exp(−(t/scale)^shape).</summary>
    public static Lifetime Weibull(double shape, double scale) =>
        new WeibullLaw(Require.Positive(shape), Require.Positive(scale)).Called("weibull", ("shape", shape), ("scale", scale));

    /// <summary>The gamma law with mean shape·scale; the shape is at most 1e10.</summary>
    public static Lifetime Gamma(double shape, double scale)
    {
        Require.Positive(shape);
        Require.Within(shape, 0, LargestGammaShape);
        return new GammaLaw(shape, Require.Positive(scale)).Called("gamma", ("shape", shape), ("scale", scale));
    }

    /// <summary>P(t) = 1 / (1 + (t/scale)^shape).</summary>
    public static Lifetime LogLogistic(double shape, double scale) =>
        new LogLogisticLaw(Require.Positive(shape), Require.Positive(scale)).Called("loglogistic", ("shape", shape), ("scale", scale));

    /// <summary>The life whose logarithm is normal with mean mu and standard deviation sigma.</summary>
    public static Lifetime LogNormal(double mu, double sigma)
    {
        Require.Within(mu, -LargestLogMedian, LargestLogMedian);
        return new LogNormalLaw(mu, Require.Positive(sigma)).Called("lognormal", ("mu", mu), ("sigma", sigma));
    }

    /// <summary>The lognormal life with this mean and standard deviation.</summary>
    public static Lifetime LogNormalWithMean(double mean, double sd)
    {
        double variance = Special.Log1p(Math.Pow(Require.Positive(sd) / Require.Positive(mean), 2));
        return LogNormal(Math.Log(mean) - variance / 2, Math.Sqrt(variance)).Called("lognormal", ("mean", mean), ("sd", sd));
    }

    /// <summary>The inverse Gaussian law; its variance is mean³/shape.</summary>
    public static Lifetime InverseGaussian(double mean, double shape) =>
        new InverseGaussianLaw(Require.Positive(mean), Require.Positive(shape)).Called(
            "inverse-gaussian",
            ("mean", mean),
            ("shape", shape)
        );

    /// <summary>The normal law, cut at 0 and rescaled.</summary>
    public static Lifetime Normal(double mean, double sd) =>
        new NormalLaw(Require.Finite(mean), Require.Positive(sd)).Called("normal", ("mean", mean), ("sd", sd));

    /// <summary>Exits spread evenly between two times.</summary>
    public static Lifetime Uniform(double min, double max) =>
        new UniformLaw(Require.NotNegative(min), Require.Above(max, min)).Called("uniform", ("min", min), ("max", max));

    /// <summary>Everybody leaves after exactly this time.</summary>
    public static Lifetime Fixed(double life) => new UniformLaw(Require.Positive(life), life).Called("fixed", ("life", life));

    /// <summary>The force b·c^t, for c above 1.</summary>
    public static Lifetime Gompertz(double b, double c) => Makeham(0, b, c).Called("gompertz", ("b", b), ("c", c));

    /// <summary>The force a + b·c^t, for c above 1 and a + b ≥ 0.</summary>
    public static Lifetime Makeham(double a, double b, double c)
    {
        if (Require.Finite(a) + Require.Positive(b) < 0)
        {
            throw Require.Bad("bad-law", $"a + b is the force at age 0 and must not be negative, but it is {a + b}.");
        }

        return new MakehamLaw(a, b, Math.Log(Require.Above(c, 1))).Called("makeham", ("a", a), ("b", b), ("c", c));
    }

    /// <summary>P(t) = 1 − t/ω.</summary>
    public static Lifetime DeMoivre(double omega) => Achard(1, omega).Called("demoivre", ("omega", omega));

    /// <summary>P(t) = (1 − t/ω)^m.</summary>
    public static Lifetime Achard(double m, double omega) =>
        new AchardLaw(Require.Positive(m), Require.Positive(omega), 0).Called("achard", ("m", m), ("omega", omega));

    /// <summary>P(t) = (1 − t/ω)·k^t; k may not be so large that survival rises.</summary>
    public static Lifetime JecklinLeimbacher(double k, double omega)
    {
        if (Math.Log(Require.Positive(k)) > 1 / Require.Positive(omega))
        {
            throw Require.Bad("bad-law", $"k must be at most {Math.Exp(1 / omega)} for this omega, or survival would rise; it is {k}.");
        }

        return new AchardLaw(1, omega, Math.Log(k)).Called("jecklin-leimbacher", ("k", k), ("omega", omega));
    }

    /// <summary>P(t) = (a0 + a1·t + …)·k^(b0 + b1·t), scaled to P(0) = 1, and 0 from its first zero on.</summary>
    public static Lifetime PolyExp(IEnumerable<double> a, double k, double b0 = 0, double b1 = 1)
    {
        double[] terms = [.. a.Select(term => Require.Finite(term, nameof(a)))];
        Require.Finite(b0);
        if (terms.Length is 0 or > MostCoefficients || terms[0] == 0)
        {
            throw Require.Bad("bad-law", $"a needs 1 to {MostCoefficients} coefficients, and the first must not be 0.");
        }

        return new PolyExpLaw([.. terms.AsSpan().TrimEnd(0.0)], Require.Finite(b1) * Math.Log(Require.Positive(k)))
        {
            Definition = new LawDefinition("polyexp", [new("a", [.. terms]), new("k", [k]), new("b0", [b0]), new("b1", [b1])]),
        };
    }

    /// <summary>With a constant force it is no longer what the text <c>ammeter</c> stands for, so it has no definition.</summary>
    internal static Lifetime AmmeterTable(FractionalAges fractional)
    {
        var table = LifeTable.FromSurvivors(0, AmmeterSurvivors, fractional);
        return fractional == FractionalAges.Uniform ? table.Called("ammeter") : table;
    }

    /// <summary>Names a life that has just been made, before anybody else has seen it.</summary>
    private static Lifetime Called(this Lifetime life, string name, params (string Name, double Value)[] parameters)
    {
        life.Definition = new LawDefinition(name, Array.ConvertAll(parameters, own => new LawParameter(own.Name, [own.Value])));
        return life;
    }
}
