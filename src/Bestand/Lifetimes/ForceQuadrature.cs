using Bestand.Numerics;
using MathNet.Numerics.Integration;

namespace Bestand;

/// <summary>
/// The exits by independent causes in a short stretch, ∫ P·force by Gauss's rule. The parts are all positive, and their sum is known
/// exactly, so that sum shows whether the rule has held.
/// </summary>
internal static class ForceQuadrature
{
    private const double Tolerance = 1e-13;

    /// <summary>The rounding of a difference of log-survivals, for each unit of their size.</summary>
    private const double Rounding = 4 * Instants.Epsilon;

    /// <summary>A stretch is halved so often towards a place where a force is not smooth.</summary>
    private const int MostHalvings = 7;

    private static readonly GaussLegendreRule Rule = new(0, 1, 6);

    /// <summary>Adds each cause's exits, as shares of e^<paramref name="logBase"/>. False if the forces are too rough.</summary>
    public static bool TryAdd(Lifetime[] lives, double from, double to, double logBase, Span<double> exits, int halvings = 0)
    {
        Span<double> parts = stackalloc double[lives.Length];
        double sum = 0;
        for (int node = 0; node < Rule.Order; node++)
        {
            double t = from + (to - from) * Rule.GetAbscissa(node);
            double weight = (to - from) * Rule.GetWeight(node) * Math.Exp(LogSurvival(lives, t) - logBase);
            for (int cause = 0; cause < lives.Length; cause++)
            {
                double part = weight * lives[cause].Force(t);
                parts[cause] += part;
                sum += part;
            }
        }

        (double first, double last) = (LogSurvival(lives, from), LogSurvival(lives, to));
        double exact = Math.Exp(first - logBase) * -Special.Expm1(last - first);
        if (Math.Abs(sum - exact) <= Tolerance * exact + Rounding * Math.Abs(last))
        {
            Vectors.AddScaled(parts, 1, exits);
            return true;
        }

        double middle = (from + to) / 2;
        return halvings < MostHalvings
            && double.IsFinite(last)
            && TryAdd(lives, from, middle, logBase, exits, halvings + 1)
            && TryAdd(lives, middle, to, logBase, exits, halvings + 1);
    }

    public static double LogSurvival(Lifetime[] lives, double t)
    {
        double sum = 0;
        foreach (Lifetime life in lives)
        {
            sum += life.LogSurvival(t);
        }

        return sum;
    }
}
