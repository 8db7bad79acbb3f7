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

    internal override double LogSurvival(double from, double span)
    {
        if (span == 0)
        {
            return 0;
        }

        // Only a short span at a high age makes the two logarithms cancel.
        bool cancels = span < from && LogSurvival(from) <= -1;
        return cancels ? LogSurvival(from) * Special.Expm1(shape * Special.Log1p(span / from)) : base.LogSurvival(from, span);
    }

    internal override void SurvivalSteps(double from, double step, Span<double> into)
    {
        if (from > 0)
        {
            base.SurvivalSteps(from, step, into);
            return;
        }

        int count = (int)Math.Min(into.Length, scale * Math.Pow(-LogSmallest, 1 / shape) / step + 1);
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
    /// <summary>Above this factor on c^t − 1, the rounding of that difference would show.</summary>
    private const double LargestLevel = 30;

    internal override bool CountsYears => true;

    public override double LogSurvival(double t) => LogSurvival(0, t);

    public override double Force(double t) => a + b * Math.Exp(logC * t);

    internal override double LogSurvival(double from, double span) =>
        span == 0 ? 0 : -a * span - b / logC * Math.Exp(logC * from) * Special.Expm1(logC * span);

    internal override void SurvivalSteps(double from, double step, Span<double> into)
    {
        double level = b / logC * Math.Exp(logC * from);
        if (level > LargestLevel)
        {
            base.SurvivalSteps(from, step, into);
            return;
        }

        Vectors.Geometric(-level, logC * step, into);
        Vectors.AddRamp(level, -a * step, into);
        TensorPrimitives.Max(into, LogSmallest, into);
        TensorPrimitives.Exp(into, into);
    }
}

/// <summary>(1 − t/ω)^m·e^(κt): the laws of de Moivre, Achard, and Jecklin and Leimbacher.</summary>
internal sealed class AchardLaw(double m, double omega, double kappa) : Lifetime
{
    public double Power => m;

    public double Kappa => kappa;

    public override double Limit => omega;

    public override double LogSurvival(double t)
    {
        if (t >= omega)
        {
            return double.NegativeInfinity;
        }

        double logRest = t < omega / 2 ? Special.Log1p(-t / omega) : Math.Log((omega - t) / omega);
        return m * logRest + kappa * t;
    }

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

    public override double Survival(double t)
    {
        if (t >= max)
        {
            return 0;
        }

        return t <= min ? 1 : (max - t) / (max - min);
    }

    public override double Force(double t) => t < min ? 0 : 1 / (max - t);
}
