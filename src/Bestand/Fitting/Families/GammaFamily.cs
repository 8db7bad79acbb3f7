using Bestand.Numerics;

namespace Bestand.Fitting;

/// <summary>
/// The search variables are ln(shape·spread²) and ln(mean)/spread. The incomplete gamma function is summed as in <see cref="Special"/>,
/// here with its derivatives.
/// </summary>
internal sealed class GammaFamily : Family
{
    /// <summary>Beyond this shape the series are long, and their terms cancel to fewer than eight digits.</summary>
    private const double LargestShape = 1e6;

    public override string Name => "gamma";

    public override (string, Domain)[] Parameters => [("shape", Domain.Positive), ("scale", Domain.Positive)];

    public override double[][] Starts(Scales scales) =>
        [
            [0, 0],
            [2 * Math.Log(scales.Spread), -scales.LogRate / scales.Spread],
        ];

    public override Func<double, Hazard> HazardAt(Jet[] search, Scales scales)
    {
        Jet shape = ShapeOf(search, scales);
        if (!(shape.Value <= LargestShape))
        {
            return _ => new Hazard(double.NaN, double.NaN);
        }

        Jet logRate = shape.Log() - search[1] * scales.Spread;
        Jet rate = logRate.Exp();
        Jet logGamma = LogGamma(shape);
        Hazard At(double t)
        {
            // The kernel is x^shape·e^(−x)/Γ(shape), and the density is the kernel over t.
            Jet x = rate * t;
            Jet logKernel = shape * (logRate + Math.Log(t)) - x - logGamma;
            Jet logSurvival =
                x.Value >= shape.Value + 1 ? logKernel + UpperRatio(shape, x).Log() : LogRest(logKernel.Exp() * LowerRatio(shape, x));
            return new Hazard(logKernel - logSurvival - Math.Log(t), -logSurvival);
        }

        return t => t == 0 ? default : At(t);
    }

    public override Jet[] ParametersAt(Jet[] search, Scales scales, Jet shift)
    {
        Jet shape = ShapeOf(search, scales);
        return [shape, (search[1] * scales.Spread).Exp() * scales.Unit / shape];
    }

    public override Lifetime Build(double[] parameters) => Law.Gamma(parameters[0], parameters[1]);

    public override (int, Func<Jet, Jet>) Holding(string parameter, double value, Scales scales) =>
        parameter == "shape"
            ? (0, _ => Math.Log(value * scales.Spread * scales.Spread))
            : (1, first => (ShapeOf([first], scales).Log() + Math.Log(value / scales.Unit)) * (1 / scales.Spread));

    private static Jet ShapeOf(Jet[] search, Scales scales) => search[0].Exp() * Math.Pow(scales.Spread, -2);

    /// <summary>ln(1 − p).</summary>
    private static Jet LogRest(Jet p) => p.Through(Special.Log1p(-p.Value), -1 / (1 - p.Value), -Math.Pow(1 - p.Value, -2));

    /// <summary>Stirling's series, after Γ(a + 1) = a·Γ(a) has raised the argument to where it holds.</summary>
    private static Jet LogGamma(Jet a)
    {
        Jet lowered = 0;
        for (; a.Value < Special.StirlingFrom; a += 1)
        {
            lowered += a.Log();
        }

        Jet inverse = (a * a).Inverse();
        Jet series = (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - (1.0 / 1680 - inverse * (1.0 / 1188)) * inverse) * inverse) * inverse) / a;
        return (a - 0.5) * a.Log() - a + Special.LogRootTwoPi + series - lowered;
    }

    private static Jet LowerRatio(Jet a, Jet x)
    {
        Jet term = a.Inverse();
        Jet sum = term;
        for (int k = 1; term.Size > Doubles.NegligibleTerm * sum.Value; k++)
        {
            term *= x / (a + k);
            sum += term;
        }

        return sum;
    }

    private static Jet UpperRatio(Jet a, Jet x)
    {
        Jet denominator = x - a + 1;
        Jet inverse = denominator.Inverse();
        Jet term = inverse;
        Jet sum = term;
        for (double k = 1; term.Size > Doubles.NegligibleTerm * Math.Abs(sum.Value); k++)
        {
            denominator += 2;
            Jet part = (a - k) * k * inverse;
            inverse = (denominator + part).Inverse();
            term *= -part * inverse;
            sum += term;
        }

        return sum;
    }
}
