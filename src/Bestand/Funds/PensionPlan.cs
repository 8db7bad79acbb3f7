namespace Bestand;

/// <summary>What a member earns from year to year.</summary>
public enum PlanKind
{
    /// <summary>Savings, which a conversion rate turns into a pension.</summary>
    Savings,

    /// <summary>A share of the final salary.</summary>
    FinalSalary,

    /// <summary>A pension from each year's salary, which is revalued until it begins.</summary>
    CareerAverage,
}

/// <summary>The rules of a pension fund. Shares and rates are fractions, and amounts are yearly.</summary>
/// <param name="Kind">What is earned.</param>
/// <param name="Credit">The share of the insured salary that is saved, or earned as a pension, in a year, by the age at its start.</param>
public sealed record PensionPlan(PlanKind Kind, ByAge Credit)
{
    /// <summary>The interest on savings, or the revaluation of a career-average pension.</summary>
    public double CreditedInterest { get; init; }

    /// <summary>In a final-salary plan, the final salary is the mean insured salary of so many years.</summary>
    public int FinalYears { get; init; } = 1;

    /// <summary>
    /// By the age at which the pension begins: the pension for each unit of savings, which a savings plan must have. In the other plans
    /// it is a factor for early retirement, and 1 if null.
    /// </summary>
    public ByAge? ConversionRate { get; init; }

    /// <summary>The share of the savings that is paid out at retirement.</summary>
    public double LumpSumShare { get; init; }

    /// <summary>
    /// The pension on disability, and the base of the spouse's on death in service, as a share of the insured salary. If null, it is the
    /// pension earned.
    /// </summary>
    public double? RiskPension { get; init; }

    /// <summary>The spouse's share of the pension. A group with spouses must have it.</summary>
    public double? SpouseShare { get; init; }

    /// <summary>The yearly rise of pensions, deferred ones too.</summary>
    public double PensionIncrease { get; init; }

    /// <summary>The instalments a year: 1, 2, 4 or 12.</summary>
    public int Frequency { get; init; } = 1;

    /// <summary>The share of the insured salary that is paid in, by age. If null, the normal cost is paid.</summary>
    public ByAge? ContributionRate { get; init; }
}
