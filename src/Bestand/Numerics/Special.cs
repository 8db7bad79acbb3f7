using MathNet.Numerics;

namespace Bestand.Numerics;

/// <summary>Special functions in the logarithmic forms that conditioning on a high age needs, and that Math.NET lacks.</summary>
internal static class Special
{
    public const double LogRootTwoPi = 0.91893853320467274178;

    /// <summary>Beyond this, e^x is so far from 1 that the difference loses no digits.</summary>
    private const double ExpClearOfOne = 0.5;

    /// <summary>From this z on, Laplace's continued fraction for the normal tail converges fast.</summary>
    private const double FarTail = 5;

    /// <summary>So many of its terms give every digit there.</summary>
    private const int LaplaceTerms = 40;

    /// <summary>From this argument on, five terms of Stirling's series give every digit.</summary>
    public const double StirlingFrom = 16;

    /// <summary>Within this relative distance of the gamma density's peak, its logarithm cancels and needs a series.</summary>
    private const double NearPeak = 0.1;

    /// <summary>The series of artanh up to this power gives every digit there.</summary>
    private const int HighestArtanhPower = 19;

    /// <summary>ln(1 + x), with Kahan's correction for the rounding of 1 + x.</summary>
    public static double Log1p(double x)
    {
        double sum = 1 + x;
        return sum == 1 || double.IsInfinity(x) ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>e^x − 1, with Kahan's correction for the rounding of e^x.</summary>
    public static double Expm1(double x)
    {
        double power = Math.Exp(x);
        if (power == 1)
        {
            return x;
        }

        return Math.Abs(x) > ExpClearOfOne ? power - 1 : (power - 1) * (x / Math.Log(power));
    }

    public static double LogNormalDensity(double z) => -z * z / 2 - LogRootTwoPi;

    /// <summary>The standard normal probability above z.</summary>
    public static double NormalTail(double z) => SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2;

    public static double LogNormalTail(double z)
    {
        if (z < 0)
        {
            return Log1p(-NormalTail(-z));
        }

        return z < FarTail ? Math.Log(NormalTail(z)) : LogNormalDensity(z) + Math.Log(MillsRatio(z));
    }

    /// <summary>The normal tail over the normal density; far out by Laplace's continued fraction.</summary>
    public static double MillsRatio(double z)
    {
        if (z < FarTail)
        {
            return NormalTail(z) / Math.Exp(LogNormalDensity(z));
        }

        double fraction = z;
        for (int k = LaplaceTerms; k >= 1; k--)
        {
            fraction = z + k / fraction;
        }

        return 1 / fraction;
    }

    /// <summary>
    /// Mills's ratio at z less that at z + gap. Far out the difference is carried through the fraction, where it does not cancel.
    /// </summary>
    public static double MillsDifference(double z, double gap)
    {
        if (z < FarTail)
        {
            return Math.Max(0, MillsRatio(z) - MillsRatio(z + gap));
        }

        double fraction = z;
        double difference = gap;
        for (int k = LaplaceTerms; k >= 1; k--)
        {
            difference = gap - k * difference / (fraction * (fraction + difference));
            fraction = z + k / fraction;
        }

        return difference / fraction / (fraction + difference);
    }

    /// <summary>ln(a^a·e^(−a) / Γ(a)); by Stirling's series where the terms would cancel.</summary>
    public static double LogGammaPeak(double a)
    {
        // Γ(a + 1) = a·Γ(a) raises the argument to where the series holds.
        double shift = 0;
        double raised = a;
        while (raised < StirlingFrom)
        {
            shift += 1 + Math.Log(raised / (raised + 1)) * (raised + 1);
            raised++;
        }

        double inverse = 1 / (raised * raised);
        double stirling = (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - (1.0 / 1680 - inverse / 1188) * inverse) * inverse) * inverse) / raised;
        return shift + Math.Log(raised) / 2 - LogRootTwoPi - stirling;
    }

    /// <summary>ln(x^a·e^(−x)) less its value at the peak x = a.</summary>
    public static double LogGammaShape(double a, double x)
    {
        double v = (x - a) / (x + a);
        if (Math.Abs(v) > NearPeak)
        {
            return a * Math.Log(x / a) - (x - a);
        }

        // ln(x/a) = 2·artanh v, whose first term cancels against x − a.
        double sum = 0;
        for (int k = HighestArtanhPower; k >= 3; k -= 2)
        {
            sum = (sum + 1.0 / k) * v * v;
        }

        return 2 * a * v * sum - (x - a) * v;
    }

    /// <summary>γ(a, x) / (x^a·e^(−x)), for x below a + 1.</summary>
    public static double LowerGammaRatio(double a, double x)
    {
        double term = 1 / a;
        double sum = term;
        for (int k = 1; term > Doubles.NegligibleTerm * sum; k++)
        {
            term *= x / (a + k);
            sum += term;
        }

        return sum;
    }

    /// <summary>Γ(a, x) / (x^a·e^(−x)), for x from a + 1 on: Legendre's continued fraction, summed by Steed's method.</summary>
    public static double UpperGammaRatio(double a, double x)
    {
        double denominator = x - a + 1;
        double inverse = 1 / denominator;
        double term = inverse;
        double sum = term;
        for (double k = 1; Math.Abs(term) > Doubles.NegligibleTerm * sum; k++)
        {
            denominator += 2;
            double numerator = k * (a - k);
            double next = 1 / (denominator + numerator * inverse);
            term *= -numerator * inverse * next;
            inverse = next;
            sum += term;
        }

        return sum;
    }
}
