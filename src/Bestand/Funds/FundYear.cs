using Bestand.Numerics;

namespace Bestand;

/// <summary>A fund, or a group of it, at one time. Flows are those of the year up to then.</summary>
public sealed class FundYear
{
    internal const int Months = 12;

    internal FundYear(double time) => Time = time;

    /// <summary>The time, which is a calendar year if the target's times are.</summary>
    public double Time { get; }

    /// <summary>The active members.</summary>
    public double Members { get; internal set; }

    /// <summary>The retirees, the disabled, and the deferred from the exit age on.</summary>
    public double Retirees { get; internal set; }

    /// <summary>The surviving spouses.</summary>
    public double Spouses { get; internal set; }

    /// <summary>Those who have left, and whose pension has not begun.</summary>
    public double Deferred { get; internal set; }

    /// <summary>The liability for the active members.</summary>
    public double LiabilityOfMembers { get; internal set; }

    /// <summary>The liability for the retirees, with the spouses that they will leave.</summary>
    public double LiabilityOfRetirees { get; internal set; }

    /// <summary>The liability for the surviving spouses.</summary>
    public double LiabilityOfSpouses { get; internal set; }

    /// <summary>The liability for the deferred, with the spouses that they will leave.</summary>
    public double LiabilityOfDeferred { get; internal set; }

    /// <summary>Those who entered at the end of the year.</summary>
    public double Entrants { get; internal set; }

    /// <summary>The members who left at the end of the year, by any cause.</summary>
    public double Exits { get; internal set; }

    /// <summary>The insured salaries of the year.</summary>
    public double Payroll { get; internal set; }

    /// <summary>What was paid in at the beginning of the year.</summary>
    public double Contributions { get; internal set; }

    /// <summary>The normal cost of the year.</summary>
    public double NormalCost { get; internal set; }

    /// <summary>What the retirees were paid.</summary>
    public double Pensions { get; internal set; }

    /// <summary>What the surviving spouses were paid.</summary>
    public double SpousePensions { get; internal set; }

    /// <summary>The savings that were paid out at the end of the year.</summary>
    public double LumpSums { get; internal set; }

    /// <summary>The savings that the entrants brought.</summary>
    public double BroughtIn { get; internal set; }

    /// <summary>In a savings plan, the liability for the new retirement pensions, less the savings that bought them.</summary>
    public double RetirementLoss { get; internal set; }

    /// <summary>The liability for retirees, spouses and the deferred.</summary>
    public double LiabilityOfPensioners => LiabilityOfRetirees + LiabilityOfSpouses + LiabilityOfDeferred;

    /// <summary>The whole liability.</summary>
    public double Liability => LiabilityOfMembers + LiabilityOfPensioners;

    /// <summary>All pensions, by the month of the year at whose beginning they were paid.</summary>
    internal double[] PaidByMonth { get; } = new double[Months];

    internal static FundYear Sum(FundYear[] parts)
    {
        var sum = new FundYear(parts[0].Time);
        foreach (FundYear part in parts)
        {
            sum.Members += part.Members;
            sum.Retirees += part.Retirees;
            sum.Spouses += part.Spouses;
            sum.Deferred += part.Deferred;
            sum.LiabilityOfMembers += part.LiabilityOfMembers;
            sum.LiabilityOfRetirees += part.LiabilityOfRetirees;
            sum.LiabilityOfSpouses += part.LiabilityOfSpouses;
            sum.LiabilityOfDeferred += part.LiabilityOfDeferred;
            sum.Entrants += part.Entrants;
            sum.Exits += part.Exits;
            sum.Payroll += part.Payroll;
            sum.Contributions += part.Contributions;
            sum.NormalCost += part.NormalCost;
            sum.Pensions += part.Pensions;
            sum.SpousePensions += part.SpousePensions;
            sum.LumpSums += part.LumpSums;
            sum.BroughtIn += part.BroughtIn;
            sum.RetirementLoss += part.RetirementLoss;
            Vectors.AddScaled(part.PaidByMonth, 1, sum.PaidByMonth);
        }

        return sum;
    }

    /// <summary>What the year's flows have added to the assets by its end, if 1 grows to so much in it.</summary>
    internal double NetFlowAtEnd(double growth)
    {
        double monthly = Math.Pow(growth, 1.0 / Months);
        double paid = 0;
        for (int month = 1; month < Months; month++)
        {
            paid = (paid + PaidByMonth[month]) * monthly;
        }

        return (Contributions - PaidByMonth[0]) * growth - paid - LumpSums + BroughtIn;
    }
}
