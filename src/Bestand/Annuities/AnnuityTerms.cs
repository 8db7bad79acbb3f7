namespace Bestand;

/// <summary>How an annuity of 1 a year is paid. By default yearly, in advance, at once and for life.</summary>
public sealed record AnnuityTerms
{
    /// <summary>Terms at a yearly rate of interest, such as 0.025.</summary>
    public AnnuityTerms(double interest) => Interest = interest;

    /// <summary>The yearly rate of interest, from −0.5 to 1.</summary>
    public double Interest
    {
        get;
        init => field = Require.Within(value, -0.5, 1, "The interest, as a fraction such as 0.025,");
    }

    /// <summary>The payments a year: 1, 2, 4 or 12.</summary>
    public int Frequency
    {
        get;
        init => field = value is 1 or 2 or 4 or 12 ? value : throw Require.Bad($"The frequency must be 1, 2, 4 or 12, not {value}.");
    } = 1;

    /// <summary>Whether each payment is made at the end of its period (an annuity-immediate) rather than at its beginning.</summary>
    public bool InArrears { get; init; }

    /// <summary>The years from the valuation until the first period begins: a whole number of periods.</summary>
    public double Deferment
    {
        get;
        init => field = Require.Within(value, 0, 1e4, "The deferment");
    }

    /// <summary>The years after the deferment for which it is paid at most: a whole number of periods. Null for life.</summary>
    public double? Term
    {
        get;
        init => field = value is { } years ? Require.Within(years, 0, 1e4, "The term") : null;
    }

    /// <summary>
    /// For a life from a select table: the years since the member, and a known spouse, were selected. Null for its ultimate rates.
    /// </summary>
    public double? SelectDuration
    {
        get;
        init => field = value is { } years ? Require.NotNegative(years, "The select duration") : null;
    }
}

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
    public AgeGapRule(double reduction, double beyond, bool startedYears = false) =>
        (this.reduction, this.beyond, this.startedYears) = (Require.Within(reduction, 0, 1), Require.NotNegative(beyond), startedYears);

    /// <summary>The share of the pension that is paid, for the member's age less the spouse's.</summary>
    public double Share(double ageDifference) =>
        Math.Clamp(
            1 - reduction * (startedYears ? Math.Ceiling(ageDifference - beyond - 1e-9) : Math.Floor(ageDifference - beyond + 1e-9)),
            0,
            1
        );
}
