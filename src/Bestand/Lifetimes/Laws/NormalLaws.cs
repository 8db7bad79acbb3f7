using static Bestand.Numerics.Special;

namespace Bestand;

// Laws built on the normal distribution.

internal sealed class NormalLaw(double mean, double sd) : Lifetime
{
    /// <summary>So many deviations out, two logarithms of the tail would cancel, and their difference is taken by hand.</summary>
    private const double FarTail = 5;

    public override double LogSurvival(double t) => LogSurvival(0, t);

    public override double Force(double t) => 1 / (sd * MillsRatio((t - mean) / sd));

    internal override double LogSurvival(double from, double span)
    {
        double z = (from - mean) / sd;
        double step = span / sd;
        return z < FarTail
            ? LogNormalTail((from - mean + span) / sd) - LogNormalTail(z)
            : -step * (z + step / 2) + Math.Log(MillsRatio(z + step) / MillsRatio(z));
    }
}

internal sealed class LogNormalLaw(double mu, double sigma) : Lifetime
{
    private readonly double median = Math.Exp(mu);

    public override double LogSurvival(double t) => t <= 0 ? 0 : LogNormalTail(Math.Log(t / median) / sigma);

    public override double Force(double t) => t <= 0 ? 0 : 1 / (sigma * t * MillsRatio(Math.Log(t / median) / sigma));
}

/// <summary>P = Φ(−a) − e^(2λ/μ)·Φ(−b) with a, b = √(λ/t)·(t/μ ∓ 1); written with Mills's ratio R it is φ(a)·(R(a) − R(b)).</summary>
internal sealed class InverseGaussianLaw(double mean, double shape) : Lifetime
{
    public override double LogSurvival(double t)
    {
        if (t <= 0)
        {
            return 0;
        }

        double root = Math.Sqrt(shape / t);
        double a = root * (t - mean) / mean;
        double b = root * (t + mean) / mean;
        return a < 0
            ? Log1p(-Math.Min(1, NormalTail(-a) + Math.Exp(LogNormalDensity(a)) * MillsRatio(b)))
            : LogNormalDensity(a) + Math.Log(MillsDifference(a, 2 * root));
    }

    public override double Force(double t)
    {
        if (t <= 0)
        {
            return 0;
        }

        double root = Math.Sqrt(shape / t);
        double a = root * (t - mean) / mean;
        if (a >= 0)
        {
            return root / t / MillsDifference(a, 2 * root);
        }

        double logDensity = LogNormalDensity(a) + Math.Log(shape) / 2 - 1.5 * Math.Log(t);
        return Math.Exp(logDensity - LogSurvival(t));
    }
}
