using MathNet.Numerics;

namespace Bestand;

/// <summary>How far chance moves the cumulative entrants of a projection at one time.</summary>
public sealed class EntrantSpread
{
    private readonly double opened;
    private readonly double renewals;
    private readonly double skewPerVariance;
    private readonly Lazy<CountDistribution>? exact;

    internal EntrantSpread(double opened, double renewals, double variance, double thirdCumulant, Func<CountDistribution>? exact)
    {
        (this.opened, this.renewals, StandardDeviation) = (opened, renewals, Math.Sqrt(Math.Max(0, variance)));
        skewPerVariance = variance > 1e-9 ? thirdCumulant / variance : 0;
        this.exact = exact is null ? null : new(exact);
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
            return opened + exact.Value.Quantile(level);
        }

        double z = -Math.Sqrt(2) * SpecialFunctions.ErfcInv(2 * Require.Level(level, "A quantile"));

        // Beyond this the formula would turn back on itself.
        double skew = Math.Clamp(
            skewPerVariance,
            -3 * StandardDeviation / Math.Max(1, Math.Abs(z)),
            3 * StandardDeviation / Math.Max(1, Math.Abs(z))
        );
        return opened + Math.Max(0, Math.Ceiling(renewals + StandardDeviation * z + skew * (z * z - 1) / 6 - 0.5));
    }
}
