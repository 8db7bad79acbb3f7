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

    /// <summary>What was paid in for the year, when salaries count.</summary>
    public double Contributions { get; internal set; }

    /// <summary>The normal cost of the year.</summary>
    public double NormalCost { get; internal set; }

    /// <summary>What the retirees were paid.</summary>
    public double Pensions { get; internal set; }

    /// <summary>What the surviving spouses were paid.</summary>
    public double SpousePensions { get; internal set; }

    /// <summary>The savings and other sums that were paid out on exits.</summary>
    public double LumpSums { get; internal set; }

    /// <summary>The savings that the entrants brought.</summary>
    public double BroughtIn { get; internal set; }

    /// <summary>In a savings plan, the liability for the new retirement pensions, less the savings that bought them.</summary>
    public double RetirementLoss { get; internal set; }

    /// <summary>
    /// The present value of all the members' benefits; null if a table that the savings method can do without is too short.
    /// </summary>
    public double? BenefitValue => BenefitsByExit.Values.Sum() is var sum && double.IsFinite(sum) ? sum : null;

    /// <summary>The present value of the members' insured salaries.</summary>
    public double PayrollValue { get; private set; }

    /// <summary>The payroll of the year from this time on.</summary>
    public double ComingPayroll { get; internal set; }

    /// <summary>The normal cost of the year from this time on.</summary>
    public double ComingNormalCost { get; internal set; }

    /// <summary>The liability for retirees, spouses and the deferred.</summary>
    public double LiabilityOfPensioners => LiabilityOfRetirees + LiabilityOfSpouses + LiabilityOfDeferred;

    /// <summary>The whole liability.</summary>
    public double Liability => LiabilityOfMembers + LiabilityOfPensioners;

    /// <summary>All pensions, by the month of the year at whose beginning they were paid.</summary>
    internal double[] PaidByMonth { get; } = new double[Months];

    /// <summary>The part of the contributions that came in the middle of the year.</summary>
    internal double MidYearContributions { get; set; }

    /// <summary>The part of the lump sums that was paid at the beginning of the year.</summary>
    internal double LumpSumsAtStart { get; set; }

    /// <summary>The running costs, which were paid at the beginning of the year.</summary>
    internal double Expenses { get; set; }

    /// <summary>The technical provisions of the whole fund, each by its place.</summary>
    internal double[] Provisions { get; set; } = [];

    /// <summary>What the assets must cover: the liability and the provisions.</summary>
    internal double Obligations => Liability + Provisions.Sum();

    private Dictionary<string, double> BenefitsByExit { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The part of <see cref="BenefitValue"/> that comes by one cause of exit; 0 for a cause that it does not have.</summary>
    public double? BenefitValueOf(string exit) => BenefitValue is null ? null : BenefitsByExit.GetValueOrDefault(exit);

    internal static FundYear Sum(FundYear[] parts)
    {
        var sum = new FundYear(parts[0].Time);
        Array.ForEach(parts, sum.Add);
        return sum;
    }

    internal void AddPresentValues(IEnumerable<string> exits, IEnumerable<double> benefits, double payroll)
    {
        PayrollValue += payroll;
        foreach ((string exit, double value) in exits.Zip(benefits))
        {
            BenefitsByExit[exit] = BenefitsByExit.GetValueOrDefault(exit) + value;
        }
    }

    internal void Add(FundYear part)
    {
        Members += part.Members;
        Retirees += part.Retirees;
        Spouses += part.Spouses;
        Deferred += part.Deferred;
        LiabilityOfMembers += part.LiabilityOfMembers;
        LiabilityOfRetirees += part.LiabilityOfRetirees;
        LiabilityOfSpouses += part.LiabilityOfSpouses;
        LiabilityOfDeferred += part.LiabilityOfDeferred;
        Entrants += part.Entrants;
        Exits += part.Exits;
        Payroll += part.Payroll;
        Contributions += part.Contributions;
        MidYearContributions += part.MidYearContributions;
        NormalCost += part.NormalCost;
        Pensions += part.Pensions;
        SpousePensions += part.SpousePensions;
        LumpSums += part.LumpSums;
        LumpSumsAtStart += part.LumpSumsAtStart;
        BroughtIn += part.BroughtIn;
        RetirementLoss += part.RetirementLoss;
        ComingPayroll += part.ComingPayroll;
        ComingNormalCost += part.ComingNormalCost;
        AddPresentValues(part.BenefitsByExit.Keys, part.BenefitsByExit.Values, part.PayrollValue);
        Vectors.AddScaled(part.PaidByMonth, 1, PaidByMonth);
    }

    /// <summary>What the year's flows have added to the assets by its end, if 1 grows to so much in it.</summary>
    internal double NetFlowAtEnd(double growth) => NetFlowAtEnd(growth, Monthly(growth));

    internal static double Monthly(double growth) => Math.Pow(growth, 1.0 / Months);

    /// <summary>The same, for a caller that knows the growth in a month.</summary>
    internal double NetFlowAtEnd(double growth, double monthly)
    {
        double paid = 0;
        for (int month = 1; month < Months; month++)
        {
            paid = (paid + PaidByMonth[month]) * monthly;
        }

        double atStart = Contributions - MidYearContributions - PaidByMonth[0] - LumpSumsAtStart - Expenses;
        return atStart * growth + MidYearContributions * Math.Sqrt(growth) - paid - (LumpSums - LumpSumsAtStart) + BroughtIn;
    }
}
