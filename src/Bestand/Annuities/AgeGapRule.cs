namespace Bestand;

/// <summary>A fund's rule that a spouse's pension falls for each year by which the spouse is much younger than the member.</summary>
public sealed class AgeGapRule
{
    private readonly double reduction;
    private readonly double beyond;
    private readonly bool startedYears;

    /// <summary>Creates the rule.</summary>
    /// <param name="reduction">The share of the full pension lost for each such year, such as 0.01.</param>
    /// <param name="beyond">The difference in years that costs nothing.</param>
    /// <param name="startedYears">Whether a started year counts; otherwise full years do.</param>
    public AgeGapRule(double reduction, double beyond, bool startedYears = false)
    {
        this.reduction = Require.Within(reduction, 0, 1);
        this.beyond = Require.NotNegative(beyond);
        this.startedYears = startedYears;
    }

    /// <summary>The share of the pension that is paid, for the member's age less the spouse's.</summary>
    public double Share(double ageDifference)
    {
        double excess = ageDifference - beyond;
        double years = startedYears ? Math.Ceiling(excess - AnnuityTerms.AgeRounding) : Math.Floor(excess + AnnuityTerms.AgeRounding);
        return Math.Clamp(1 - reduction * years, 0, 1);
    }
}
