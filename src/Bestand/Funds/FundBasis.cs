namespace Bestand;

/// <summary>How a member's liability and normal cost are measured.</summary>
public enum LiabilityMethod
{
    /// <summary>The savings, and the year's credit.</summary>
    Savings,

    /// <summary>The present value of the benefits if nothing more were credited, and what the year's credit adds to it.</summary>
    UnitCredit,

    /// <summary>
    /// The normal cost is the level share of the insured salary that pays for all benefits from entry on. The liability is the present
    /// value of the benefits less that of the normal costs to come.
    /// </summary>
    EntryAge,

    /// <summary>
    /// The projected unit credit of IAS 19: each exit's part of the benefits, times the service now over the service then.
    /// </summary>
    Prorated,
}

/// <summary>How a fund is valued.</summary>
/// <param name="Interest">The technical interest, such as 0.02.</param>
/// <param name="Method">The measure of the members' liability.</param>
public sealed record FundBasis(double Interest, LiabilityMethod Method)
{
    /// <summary>Multiplies every yearly probability of death from the start on, but for a probability of 1.</summary>
    public double MortalityFactor { get; init; } = 1;

    /// <summary>
    /// A yield curve by rising terms in years, which takes the place of the interest unless it is empty. It is straight between its
    /// points and level outside them.
    /// </summary>
    public IReadOnlyList<(double Term, double Rate)> SpotRates { get; init; } = [];

    /// <summary>The same basis with the interest, or every spot rate, changed.</summary>
    internal FundBasis WithRates(Func<double, double> change) =>
        this with { Interest = change(Interest), SpotRates = [.. SpotRates.Select(point => (point.Term, change(point.Rate)))] };
}
