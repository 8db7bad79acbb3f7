using Bestand.Numerics;

namespace Bestand;

/// <summary>Powers as Meier (1961) programs them: x^k = exp(k·ln x), with a series for each.</summary>
internal static class MeierSeries
{
    /// <summary>Beyond this and its inverse, the series for ln is too slow.</summary>
    private const double LargestDirect = 32;

    /// <summary>There, powers of this are taken out first, which costs no rounding.</summary>
    private const double Reduction = 16;

    public static double Power(double x, double exponent) => Exp(exponent * Ln(x));

    /// <summary>ln y = 2·(x + x³/3 + x⁵/5 + …) with x = (y − 1)/(y + 1).</summary>
    private static double Ln(double y)
    {
        if (y is < 1 / LargestDirect or > LargestDirect)
        {
            return y < 1 ? Ln(y * Reduction) - Ln(Reduction) : Ln(y / Reduction) + Ln(Reduction);
        }

        double x = (y - 1) / (y + 1);
        double power = x;
        double sum = 0;
        for (int n = 1; Math.Abs(power) > Doubles.NegligibleTerm * Math.Abs(x); n += 2)
        {
            sum += power / n;
            power *= x * x;
        }

        return 2 * sum;
    }

    /// <summary>1 + x + x²/2! + …; for a negative x the reciprocal, since the terms would cancel.</summary>
    private static double Exp(double x)
    {
        double term = 1;
        double sum = 1;
        for (int n = 1; term > Doubles.NegligibleTerm * sum; n++)
        {
            term *= Math.Abs(x) / n;
            sum += term;
        }

        return x < 0 ? 1 / sum : sum;
    }
}
