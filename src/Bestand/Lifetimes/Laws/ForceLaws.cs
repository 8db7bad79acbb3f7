using System.Numerics.Tensors;
using Bestand.Numerics;

namespace Bestand;

// Laws whose integrated force is elementary. Their steps are vectorised, since discrete time and annuities ask for many.

internal sealed class WeibullLaw(double shape, double scale) : Lifetime
{
    public double Shape => shape;

    public double Scale => scale;

    public override double LogSurvival(double t) => -Math.Pow(t / scale, shape);

    public override double Force(double t) => shape / scale * Math.Pow(t / scale, shape - 1);

    /// <summary>(k·step/scale)^shape for k = 0, 1, …</summary>
    internal static void Powers(double step, double shape, double scale, Span<double> into)
    {
        Vectors.Logarithms(into);
        TensorPrimitives.Add(into, Math.Log(step / scale), into);
        TensorPrimitives.Multiply(into, shape, into);
        into[0] = 0;
        TensorPrimitives.Exp(into, into);
        into[0] = 0;
    }

    internal override double LogSurvival(double from, double span) =>
        span == 0 ? 0
        : span >= from || LogSurvival(from) > -1 ? base.LogSurvival(from, span)
        : LogSurvival(from) * Special.Expm1(shape * Special.Log1p(span / from));

    internal override void SurvivalSteps(double from, double step, Span<double> into)
    {
        if (from > 0)
        {
            base.SurvivalSteps(from, step, into);
            return;
        }

        // Beyond e^(−700) the vectorised exponential falls back to one number at a time.
        int count = (int)Math.Min(into.Length, scale * Math.Pow(700, 1 / shape) / step + 1);
        into[count..].Clear();
        into = into[..count];
        Powers(step, shape, scale, into);
        TensorPrimitives.Negate(into, into);
        TensorPrimitives.Exp(into, into);
    }
}

internal sealed class LogLogisticLaw(double shape, double scale) : Lifetime
{
    public override double LogSurvival(double t) =>
        t <= scale ? -Special.Log1p(Math.Pow(t / scale, shape)) : -shape * Math.Log(t / scale) - Special.Log1p(Math.Pow(scale / t, shape));

    public override double Survival(double t) => t <= 0 ? 1 : 1 / (1 + Math.Pow(t / scale, shape));

    public override double Force(double t) =>
        t == 0 ? shape / scale * Math.Pow(0, shape - 1) : shape / t / (1 + Math.Pow(scale / t, shape));

    internal override void SurvivalSteps(double from, double step, Span<double> into)
    {
        if (from > 0)
        {
            base.SurvivalSteps(from, step, into);
            return;
        }

        WeibullLaw.Powers(step, shape, scale, into);
        TensorPrimitives.Add(into, 1, into);
        TensorPrimitives.Reciprocal(into, into);
    }
}

internal sealed class MakehamLaw(double a, double b, double logC) : Lifetime
{
    internal override bool CountsYears => true;

    public override double LogSurvival(double t) => LogSurvival(0, t);

    public override double Force(double t) => a + b * Math.Exp(logC * t);

    internal override double LogSurvival(double from, double span) =>
        span == 0 ? 0 : -a * span - b / logC * Math.Exp(logC * from) * Special.Expm1(logC * span);

    internal override void SurvivalSteps(double from, double step, Span<double> into)
    {
        double level = b / logC * Math.Exp(logC * from);
        if (level > 30)
        {
            // c^t − 1 would lose digits that so large a factor shows.
            base.SurvivalSteps(from, step, into);
            return;
        }

        Vectors.Geometric(-level, logC * step, into);
        Vectors.AddRamp(level, -a * step, into);
        TensorPrimitives.Max(into, -700, into);
        TensorPrimitives.Exp(into, into);
    }
}

/// <summary>(1 − t/ω)^m·e^(κt): the laws of de Moivre, Achard, and Jecklin and Leimbacher.</summary>
internal sealed class AchardLaw(double m, double omega, double kappa) : Lifetime
{
    public double Power => m;

    public double Kappa => kappa;

    public override double Limit => omega;

    public override double LogSurvival(double t) =>
        t >= omega ? double.NegativeInfinity : m * (t < omega / 2 ? Special.Log1p(-t / omega) : Math.Log((omega - t) / omega)) + kappa * t;

    public override double Force(double t) => m / (omega - t) - kappa;
}

/// <summary>Exits spread evenly between two times; a fixed life if they are equal.</summary>
internal sealed class UniformLaw(double min, double max) : Lifetime
{
    public double Min => min;

    public override double Limit => max;

    public override IReadOnlyList<double> Breakpoints => [min];

    public override double LogSurvival(double t) =>
        t > min && t < (min + max) / 2 ? Special.Log1p((min - t) / (max - min)) : Math.Log(Survival(t));

    public override double Survival(double t) =>
        t >= max ? 0
        : t <= min ? 1
        : (max - t) / (max - min);

    public override double Force(double t) => t < min ? 0 : 1 / (max - t);
}
