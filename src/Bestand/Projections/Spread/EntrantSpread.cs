using MathNet.Numerics;

namespace Bestand;

/// <summary>How far chance moves the cumulative entrants of a projection at one time.</summary>
public sealed class EntrantSpread
{
    /// <summary>Below this variance the third cumulant is only rounding.</summary>
    private const double LeastVariance = 1e-9;

    private readonly double opened;
    private readonly double renewals;
    private readonly double skewPerVariance;
    private readonly CountDistribution? exact;

    internal EntrantSpread(double opened, double renewals, double variance, double thirdCumulant, CountDistribution? exact)
    {
        this.opened = opened;
        this.renewals = renewals;
        this.exact = exact;
        StandardDeviation = Math.Sqrt(Math.Max(0, variance));
        skewPerVariance = variance > LeastVariance ? thirdCumulant / variance : 0;
    }

    /// <summary>The standard deviation, which is exact.</summary>
    public double StandardDeviation { get; }

    /// <summary>Whether quantiles are exact, as they are for a constant stock of whole members.</summary>
    public bool IsExact => exact is not null;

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

        // Beyond this the formula would turn back on itself.
        double largestSkew = 3 * StandardDeviation / Math.Max(1, Math.Abs(z));
        double skew = Math.Clamp(skewPerVariance, -largestSkew, largestSkew);
        double smooth = renewals + StandardDeviation * z + skew * (z * z - 1) / 6;
        return opened + Math.Max(0, Math.Ceiling(smooth - 0.5));
    }
}
