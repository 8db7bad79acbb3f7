using Bestand.Numerics;

namespace Bestand;

internal sealed class GammaLaw(double shape, double scale) : Lifetime
{
    private readonly double logPeak = Special.LogGammaPeak(shape);

    public double Shape => shape;

    public double Scale => scale;

    public override double LogSurvival(double t)
    {
        double x = t / scale;
        if (x <= 0)
        {
            return 0;
        }

        if (double.IsInfinity(x))
        {
            return double.NegativeInfinity;
        }

        return IsInTail(x)
            ? LogKernel(x) + Math.Log(Special.UpperGammaRatio(shape, x))
            : Special.Log1p(-Math.Min(1, Math.Exp(LogKernel(x)) * Special.LowerGammaRatio(shape, x)));
    }

    public override double Force(double t)
    {
        if (t == 0)
        {
            return Math.Pow(0, shape - 1) / scale;
        }

        double x = t / scale;
        return IsInTail(x) ? 1 / (t * Special.UpperGammaRatio(shape, x)) : Math.Exp(LogKernel(x) - LogSurvival(t)) / t;
    }

    internal override double LogSurvival(double from, double span)
    {
        if (!IsInTail(from / scale))
        {
            return base.LogSurvival(from, span);
        }

        double ratio = Special.UpperGammaRatio(shape, (from + span) / scale) / Special.UpperGammaRatio(shape, from / scale);
        return shape * Special.Log1p(span / from) - span / scale + Math.Log(ratio);
    }

    /// <summary>
    /// From here on the continued fraction of the upper incomplete gamma function converges fast; before, the lower one's series.
    /// </summary>
    private bool IsInTail(double x) => x >= shape + 1;

    /// <summary>ln(x^shape·e^(−x) / Γ(shape)).</summary>
    private double LogKernel(double x) => logPeak + Special.LogGammaShape(shape, x);
}
