namespace Bestand;

/// <summary>How an annuity of 1 a year is paid. By default yearly, in advance, at once and for life.</summary>
public sealed record AnnuityTerms
{
    /// <summary>Ages, and their differences, that are within so many years of each other are the same.</summary>
    internal const double AgeRounding = 1e-9;

    /// <summary>A lower interest is taken for a mistake, and would soon overflow.</summary>
    private const double LowestInterest = -0.5;

    /// <summary>A higher interest is taken for a percentage without its sign.</summary>
    private const double HighestInterest = 1;

    /// <summary>A longer deferment or term is taken for a mistake.</summary>
    private const double MostYears = 1e4;

    /// <summary>Terms at a yearly rate of interest, such as 0.025.</summary>
    public AnnuityTerms(double interest) => Interest = interest;

    /// <summary>The yearly rate of interest, from −0.5 to 1.</summary>
    public double Interest
    {
        get;
        init => field = Require.Within(value, LowestInterest, HighestInterest, "The interest, as a fraction such as 0.025,");
    }

    /// <summary>The annuity rises by this rate for each full year from the valuation to the beginning of a payment's period.</summary>
    public double Indexation
    {
        get;
        init => field = Require.Within(value, LowestInterest, HighestInterest, "The indexation, as a fraction such as 0.02,");
    }

    /// <summary>Mortality that falls from the valuation on, year by year, for both lives.</summary>
    public Improvement? Improvement { get; init; }

    /// <summary>The payments a year: 1, 2, 4 or 12.</summary>
    public int Frequency
    {
        get;
        init =>
            field = value is 1 or 2 or 4 or 12
                ? value
                : throw Require.Bad("bad-annuity-basis", $"The frequency must be 1, 2, 4 or 12, not {value}.");
    } = 1;

    /// <summary>Whether each payment is made at the end of its period (an annuity-immediate) rather than at its beginning.</summary>
    public bool InArrears { get; init; }

    /// <summary>The years from the valuation until the first period begins: a whole number of periods.</summary>
    public double Deferment
    {
        get;
        init => field = Require.Within(value, 0, MostYears, "The deferment");
    }

    /// <summary>The years after the deferment for which it is paid at most: a whole number of periods. Null for life.</summary>
    public double? Term
    {
        get;
        init => field = value is { } years ? Require.Within(years, 0, MostYears, "The term") : null;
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
