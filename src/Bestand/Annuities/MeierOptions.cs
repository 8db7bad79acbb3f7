namespace Bestand;

/// <summary>How Meier's formula is read where the paper leaves it open, and the constants of its deduction.</summary>
public sealed record MeierOptions
{
    internal static readonly MeierOptions Default = new();

    /// <summary>The deduction is divided by 1 less the loading, which must stay clear of 0.</summary>
    private const double HighestLoading = 0.99;

    /// <summary>
    /// The literal reading, in which an older spouse costs as much as a younger one. Otherwise ψ is negated for Δ below 3.
    /// </summary>
    public bool Symmetric { get; init; }

    /// <summary>Whether powers are evaluated by Meier's series for ln and exp.</summary>
    public bool Series { get; init; }

    /// <summary>Whether the deduction stops at 0. As printed it turns negative for spouses above 40.</summary>
    public bool FloorDeduction { get; init; }

    /// <summary>The interest in the deduction's factor (1 + interest) / (1 − loading).</summary>
    public double DeductionInterest
    {
        get;
        init => field = Require.Above(value, -1, "The deduction's interest");
    } = 0.025;

    /// <summary>The loading in the deduction's factor.</summary>
    public double DeductionLoading
    {
        get;
        init => field = Require.Within(value, -1, HighestLoading, "The deduction's loading");
    } = 0.02;

    /// <summary>Meier's (1 + interest) / (1 − loading)·(0.3 − 0.0075·y), for a spouse aged y.</summary>
    internal double Deduction(double spouseAge)
    {
        double deduction = (1 + DeductionInterest) / (1 - DeductionLoading) * (0.3 - 0.0075 * spouseAge);
        return FloorDeduction ? Math.Max(0, deduction) : deduction;
    }
}
