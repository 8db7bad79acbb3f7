namespace Bestand;

/// <summary>The constants of ψ = c·d^k / (b + d^k) on one side of an age difference of 3, where d = |Δ − 3|.</summary>
public sealed record MeierCurve
{
    /// <summary>A higher k is taken for a mistake: fitted ones are near 1.</summary>
    private const double HighestPower = 20;

    /// <summary>Creates the constants; b and k are positive.</summary>
    public MeierCurve(double b, double c, double k)
    {
        B = Require.Positive(b);
        C = Require.Finite(c);
        Require.Positive(k);
        K = Require.Within(k, 0, HighestPower);
    }

    /// <summary>Meier's b.</summary>
    public double B { get; }

    /// <summary>Meier's c.</summary>
    public double C { get; }

    /// <summary>Meier's k.</summary>
    public double K { get; }
}

/// <summary>The constants of one age in Meier's (1961) formula for the widow's annuity factor, f·10^ψ / (f − 1 + 10^ψ).</summary>
/// <param name="Age">The member's age.</param>
/// <param name="F">Meier's f: the limit of the factor. It is above 1.</param>
/// <param name="Younger">The constants for a spouse who is more than 3 years younger.</param>
public sealed record MeierConstants(double Age, double F, MeierCurve Younger)
{
    /// <summary>A wider age difference is taken for a mistake.</summary>
    private const double WidestDifference = 200;

    /// <summary>ψ stops here, so that 10^ψ is a number; the factor has long reached its limit by then.</summary>
    private const double LargestPsi = 200;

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
        init =>
            field =
                value is { } annuity && (Require.Finite(annuity, "Ew") == 0)
                    ? throw Require.Bad("bad-annuity-basis", "Ew must not be 0.")
                    : value;
    }

    /// <summary>The factor for the member's age less the spouse's.</summary>
    public double Factor(double ageDifference, MeierOptions? options = null)
    {
        options ??= MeierOptions.Default;
        Require.Within(ageDifference, -WidestDifference, WidestDifference);
        double distance = Math.Abs(ageDifference - Annuities.StandardDifference);
        if (distance < AnnuityTerms.AgeRounding)
        {
            return 1;
        }

        bool older = ageDifference < Annuities.StandardDifference && !options.Symmetric;
        MeierCurve curve = older ? Older ?? Younger : Younger;
        Func<double, double, double> raise = options.Series ? MeierSeries.Power : Math.Pow;
        double power = raise(distance, curve.K);
        double unsigned = Math.Clamp(curve.C * power / (curve.B + power), -LargestPsi, LargestPsi);
        double psi = older ? -unsigned : unsigned;
        double tenfold = raise(10, psi);
        return F * tenfold / (F - 1 + tenfold);
    }

    /// <summary>
    /// The factor after the deduction that is read as an allowance for remarriage; null without <see cref="E"/> and <see cref="Ew"/>.
    /// </summary>
    public double? FactorWithRemarriage(double ageDifference, MeierOptions? options = null)
    {
        options ??= MeierOptions.Default;
        double? annuity = Factor(ageDifference, options) * E;
        return (annuity - options.Deduction(spouseAge: Age - ageDifference)) / Ew;
    }
}
