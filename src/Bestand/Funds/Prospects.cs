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
    /// <remarks>A prorated value depends on each member's service, and is worked out from the <see cref="OutlookYear"/>s.</remarks>
    public MemberValue Value(LiabilityMethod method, double earned, double costRate) =>
        method switch
        {
            LiabilityMethod.EntryAge => new(earned * PerEarned + (OfCredits - costRate * OfSalaries), costRate * Insured + RiskCost),
            LiabilityMethod.Prorated => default,
            _ => new(earned * PerEarned, OfCredit + RiskCost),
        };
}

/// <summary>The probabilities of a year of a career, and what its exits get, valued at its end, for each unit of two amounts.</summary>
internal sealed record CareerYear(double Staying, double[] Leaving, double[] PerBase, double[] PerInsured)
{
    public double AllPerBase { get; } = PerBase.Sum();

    public double AllPerInsured { get; } = PerInsured.Sum();
}

/// <summary>One year as it is seen from a member's first.</summary>
/// <param name="Exits">Its exits.</param>
/// <param name="Present">The probability to be there at its beginning.</param>
/// <param name="Insured">Its insured salary.</param>
/// <param name="Discount">The value at its beginning of 1 at its end.</param>
/// <param name="BasePerEarned">The base at its end for each unit that had been earned in the first year.</param>
/// <param name="BaseOfCredits">The base from the credits since.</param>
internal readonly record struct OutlookYear(
    CareerYear Exits, double Present, double Insured, double Discount, double BasePerEarned, double BaseOfCredits
)
{
    public double Base(double earned) => BasePerEarned * earned + BaseOfCredits;

    /// <summary>The expected benefits by a cause, valued at the year's beginning.</summary>
    public double Benefits(int cause, double earned) =>
        Present * Discount * (Exits.PerBase[cause] * Base(earned) + Exits.PerInsured[cause] * Insured);

    public double Benefits(double earned) => Present * Discount * (Exits.AllPerBase * Base(earned) + Exits.AllPerInsured * Insured);
}

/// <summary>Values a member's whole career, from its last year back to its first.</summary>
internal sealed class Prospects(FundGroup group, Earning earning, Benefits benefits)
{
    /// <summary>Nobody is a member for longer.</summary>
    public const int MostYears = 200;

    /// <summary>A career ends where this share is left, as a cohort of the walk does.</summary>
    private const double Negligible = 1e-22;

    private readonly Discounting discounting = new(group.Basis);

    /// <summary>By the age, the service and the time at their beginning. Every level of salary has the same.</summary>
    private readonly Dictionary<(double Age, double Service, int Time), List<CareerYear>> careers = [];

    /// <summary>Why the benefits have no value, which the savings method does not need; null if they have one.</summary>
    public Finding? WhyUnvalued { get; private set; }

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
                : YearBefore(next, year, career[k], 1 / discounting.Growth(t + k));
            next = years[k];
        }

        return years;
    }

    /// <summary>The same years, looked at from the first.</summary>
    public OutlookYear[] Outlook(People members, double level, int t)
    {
        List<CareerYear> career = CareerOf(members, t);
        var years = new OutlookYear[career.Count];
        double present = 1;
        double growth = 1;
        double credits = 0;
        for (int k = 0; k < years.Length; k++)
        {
            EarningYear year = earning.Year(level, members.Age + k, t + k);
            growth *= year.Growth;
            credits = year.AtEnd(credits);
            double discount = 1 / discounting.Growth(t + k);
            years[k] = new OutlookYear(career[k], present, year.Insured, discount, growth * year.BasePerEarned, credits * year.BasePerEarned);
            present *= career[k].Staying;
        }

        return years;
    }

    private static Prospect YearBefore(Prospect next, EarningYear year, CareerYear exits, double discount)
    {
        double perEarnedAtEnd = discount * (exits.AllPerBase * year.BasePerEarned + exits.Staying * next.PerEarned);
        return new Prospect(
            year.Insured,
            PerEarned: year.Growth * perEarnedAtEnd,
            OfCredit: year.Credit * perEarnedAtEnd,
            OfCredits: year.Credit * perEarnedAtEnd + discount * exits.Staying * next.OfCredits,
            OfSalaries: year.Insured + discount * exits.Staying * next.OfSalaries,
            RiskCost: discount * exits.AllPerInsured * year.Insured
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
            career.Add(WithExitsIfAny(staying, [.. leaving], members.Age + k, t + k));
        }

        careers[(members.Age, members.Service, t)] = career;
        return career;
    }

    private CareerYear WithExitsIfAny(double staying, double[] leaving, double age, int t)
    {
        try
        {
            if (WhyUnvalued is null)
            {
                return WithExits(staying, leaving, age, t);
            }
        }
        catch (BadInputException problem) when (group.Basis.Method == LiabilityMethod.Savings)
        {
            WhyUnvalued = problem.Finding;
        }

        double[] unknown = Array.ConvertAll(leaving, _ => double.NaN);
        return new CareerYear(staying, leaving, unknown, unknown);
    }

    private CareerYear WithExits(double staying, double[] leaving, double age, int t)
    {
        var perBase = new double[leaving.Length];
        var perInsured = new double[leaving.Length];
        for (int cause = 0; cause < leaving.Length; cause++)
        {
            if (leaving[cause] == 0)
            {
                continue;
            }

            Benefit benefit = benefits.On(benefits.Kinds[cause], age);
            double annuity = benefits.Annuity(benefits.Kinds[cause], age, t);
            perBase[cause] = leaving[cause] * (benefit.LumpSum + benefit.Pension * annuity);
            perInsured[cause] = leaving[cause] * benefit.RiskPension * annuity;
        }

        return new CareerYear(staying, leaving, perBase, perInsured);
    }
}
