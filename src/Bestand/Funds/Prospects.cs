using Bestand.Cohorts;

namespace Bestand.Funds;

/// <summary>A member's present values at the beginning of a year.</summary>
/// <param name="Insured">The year's insured salary.</param>
/// <param name="PerEarned">The benefits for each unit that has been earned.</param>
/// <param name="OfCredit">The benefits from the year's credit.</param>
/// <param name="OfCredits">The benefits from all credits to come, the year's own included.</param>
/// <param name="OfSalaries">All insured salaries to come.</param>
/// <param name="RiskCost">The risk pensions that begin in the year.</param>
internal readonly record struct Prospect(
    double Insured,
    double PerEarned,
    double OfCredit,
    double OfCredits,
    double OfSalaries,
    double RiskCost
)
{
    /// <summary>The value of one member who has earned so much, and whose entry-age cost is this share of the insured salary.</summary>
    public MemberValue Value(LiabilityMethod method, double earned, double costRate) =>
        method == LiabilityMethod.EntryAge
            ? new MemberValue(earned * PerEarned + (OfCredits - costRate * OfSalaries), costRate * Insured + RiskCost)
            : new MemberValue(earned * PerEarned, OfCredit + RiskCost);
}

/// <summary>Values a member's whole career, from its last year back to its first.</summary>
internal sealed class Prospects(FundGroup group, Earning earning, Benefits benefits)
{
    /// <summary>Nobody is a member for longer.</summary>
    public const int MostYears = 200;

    /// <summary>A career ends where this share is left, as a cohort of the walk does.</summary>
    private const double Negligible = 1e-22;

    private readonly double discount = 1 / (1 + group.Basis.Interest);

    /// <summary>By the age, the service and the time at their beginning. Every level of salary has the same.</summary>
    private readonly Dictionary<(double Age, double Service, int Time), List<CareerYear>> careers = [];

    /// <summary>The share of the insured salary that, from entry with nothing earned, pays for all benefits.</summary>
    public static double CostRate(double ofCredits, double ofSalaries) => ofSalaries > 0 ? ofCredits / ofSalaries : 0;

    /// <summary>For each year of members who begin their schedule at time t.</summary>
    public Prospect[] Along(People members, double level, int t)
    {
        List<CareerYear> career = CareerOf(members, t);
        var years = new Prospect[career.Count];
        Prospect next = default;
        for (int k = years.Length - 1; k >= 0; k--)
        {
            EarningYear year = earning.Year(level, members.Age + k, t + k);
            years[k] = group.Basis.Method == LiabilityMethod.Savings
                ? new Prospect(year.Insured, PerEarned: 1, year.Credit, OfCredits: 0, OfSalaries: 0, RiskCost: 0)
                : YearBefore(next, year, career[k]);
            next = years[k];
        }

        return years;
    }

    private Prospect YearBefore(Prospect next, EarningYear year, CareerYear exits)
    {
        double perEarnedAtEnd = discount * (exits.PerBase * year.BasePerEarned + exits.Staying * next.PerEarned);
        return new Prospect(
            year.Insured,
            PerEarned: year.Growth * perEarnedAtEnd,
            OfCredit: year.Credit * perEarnedAtEnd,
            OfCredits: year.Credit * perEarnedAtEnd + discount * exits.Staying * next.OfCredits,
            OfSalaries: year.Insured + discount * exits.Staying * next.OfSalaries,
            RiskCost: discount * exits.PerInsured * year.Insured
        );
    }

    private List<CareerYear> CareerOf(People members, int t)
    {
        if (careers.TryGetValue((members.Age, members.Service, t), out List<CareerYear>? career))
        {
            return career;
        }

        career = [];
        Span<double> leaving = stackalloc double[benefits.Kinds.Length];
        for (double present = 1; present > Negligible; present *= career[^1].Staying)
        {
            int k = career.Count;
            if (k == MostYears)
            {
                throw Require.Bad("bad-fund", $"Some would still be members after {MostYears} years. Give an exit age.");
            }

            double staying = members.ExitSchedule.Leave(k, members.Age + k, t + k, leaving);
            bool valuesExits = group.Basis.Method != LiabilityMethod.Savings;
            career.Add(valuesExits ? WithExits(staying, leaving, members.Age + k, t + k) : new CareerYear(staying, 0, 0));
        }

        careers[(members.Age, members.Service, t)] = career;
        return career;
    }

    private CareerYear WithExits(double staying, ReadOnlySpan<double> leaving, double age, int t)
    {
        double perBase = 0;
        double perInsured = 0;
        for (int cause = 0; cause < leaving.Length; cause++)
        {
            if (leaving[cause] == 0)
            {
                continue;
            }

            Benefit benefit = benefits.On(benefits.Kinds[cause], age);
            double annuity = benefits.Annuity(benefits.Kinds[cause], age, t);
            perBase += leaving[cause] * (benefit.LumpSum + benefit.Pension * annuity);
            perInsured += leaving[cause] * benefit.RiskPension * annuity;
        }

        return new CareerYear(staying, perBase, perInsured);
    }

    /// <summary>The probability to stay through a year, and what its exits get, valued at its end, for each unit of two amounts.</summary>
    private readonly record struct CareerYear(double Staying, double PerBase, double PerInsured);
}
