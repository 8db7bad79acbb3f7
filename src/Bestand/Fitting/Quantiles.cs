using Bestand.Numerics;
using MathNet.Numerics.RootFinding;

namespace Bestand.Fitting;

/// <summary>The quantiles of a fitted law, with their bounds by the delta method.</summary>
internal static class Quantiles
{
    /// <summary>The step of a central difference, in standard errors.</summary>
    private const double Step = 1e-4;

    private const double LogAgeAccuracy = 1e-14;
    private const int MostSteps = 200;

    public static FittedQuantile? Of(LawFit fit, double share)
    {
        Lifetime life = fit.Life!;
        double logStaying = Special.Log1p(-share);
        double rough = Math.Log(life.TimeUntil(logStaying));
        double Gap(double logAge) => life.LogSurvival(Math.Exp(logAge)) - logStaying;
        if (!double.IsFinite(rough) || !Brent.TryFindRoot(Gap, rough - 1, rough + 1, LogAgeAccuracy, MostSteps, out double root))
        {
            return null;
        }

        // ln S stays the same, so d ln t = ∂ ln S / (t·force).
        double age = Math.Exp(root);
        int[] places = [.. Enumerable.Range(0, fit.Family.Parameters.Length)];
        double[] slopes = Array.ConvertAll(places, place => SlopeOfLogSurvival(fit, place, age) / (age * life.Force(age)));
        double variance = places.Sum(i => places.Sum(j => slopes[i] * fit.Covariance[i, j] * slopes[j]));
        double factor = Math.Exp(Fitter.Z95 * Math.Sqrt(variance));
        return new FittedQuantile(age, age / factor, age * factor);
    }

    /// <summary>By the logarithm of a positive parameter, or by any other as it is.</summary>
    private static double SlopeOfLogSurvival(LawFit fit, int place, double age)
    {
        double Moved(double shift)
        {
            double[] parameters = [.. fit.Parameters.Select(parameter => parameter.Estimate)];
            bool isPositive = fit.Family.Parameters[place].Domain != Domain.Any;
            parameters[place] = isPositive ? parameters[place] * Math.Exp(shift) : parameters[place] + shift;
            return fit.LifeWith(parameters).LogSurvival(age);
        }

        double room = fit.Family.Parameters[place].Domain == Domain.AboveOne ? Math.Log(fit.Parameters[place].Estimate) : 1;
        double step = Step * Math.Min(room, Math.Sqrt(fit.Covariance[place, place]));
        return (Moved(step) - Moved(-step)) / (2 * step);
    }
}
