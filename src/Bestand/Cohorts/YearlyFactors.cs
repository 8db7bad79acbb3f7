namespace Bestand.Cohorts;

/// <summary>Factors on a whole year's deaths, as they apply to the periods of that year.</summary>
/// <param name="factors">The factor by the age at the beginning of the year, and by time.</param>
/// <param name="period">The period, a whole fraction of a year.</param>
internal sealed class YearlyFactors(Func<double, double, double> factors, double period)
{
    /// <summary>Keeps a share finite where a worsening mortality has left nobody.</summary>
    private const double FewestPresent = 1e-100;

    /// <summary>
    /// Those saved earlier in the year are still there, so a later period's exits are a smaller share of those present:
    /// smaller by this factor.
    /// </summary>
    /// <param name="present">The share of those at the beginning of the year who would still be there.</param>
    /// <param name="dead">The share who would have died.</param>
    /// <param name="factor">The year's factor.</param>
    public static double Exposed(double present, double dead, double factor) =>
        present / Math.Max(FewestPresent, present + (1 - factor) * dead);

    public double At(double age, double t) => factors(age, t);

    public int PeriodsIntoYear(double t) => (int)(Math.Round(t / period) % Math.Round(1 / period));
}
