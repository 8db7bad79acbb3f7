using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Bestand;

/// <summary>Laws from their mean, and their shape or standard deviation.</summary>
internal static class LawsByMoments
{
    // Outside these ratios of sd to mean, a shape that is found by search has fewer than ten digits.
    private const double LeastVariation = 0.003;
    private const double MostVariation = 100;

    private const double ShapeAccuracy = 1e-15;
    private const int MostSearchSteps = 200;

    public static Lifetime Weibull(double shape, double mean) =>
        Law.Weibull(shape, Require.Positive(mean) / SpecialFunctions.Gamma(1 + 1 / Require.Positive(shape)));

    /// <summary>With x = 1/shape, 1 + cv² = Γ(1 + 2x)/Γ(1 + x)².</summary>
    public static double WeibullShape(double mean, double sd) =>
        1 / Solve(x => SpecialFunctions.GammaLn(1 + 2 * x) - 2 * SpecialFunctions.GammaLn(1 + x), mean, sd, highest: 20);

    public static Lifetime LogLogistic(double shape, double mean)
    {
        double angle = Math.PI / Require.Above(shape, 1);
        return Law.LogLogistic(shape, Require.Positive(mean) * Math.Sin(angle) / angle);
    }

    /// <summary>With x = π/shape, 1 + cv² = tan(x)/x.</summary>
    public static double LogLogisticShape(double mean, double sd) => Math.PI / Solve(x => Math.Log(Math.Tan(x) / x), mean, sd, Math.PI / 2);

    public static Lifetime Gamma(double shape, double mean) => Law.Gamma(shape, Require.Positive(mean) / Require.Positive(shape));

    public static double GammaShape(double mean, double sd) => Math.Pow(Require.Positive(mean) / Require.Positive(sd), 2);

    public static Lifetime InverseGaussian(double mean, double sd) => Law.InverseGaussian(mean, mean * GammaShape(mean, sd));

    public static Lifetime Uniform(double mean, double sd)
    {
        double half = Math.Sqrt(3) * Require.Positive(sd);
        return half <= mean
            ? Law.Uniform(mean - half, mean + half)
            : throw Require.Bad("bad-law", $"sd must be at most mean/√3, not {sd}.");
    }

    /// <summary>The x at which ln(1 + cv²), a function that rises from 0, has its value.</summary>
    private static double Solve(Func<double, double> logSecondMoment, double mean, double sd, double highest)
    {
        double variation = Require.Within(Require.Positive(sd) / Require.Positive(mean), LeastVariation, MostVariation, "sd/mean");
        double wanted = Numerics.Special.Log1p(variation * variation);
        Brent.TryFindRoot(x => logSecondMoment(x) - wanted, LeastVariation / 2, highest, ShapeAccuracy, MostSearchSteps, out double root);
        return root;
    }
}
