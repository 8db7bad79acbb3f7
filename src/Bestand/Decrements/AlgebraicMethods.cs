using Bestand.Numerics;

namespace Bestand.Decrements;

/// <summary>The four methods that need one year only. w is a dependent probability and w′ an independent one.</summary>
internal static class AlgebraicMethods
{
    /// <summary>Dependent probabilities that should add up to 1 may pass it by this much.</summary>
    private const double SumRounding = 1e-12;

    /// <summary>The probabilities of the other kind; null if the method has none between 0 and 1.</summary>
    public static double[]? Convert(DecrementKind from, DecrementMethod method, double[] year) =>
        from == DecrementKind.Dependent ? ToIndependent(method, year) : ToDependent(method, year);

    private static double[]? ToDependent(DecrementMethod method, double[] alone)
    {
        int certain = alone.Count(rate => rate == 1);
        if (CertainCausesTakeAll(method, certain))
        {
            return Array.ConvertAll(alone, rate => rate == 1 ? 1.0 / certain : 0);
        }

        if (method == DecrementMethod.Uniform)
        {
            return UniformToDependent(alone);
        }

        double[] together = method == DecrementMethod.Midyear ? MidyearToDependent(alone) : new Exposures(method).ToDependent(alone);
        return together.Sum() <= 1 + SumRounding ? Array.ConvertAll(together, rate => Math.Min(1, rate)) : null;
    }

    /// <summary>Whether the method has no split for so many independent probabilities of 1, so that they share the exits.</summary>
    private static bool CertainCausesTakeAll(DecrementMethod method, int certain) =>
        method switch
        {
            DecrementMethod.Uniform => certain > 0,
            DecrementMethod.UniformSingle => false,
            _ => certain > 1,
        };

    /// <summary>(14): the exits are shared in the ratio of the forces.</summary>
    private static double[] UniformToDependent(double[] alone)
    {
        double[] forces = Array.ConvertAll(alone, rate => -Special.Log1p(-rate));
        double all = forces.Sum();
        double leaving = -Special.Expm1(-all);
        return Array.ConvertAll(forces, force => force == 0 ? 0 : leaving * (force / all));
    }

    /// <summary>(15) is linear in the w: with c = w′/(1 − w′/2) it gives w = c/(1 + Σc/2).</summary>
    private static double[] MidyearToDependent(double[] alone)
    {
        double sum = alone.Sum(rate => rate / (1 - rate / 2));
        return Array.ConvertAll(alone, rate => rate * (1 / (1 - rate / 2) / (1 + sum / 2)));
    }

    private static double[]? ToIndependent(DecrementMethod method, double[] together)
    {
        double total = TableYear.Total(together);

        // 1 − w′ = (1 − W)^(w/W)
        double Uniform(double rate) => rate == 0 ? 0 : -Special.Expm1(rate / total * Special.Log1p(-total));

        // w′ = w / (1 − (W − w)/2)
        double Midyear(double rate) => Math.Min(1, rate / (1 - (total - rate) / 2));

        return method switch
        {
            DecrementMethod.Uniform => Array.ConvertAll(together, Uniform),
            DecrementMethod.Midyear => Array.ConvertAll(together, Midyear),
            _ => new Exposures(method).ToIndependent(together),
        };
    }
}
