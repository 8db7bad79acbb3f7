using Bestand.Numerics;

namespace Bestand.Fitting;

/// <summary>
/// A law under which z = (ln t − centre)/width has a fixed distribution. The search variables are ln(spread/width) and centre/spread.
/// </summary>
internal abstract class LogTimeFamily : Family
{
    public override Func<double, Hazard> HazardAt(Jet[] search, Scales scales)
    {
        Jet logSteepness = search[0] - Math.Log(scales.Spread);
        Jet steepness = logSteepness.Exp();
        Jet centre = search[1] * scales.Spread;
        Hazard At(double logTime)
        {
            Hazard standard = Standard((logTime - centre) * steepness);
            return standard with { LogForce = standard.LogForce + logSteepness - logTime };
        }

        return t => t == 0 ? default : At(Math.Log(t));
    }

    public override (int, Func<Jet, Jet>) Holding(string parameter, double value, Scales scales) =>
        parameter switch
        {
            "shape" => (0, _ => Math.Log(scales.Spread * value)),
            "sigma" => (0, _ => Math.Log(scales.Spread / value)),
            "scale" => (1, _ => Math.Log(value / scales.Unit) / scales.Spread),
            _ => (1, _ => (value - Math.Log(scales.Unit)) / scales.Spread),
        };

    protected static Jet WidthOf(Jet[] search, Scales scales) => (-search[0]).Exp() * scales.Spread;

    protected static Jet CentreOf(Jet[] search, Scales scales) => search[1] * scales.Spread + Math.Log(scales.Unit);

    /// <summary>The force of z.</summary>
    protected abstract Hazard Standard(Jet z);
}

internal sealed class LogNormalFamily : LogTimeFamily
{
    public override string Name => "lognormal";

    public override (string, Domain)[] Parameters => [("mu", Domain.Any), ("sigma", Domain.Positive)];

    public override Jet[] ParametersAt(Jet[] search, Scales scales, Jet shift) => [CentreOf(search, scales), WidthOf(search, scales)];

    public override Lifetime Build(double[] parameters) => Law.LogNormal(parameters[0], parameters[1]);

    /// <summary>The normal force h has the slope h·(h − z).</summary>
    protected override Hazard Standard(Jet z)
    {
        double logTail = Special.LogNormalTail(z.Value);
        double force = z.Value > 0 ? 1 / Special.MillsRatio(z.Value) : Math.Exp(Special.LogNormalDensity(z.Value) - logTail);
        Jet cumulative = z.Through(-logTail, force, force * (force - z.Value));
        return new Hazard(cumulative - z * z * 0.5 - Special.LogRootTwoPi, cumulative);
    }
}

internal sealed class LogLogisticFamily : LogTimeFamily
{
    public override string Name => "loglogistic";

    public override (string, Domain)[] Parameters => [("shape", Domain.Positive), ("scale", Domain.Positive)];

    public override Jet[] ParametersAt(Jet[] search, Scales scales, Jet shift) =>
        [WidthOf(search, scales).Inverse(), CentreOf(search, scales).Exp()];

    public override Lifetime Build(double[] parameters) => Law.LogLogistic(parameters[0], parameters[1]);

    /// <summary>The cumulative force is ln(1 + e^z).</summary>
    protected override Hazard Standard(Jet z)
    {
        double small = Math.Exp(-Math.Abs(z.Value));
        double force = (z.Value > 0 ? 1 : small) / (1 + small);
        Jet cumulative = z.Through(Math.Max(0, z.Value) + Special.Log1p(small), force, small / ((1 + small) * (1 + small)));
        return new Hazard(z - cumulative, cumulative);
    }
}
