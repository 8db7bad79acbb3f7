using Bestand.Numerics;
using MathNet.Numerics;

namespace Bestand;

/// <summary>How far chance moves the cumulative entrants of a projection at one time.</summary>
public sealed class EntrantSpread
{
    /// <summary>Below this variance the third cumulant is only rounding.</summary>
    private const double LeastVariance = 1e-9;

    /// <summary>So many halvings find a count among a trillion.</summary>
    private const int Halvings = 42;

    /// <summary>The normal law has less than a rounding beyond this.</summary>
    private const double FarthestZ = 9;

    private readonly double opened;
    private readonly double renewals;
    private readonly double skewPerVariance;
    private readonly CountDistribution? exact;

    /// <summary>The spreads of which this is the average; empty if there is one life.</summary>
    private readonly (EntrantSpread Spread, double Weight)[] mixture = [];

    internal EntrantSpread(double opened, double renewals, double variance, double thirdCumulant, CountDistribution? exact)
    {
        this.opened = opened;
        this.renewals = renewals;
        this.exact = exact;
        StandardDeviation = Math.Sqrt(Math.Max(0, variance));
        skewPerVariance = variance > LeastVariance ? thirdCumulant / variance : 0;
    }

    /// <summary>The spread if one of some others holds, each with a probability. They have opened the same positions.</summary>
    internal EntrantSpread((EntrantSpread Spread, double Weight)[] mixture)
    {
        this.mixture = mixture;
        opened = mixture[0].Spread.opened;
        renewals = mixture.Sum(part => part.Weight * part.Spread.renewals);
        double SecondMoment(EntrantSpread own) => Math.Pow(own.StandardDeviation, 2) + Math.Pow(own.renewals - renewals, 2);
        StandardDeviation = Math.Sqrt(mixture.Sum(part => part.Weight * SecondMoment(part.Spread)));
        if (mixture.All(part => part.Spread.IsExact))
        {
            exact = new CountDistribution(Array.ConvertAll(mixture, part => (part.Spread.exact!, part.Weight)));
        }
    }

    /// <summary>The standard deviation, which is exact for a given life.</summary>
    public double StandardDeviation { get; }

    /// <summary>Whether quantiles are exact, as they are for a constant stock of whole members.</summary>
    public bool IsExact => exact is not null;

    internal double Mean => opened + renewals;

    /// <summary>
    /// The number of entrants that is not exceeded with this probability: the positions that growth has opened, plus a whole number
    /// of renewals. Unless <see cref="IsExact"/>, that number comes from three cumulants by the normal-power formula.
    /// </summary>
    public double Quantile(double level)
    {
        if (exact is not null)
        {
            return opened + exact.Quantile(level);
        }

        double z = -Math.Sqrt(2) * SpecialFunctions.ErfcInv(2 * Require.Level(level, "A quantile"));
        double smooth = mixture.Length > 0 ? MixedQuantile(level, z) : NormalPower(z);
        return opened + Math.Max(0, Math.Ceiling(smooth - 0.5));
    }

    /// <summary>The spread of the sum of independent groups, whose cumulants add.</summary>
    internal static EntrantSpread Sum(EntrantSpread[] parts)
    {
        static double Variance(EntrantSpread own) => Math.Pow(own.StandardDeviation, 2);
        double third = parts.Sum(own => own.skewPerVariance * Variance(own));
        return new EntrantSpread(parts.Sum(own => own.opened), parts.Sum(own => own.renewals), parts.Sum(Variance), third, exact: null);
    }

    /// <summary>The point between two at which a rising function reaches a value.</summary>
    private static double Reaching(Func<double, double> rising, double value, double low, double high)
    {
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = rising(middle) < value ? (middle, high) : (low, middle);
        }

        return high;
    }

    /// <summary>The renewals at a normal quantile.</summary>
    private double NormalPower(double z)
    {
        // Beyond this the formula would turn back on itself.
        double largestSkew = 3 * StandardDeviation / Math.Max(1, Math.Abs(z));
        double skew = Math.Clamp(skewPerVariance, -largestSkew, largestSkew);
        return renewals + StandardDeviation * z + skew * (z * z - 1) / 6;
    }

    /// <summary>A mixture's quantile lies between those of its parts.</summary>
    private double MixedQuantile(double level, double z)
    {
        double Below(EntrantSpread own, double count) => Special.NormalTail(-Reaching(own.NormalPower, count, -FarthestZ, FarthestZ));
        double[] parts = Array.ConvertAll(mixture, part => part.Spread.NormalPower(z));
        return Reaching(count => mixture.Sum(part => part.Weight * Below(part.Spread, count)), level, parts.Min(), parts.Max());
    }
}
