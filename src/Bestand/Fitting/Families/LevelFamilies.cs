using Bestand.Numerics;

namespace Bestand.Fitting;

/// <summary>The search variable is the logarithm of the rate.</summary>
internal sealed class ExponentialFamily : Family
{
    public override string Name => "exponential";

    public override (string, Domain)[] Parameters => [("rate", Domain.Positive)];

    public override bool HasLevel => true;

    public override bool HasForceAtZero => true;

    public override double[][] Starts(Scales scales) => [[scales.LogRate]];

    public override Func<double, Hazard> HazardAt(Jet[] search, Scales scales)
    {
        Jet rate = search[0].Exp();
        return t => new Hazard(search[0], rate * t);
    }

    public override Jet[] ParametersAt(Jet[] search, Scales scales, Jet shift) => [(search[0] + shift).Exp() * (1 / scales.Unit)];

    public override Lifetime Build(double[] parameters) => Law.Exponential(parameters[0]);

    public override (int, Func<Jet, Jet>) Holding(string parameter, double value, Scales scales) => (0, _ => Math.Log(value * scales.Unit));
}

/// <summary>The cumulative force is e^level·t^shape, and the search variables are ln(shape·spread) and the level.</summary>
internal sealed class WeibullFamily : Family
{
    public override string Name => "weibull";

    public override (string, Domain)[] Parameters => [("shape", Domain.Positive), ("scale", Domain.Positive)];

    public override bool HasLevel => true;

    public override double[][] Starts(Scales scales) => [[Math.Log(scales.Spread), scales.LogRate], [0, 0]];

    public override Func<double, Hazard> HazardAt(Jet[] search, Scales scales)
    {
        Jet logShape = search[0] - Math.Log(scales.Spread);
        Jet shape = logShape.Exp();
        Hazard At(double logTime)
        {
            Jet logCumulative = search[1] + shape * logTime;
            return new Hazard(logCumulative + logShape - logTime, logCumulative.Exp());
        }

        return t => t == 0 ? default : At(Math.Log(t));
    }

    public override Jet[] ParametersAt(Jet[] search, Scales scales, Jet shift)
    {
        Jet shape = search[0].Exp() * (1 / scales.Spread);
        return [shape, (-(search[1] + shift) / shape).Exp() * scales.Unit];
    }

    public override Lifetime Build(double[] parameters) => Law.Weibull(parameters[0], parameters[1]);

    public override (int, Func<Jet, Jet>) Holding(string parameter, double value, Scales scales) =>
        parameter == "shape"
            ? (0, _ => Math.Log(value * scales.Spread))
            : (1, first => first.Exp() * (Math.Log(scales.Unit / value) / scales.Spread));
}

/// <summary>
/// The force is e^(level + slope·(t − 1)), and the search variables are the slope and the level. The slope may be negative, so that a
/// maximum outside the law's range is found and told.
/// </summary>
internal class GompertzFamily : Family
{
    /// <summary>Below this, (e^x − 1)/x and its derivatives cancel, and come from their series.</summary>
    private const double SmallExponent = 0.1;

    private const int SeriesTerms = 12;

    public override string Name => "gompertz";

    public override (string, Domain)[] Parameters => [("b", Domain.Positive), ("c", Domain.AboveOne)];

    public override bool HasLevel => true;

    public override bool HasForceAtZero => true;

    /// <summary>Its likelihood is concave for exact times, so one start is enough.</summary>
    public override double[][] Starts(Scales scales) => [[0, scales.LogRate]];

    public override Func<double, Hazard> HazardAt(Jet[] search, Scales scales)
    {
        Jet slope = SlopeOf(search, scales);
        Jet level = search[1].Exp();
        return t => new Hazard(search[1] + slope * (t - 1), level * MeanGrowth(slope * (t - 1)) * (t - 1));
    }

    public override Jet[] ParametersAt(Jet[] search, Scales scales, Jet shift)
    {
        Jet slope = SlopeOf(search, scales);
        return [(search[1] + shift - slope).Exp() * (1 / scales.Unit), (slope * (1 / scales.Unit)).Exp()];
    }

    public override Lifetime Build(double[] parameters) => Law.Gompertz(parameters[0], parameters[1]);

    public override (int, Func<Jet, Jet>) Holding(string parameter, double value, Scales scales) =>
        parameter switch
        {
            "c" => (0, _ => Math.Log(value) * scales.Unit * scales.Spread),
            "b" => (1, first => first * (1 / scales.Spread) + Math.Log(value * scales.Unit)),
            _ => (2, _ => Math.Log(value * scales.Unit)),
        };

    private static Jet SlopeOf(Jet[] search, Scales scales) => search[0] * (1 / scales.Spread);

    /// <summary>(e^x − 1)/x = Σ x^k/(k + 1)!.</summary>
    private static Jet MeanGrowth(Jet x)
    {
        if (Math.Abs(x.Value) > SmallExponent)
        {
            return (x.Exp() - 1) / x;
        }

        Jet sum = 1;
        for (int k = SeriesTerms; k >= 2; k--)
        {
            sum = 1 + sum * x * (1.0 / k);
        }

        return sum;
    }
}

/// <summary>Gompertz's force and a constant, whose logarithm is the third search variable.</summary>
internal sealed class MakehamFamily : GompertzFamily
{
    public override string Name => "makeham";

    public override (string, Domain)[] Parameters => [("a", Domain.Positive), .. base.Parameters];

    /// <summary>It may have several maxima, so searches begin with a gentle, a steep and a falling force beside the constant.</summary>
    public override double[][] Starts(Scales scales)
    {
        double rate = scales.LogRate;
        return [[1, rate, rate - 2], [2, rate - 3, rate], [-1, rate - 1, rate - 1]];
    }

    public override Func<double, Hazard> HazardAt(Jet[] search, Scales scales)
    {
        Func<double, Hazard> gompertz = base.HazardAt(search, scales);
        Jet constant = search[2].Exp();
        return t =>
        {
            Hazard own = gompertz(t);
            return new Hazard((own.LogForce.Exp() + constant).Log(), own.Cumulative + constant * t);
        };
    }

    public override Jet[] ParametersAt(Jet[] search, Scales scales, Jet shift) =>
        [(search[2] + shift).Exp() * (1 / scales.Unit), .. base.ParametersAt(search, scales, shift)];

    public override Lifetime Build(double[] parameters) => Law.Makeham(parameters[0], parameters[1], parameters[2]);
}
