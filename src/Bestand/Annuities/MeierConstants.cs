namespace Bestand;

/// <summary>The constants of ψ = c·d^k / (b + d^k) on one side of an age difference of 3, where d = |Δ − 3|.</summary>
public sealed record MeierCurve
{
    /// <summary>Creates the constants; b and k are positive.</summary>
    public MeierCurve(double b, double c, double k) =>
        (B, C, K) = (Require.Positive(b), Require.Finite(c), Require.Within(Require.Positive(k), 0, 20, nameof(k)));

    /// <summary>Meier's b.</summary>
    public double B { get; }

    /// <summary>Meier's c.</summary>
    public double C { get; }

    /// <summary>Meier's k.</summary>
    public double K { get; }
}

/// <summary>How Meier's formula is read where the paper leaves it open, and the constants of its deduction.</summary>
public sealed record MeierOptions
{
    internal static readonly MeierOptions Default = new();

    /// <summary>The literal reading, in which an older spouse costs as much as a younger one. Otherwise ψ is negated for Δ below 3.</summary>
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
        init => field = Require.Within(value, -1, 0.99, "The deduction's loading");
    } = 0.02;

    internal double Deduction(double spouseAge) =>
        Math.Max(
            FloorDeduction ? 0 : double.NegativeInfinity,
            (1 + DeductionInterest) / (1 - DeductionLoading) * (0.3 - 0.0075 * spouseAge)
        );
}

/// <summary>The constants of one age in Meier's (1961) formula for the widow's annuity factor, f·10^ψ / (f − 1 + 10^ψ).</summary>
/// <param name="Age">The member's age.</param>
/// <param name="F">Meier's f: the limit of the factor. It is above 1.</param>
/// <param name="Younger">The constants for a spouse who is more than 3 years younger.</param>
public sealed record MeierConstants(double Age, double F, MeierCurve Younger)
{
    /// <summary>Meier's f.</summary>
    public double F
    {
        get;
        init => field = Require.Above(value, 1, "f");
    } = Require.Above(F, 1, "f");

    /// <summary>The constants for a difference below 3; if null, those of <see cref="Younger"/>.</summary>
    public MeierCurve? Older { get; init; }

    /// <summary>The reversionary annuity at a difference of 3.</summary>
    public double? E
    {
        get;
        init => field = value is { } annuity ? Require.Positive(annuity, "E") : null;
    }

    /// <summary>The same after the deduction.</summary>
    public double? Ew
    {
        get;
        init => field = value is { } annuity && (Require.Finite(annuity, "Ew") == 0) ? throw Require.Bad($"Ew must not be 0.") : value;
    }

    /// <summary>The factor for the member's age less the spouse's.</summary>
    public double Factor(double ageDifference, MeierOptions? options = null)
    {
        options ??= MeierOptions.Default;
        double distance = Math.Abs(Require.Within(ageDifference, -200, 200) - 3);
        if (distance < 1e-9)
        {
            return 1;
        }

        bool older = ageDifference < 3 && !options.Symmetric;
        MeierCurve curve = older ? Older ?? Younger : Younger;
        Func<double, double, double> raise = options.Series ? MeierSeries.Power : Math.Pow;
        double power = raise(distance, curve.K),
            psi = Math.Clamp((older ? -1 : 1) * curve.C * power / (curve.B + power), -200, 200),
            tenfold = raise(10, psi);
        return F * tenfold / (F - 1 + tenfold);
    }

    /// <summary>The factor after the deduction that is read as an allowance for remarriage; null without <see cref="E"/> and <see cref="Ew"/>.</summary>
    public double? FactorWithRemarriage(double ageDifference, MeierOptions? options = null) =>
        (Factor(ageDifference, options) * E - (options ?? MeierOptions.Default).Deduction(Age - ageDifference)) / Ew;
}
