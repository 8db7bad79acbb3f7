using Bestand.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Bestand.Decrements;

/// <summary>The four methods that need one year only. w is a dependent probability and w′ an independent one.</summary>
internal static class AlgebraicMethods
{
    /// <summary>The probabilities of the other kind; null if the method has none between 0 and 1.</summary>
    public static double[]? Convert(DecrementKind from, DecrementMethod method, double[] year) =>
        from == DecrementKind.Dependent ? ToIndependent(method, year) : ToDependent(method, year);

    private static double[]? ToDependent(DecrementMethod method, double[] alone)
    {
        int certain = alone.Count(rate => rate == 1);
        if (method == DecrementMethod.Uniform ? certain > 0 : certain > 1 && method != DecrementMethod.UniformSingle)
        {
            return Array.ConvertAll(alone, rate => rate == 1 ? 1.0 / certain : 0);
        }

        if (method == DecrementMethod.Uniform)
        {
            double[] forces = Array.ConvertAll(alone, rate => -Special.Log1p(-rate));
            double all = forces.Sum();
            return Array.ConvertAll(forces, force => force == 0 ? 0 : -Special.Expm1(-all) * (force / all));
        }

        // (15) is linear in the w: with c = w′/(1 − w′/2) it gives w = c/(1 + Σc/2).
        double odds = alone.Sum(rate => rate / (1 - rate / 2));
        double[] together =
        [
            .. alone.Select(
                (rate, j) =>
                    rate * (method == DecrementMethod.Midyear ? 1 / (1 - rate / 2) / (1 + odds / 2) : Exposure(method, alone, j, j))
            ),
        ];
        return together.Sum() <= 1 + 1e-12 ? Array.ConvertAll(together, rate => Math.Min(1, rate)) : null;
    }

    private static double[]? ToIndependent(DecrementMethod method, double[] together)
    {
        double total = TableYear.Total(together);
        return method switch
        {
            DecrementMethod.Uniform => Array.ConvertAll(together, rate =>
                rate == 0 ? 0 : -Special.Expm1(rate / total * Special.Log1p(-total))
            ),
            DecrementMethod.Midyear => Array.ConvertAll(together, rate => Math.Min(1, rate / (1 - (total - rate) / 2))),
            _ => Solve(method, together),
        };
    }

    /// <summary>The share of the year for which a member escapes all causes but two, weighted by t if those differ.</summary>
    private static double Exposure(DecrementMethod method, double[] alone, int cause, int varied)
    {
        double[] others = [.. alone.Where((_, i) => i != cause && i != varied)];
        if (method == DecrementMethod.Product)
        {
            return others.Aggregate(cause == varied ? 1 : 0.5, (product, rate) => product * (1 - rate / 2));
        }

        // ∫ Π (1 − t·w′) dt in the Bernstein basis, where all coefficients are positive and the integral is their mean.
        double[] terms = cause == varied ? [1] : [0, 1];
        foreach (double rate in others)
        {
            double[] before = terms;
            int degree = before.Length;
            terms =
            [
                .. Enumerable
                    .Range(0, degree + 1)
                    .Select(k => ((k < degree ? (degree - k) * before[k] : 0) + (k > 0 ? k * before[k - 1] * (1 - rate) : 0)) / degree),
            ];
        }

        return terms.Average();
    }

    /// <summary>Newton's method on w_j = w′_j·exposure_j, rising from w′ = w to the smallest solution.</summary>
    private static double[]? Solve(DecrementMethod method, double[] together)
    {
        double[] alone = [.. together];
        Vector<double> Misses() => Vector<double>.Build.Dense(alone.Length, j => together[j] - alone[j] * Exposure(method, alone, j, j));
        for (
            int round = 0;
            round < 200 && Misses() is var misses && Enumerable.Range(0, alone.Length).Any(j => Math.Abs(misses[j]) > 4e-16 * together[j]);
            round++
        )
        {
            Vector<double> step = Matrix<double>
                .Build.Dense(alone.Length, alone.Length, (j, i) => (i == j ? 1 : -alone[j]) * Exposure(method, alone, j, i))
                .Solve(misses);
            alone = step.ForAll(double.IsFinite)
                ? [.. alone.Select((rate, j) => together[j] == 0 ? 0 : Math.Clamp(rate + step[j], 0, 1))]
                : alone;
        }

        // Where all leave, the root is a multiple one and rounding hides that it is exactly 1.
        double[] found = alone;
        alone =
            TableYear.Total(together) == 1 ? [.. found.Select((rate, j) => together[j] >= together.Max() * (1 - 1e-14) ? 1 : rate)] : found;
        alone = Misses().InfinityNorm() <= 1e-13 ? alone : found;
        return Misses().InfinityNorm() <= 1e-13 ? alone : null;
    }
}
