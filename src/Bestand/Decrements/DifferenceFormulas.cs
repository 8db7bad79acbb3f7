using Bestand.Numerics;

namespace Bestand.Decrements;

/// <summary>The years from <paramref name="First"/> up to but without <paramref name="End"/>, over which a table has no jump.</summary>
internal readonly record struct SmoothRun(int First, int End)
{
    /// <summary>The highest even order of differences that these years have points for; negative if there is none.</summary>
    public int HighestOrder => (End - First - 2) & ~1;
}

/// <summary>
/// Spangenberg's (1915) formulas (I) to (IV). His series of central differences up to an order are the derivative of the polynomial
/// through order + 3 points and the integral of the one through order + 2. Near an end or a jump the points move to one side.
/// </summary>
/// <param name="rates">The given probabilities, by year and cause.</param>
/// <param name="staying">The probability to stay through each year.</param>
/// <param name="toIndependent">Whether the given probabilities are the dependent ones.</param>
internal sealed class DifferenceFormulas(double[][] rates, double[] staying, bool toIndependent)
{
    private readonly int causes = rates[0].Length;

    /// <summary>An independent probability is 1 − e^(−∫ force). A dependent one is ∫ force times the share still present.</summary>
    public ConvertedYear Estimate(int year, SmoothRun run, int order)
    {
        int from = Math.Clamp(year - order / 2, run.First, run.End - order - 1);
        double[] weights = Stencils.Integral(order + 2, year - from);
        var integrals = new double[causes];
        for (int i = 0; i < weights.Length; i++)
        {
            double present = toIndependent ? 1 : Survivors(year, from + i, k => staying[k]);
            Vectors.AddScaled(Forces(from + i, run, order), weights[i] * present, integrals);
        }

        double[] converted = toIndependent ? Array.ConvertAll(integrals, integral => -Special.Expm1(-integral)) : integrals;
        return new ConvertedYear(OfActingCauses(converted, year), OfActingCauses(Forces(year, run, order), year), order);
    }

    /// <summary>The survivors at one point per survivor at another.</summary>
    private static double Survivors(int origin, int point, Func<int, double> survives)
    {
        double product = 1;
        for (int k = Math.Min(origin, point); k < Math.Max(origin, point); k++)
        {
            product *= survives(k);
        }

        return point >= origin ? product : 1 / product;
    }

    /// <summary>A cause that takes nobody in a year gets nothing from the years around it.</summary>
    private double[] OfActingCauses(double[] values, int year) => [.. values.Select((value, j) => rates[year][j] == 0 ? 0 : value)];

    /// <summary>(I): the slope of the cumulative exits over those present. (III): the relative slope of a cause's own survivors.</summary>
    private double[] Forces(int point, SmoothRun run, int order)
    {
        int from = Math.Clamp(point - order / 2 - 1, run.First, run.End - order - 2);
        double[] weights = Stencils.Derivative(order + 3, point - from);
        var forces = new double[causes];
        for (int j = 0; j < causes; j++)
        {
            double gone = 0;
            for (int i = 1; i < weights.Length; i++)
            {
                int year = from + i - 1;
                double present = Survivors(point, year, k => toIndependent ? staying[k] : 1 - rates[k][j]);
                gone += rates[year][j] * present;
                forces[j] += weights[i] * gone;
            }
        }

        return forces;
    }
}
