namespace Bestand;

/// <summary>An active member at the start, or several who are alike.</summary>
/// <param name="Age">The age, which is rounded to a whole year.</param>
/// <param name="Salary">The yearly salary of each, before the cap and the deduction.</param>
public readonly record struct FundMember(double Age, double Salary)
{
    /// <summary>How many they are.</summary>
    public double Count { get; init; } = 1;

    /// <summary>The savings of each in a savings plan, or the accrued pension in a career-average plan. Those plans must have it.</summary>
    public double? Earned { get; init; }

    /// <summary>The years since entry. A final-salary plan and the entry-age method must have them.</summary>
    public double? Service { get; init; }
}

/// <summary>A retiree, a surviving spouse or a deferred member at the start, or several who are alike.</summary>
/// <param name="Age">The age, which is rounded to a whole year.</param>
/// <param name="Pension">The yearly pension of each.</param>
public readonly record struct Pensioner(double Age, double Pension)
{
    /// <summary>How many they are.</summary>
    public double Count { get; init; } = 1;
}

/// <summary>What a row of members is worth at the start, for all its heads together.</summary>
/// <param name="Liability">The liability.</param>
/// <param name="NormalCost">The normal cost of the first year.</param>
public readonly record struct MemberValue(double Liability, double NormalCost);
