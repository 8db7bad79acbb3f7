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
        return x <= 0 ? 0
            : double.IsInfinity(x) ? double.NegativeInfinity
            : x < shape + 1 ? Special.Log1p(-Math.Min(1, Math.Exp(LogKernel(x)) * Special.LowerGammaRatio(shape, x)))
            : LogKernel(x) + Math.Log(Special.UpperGammaRatio(shape, x));
    }

    public override double Force(double t) =>
        t == 0 ? Math.Pow(0, shape - 1) / scale
        : t / scale < shape + 1 ? Math.Exp(LogKernel(t / scale) - LogSurvival(t)) / t
        : 1 / (t * Special.UpperGammaRatio(shape, t / scale));

    internal override double LogSurvival(double from, double span) =>
        from / scale < shape + 1
            ? base.LogSurvival(from, span)
            : shape * Special.Log1p(span / from)
                - span / scale
                + Math.Log(Special.UpperGammaRatio(shape, (from + span) / scale) / Special.UpperGammaRatio(shape, from / scale));

    /// <summary>ln(x^shape·e^(−x) / Γ(shape)).</summary>
    private double LogKernel(double x) => logPeak + Special.LogGammaShape(shape, x);
}
