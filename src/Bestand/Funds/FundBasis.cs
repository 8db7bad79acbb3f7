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
}

/// <summary>How a fund is valued.</summary>
/// <param name="Interest">The technical interest, such as 0.02.</param>
/// <param name="Method">The measure of the members' liability.</param>
public sealed record FundBasis(double Interest, LiabilityMethod Method)
{
    /// <summary>Multiplies every yearly probability of death from the start on, but for a probability of 1.</summary>
    public double MortalityFactor { get; init; } = 1;
}
