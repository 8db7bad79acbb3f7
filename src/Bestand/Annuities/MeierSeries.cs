namespace Bestand;

/// <summary>Powers as Meier (1961) programs them: x^k = exp(k·ln x), with a series for each.</summary>
internal static class MeierSeries
{
    public static double Power(double x, double exponent) => Exp(exponent * Ln(x));

    /// <summary>ln y = 2·(x + x³/3 + x⁵/5 + …) with x = (y − 1)/(y + 1). Far from 1 it is too slow, and powers of 16 are taken out first.</summary>
    private static double Ln(double y)
    {
        if (y is < 1.0 / 32 or > 32)
        {
            return y < 1 ? Ln(y * 16) - Ln(16) : Ln(y / 16) + Ln(16);
        }

        double x = (y - 1) / (y + 1),
            power = x,
            sum = 0;
        for (int n = 1; Math.Abs(power) > 1e-18 * Math.Abs(x); n += 2, power *= x * x)
        {
            sum += power / n;
        }

        return 2 * sum;
    }

    /// <summary>1 + x + x²/2! + …; for a negative x the reciprocal, since the terms would cancel.</summary>
    private static double Exp(double x)
    {
        double term = 1,
            sum = 1;
        for (int n = 1; term > 1e-18 * sum; n++)
        {
            term *= Math.Abs(x) / n;
            sum += term;
        }

        return x < 0 ? 1 / sum : sum;
    }
}
