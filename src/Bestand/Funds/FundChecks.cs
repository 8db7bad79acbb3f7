namespace Bestand.Funds;

/// <summary>Refuses a group that lacks what its plan needs, or has what its plan cannot use.</summary>
internal static class FundChecks
{
    /// <summary>Beyond these a yearly rate is surely a percentage without its sign.</summary>
    public const double LowestRate = -0.5;
    public const double HighestRate = 1;

    /// <summary>A late retirement raises a pension, but not by more than this factor.</summary>
    public const double HighestFactor = 5;

    public const int MostFinalYears = 60;

    /// <summary>An older person is a mistake, such as a year of birth.</summary>
    public const double OldestAge = 130;

    /// <summary>Larger amounts and counts could leave the range of numbers as they grow.</summary>
    private const double LargestAmount = 1e18;

    public static void Check(FundGroup group)
    {
        Check(group.Plan);
        Check(group.Salaries);
        Rate(group.Basis.Interest, "The interest");
        CheckCurve(group.Basis.SpotRates);
        Require.Positive(group.Basis.MortalityFactor, "The factor on mortality");
        if (!Enum.IsDefined(group.Plan.Kind) || !Enum.IsDefined(group.Basis.Method))
        {
            throw Require.Bad("bad-fund", $"There is no such plan or method: {group.Plan.Kind}, {group.Basis.Method}.");
        }

        bool hasSavings = group.Plan.Kind == PlanKind.Savings || group.Rules is not null;
        if (!hasSavings && (group.Basis.Method == LiabilityMethod.Savings || group.Salaries.EntrySavings > 0))
        {
            throw Require.Bad(
                "bad-fund",
                "Only a savings plan has savings, to be valued or brought in. Use the method unit-credit or entry-age."
            );
        }

        CheckSpouses(group);
        CheckPeople(group);
    }

    public static bool NeedsService(PlanKind plan, LiabilityMethod method) =>
        plan == PlanKind.FinalSalary || method is LiabilityMethod.EntryAge or LiabilityMethod.Prorated;

    public static double Rate(double rate, string name) =>
        Require.Within(rate, LowestRate, HighestRate, $"{name}, as a fraction such as 0.02,");

    public static double Amount(double amount, string name) => Require.Within(amount, 0, LargestAmount, name);

    private static void CheckCurve(IReadOnlyList<(double Term, double Rate)> curve)
    {
        foreach ((int place, (double term, double rate)) in curve.Index())
        {
            Require.Above(Require.NotNegative(term, "A term"), place > 0 ? curve[place - 1].Term : -1, "The next term");
            Rate(rate, FormattableString.Invariant($"At the term {term} the spot rate"));
        }
    }

    private static void Check(PensionPlan plan)
    {
        bool isSavings = plan.Kind == PlanKind.Savings;
        Shares(plan.Credit, highest: 1, "credit");
        Shares(plan.ContributionRate, highest: 1, "contribution rate");
        Shares(plan.ConversionRate, isSavings ? 1 : HighestFactor, "conversion rate");
        Rate(plan.CreditedInterest, "The credited interest");
        Rate(plan.PensionIncrease, "The pension increase");
        Require.Within(plan.FinalYears, 1, MostFinalYears, "The final years");
        Require.Within(plan.LumpSumShare, 0, 1, "The lump-sum share");
        Require.Within(plan.RiskPension ?? 0, 0, 1, "The risk pension");
        Require.Within(plan.SpouseShare ?? 0, 0, 1, "The spouse's share");
        string? problem = plan switch
        {
            { Frequency: not (1 or 2 or 4 or 12) } => "The frequency must be 1, 2, 4 or 12.",
            { Kind: PlanKind.Savings, ConversionRate: null } => "A savings plan needs a conversion rate.",
            { Kind: not PlanKind.Savings, LumpSumShare: > 0 } => "Only a savings plan pays a lump sum at retirement.",
            { Kind: PlanKind.FinalSalary, CreditedInterest: not 0 } => "A final-salary plan credits no interest.",
            { Kind: not PlanKind.FinalSalary, FinalYears: > 1 } => "Only a final-salary plan has final years.",
            _ => null,
        };
        if (problem is not null)
        {
            throw Require.Bad("bad-fund", problem);
        }
    }

    private static void Check(Salaries salaries)
    {
        Rate(salaries.WageGrowth, "The wage growth");
        Rate(salaries.ScaleRate, "The salary scale");
        Amount(salaries.Deduction, "The salary deduction");
        Amount(salaries.EntrySalary ?? 0, "The entry salary");
        Amount(salaries.EntrySavings, "The entry savings");
        if (salaries.Cap is { } cap && !(Amount(cap, "The salary cap") > salaries.Deduction))
        {
            throw Require.Bad(
                "bad-fund",
                $"The salary cap, {cap}, must be above the deduction, {salaries.Deduction}, or nothing is insured."
            );
        }

        CheckScale(salaries);
    }

    private static void CheckScale(Salaries salaries)
    {
        bool[] ways = [salaries.Scale is not null, salaries.ScaleRate != 0, salaries.Increase is not null];
        if (ways.Count(isGiven => isGiven) > 1)
        {
            throw Require.Bad("bad-fund", "The salary scale is a table of levels, a table of increases or a rate, but only one of them.");
        }

        if (salaries.Scale is { } levels && SalaryTables.WhyIncreases(levels) is { } sign)
        {
            throw Require.Bad(
                "bad-fund",
                $"The salary scale must hold levels, but looks like yearly increases: {sign}. Give it as the increase."
            );
        }

        foreach ((double age, double level) in Rows(salaries.Scale))
        {
            Require.Positive(level, FormattableString.Invariant($"At age {age} the salary scale"));
        }

        foreach ((double age, double rate) in Rows(salaries.Increase))
        {
            Rate(rate, FormattableString.Invariant($"At age {age} the salary increase"));
        }
    }

    private static void CheckSpouses(FundGroup group)
    {
        if (group.SpouseLife is not null && (group.Marriages is null || group.Plan.SpouseShare is null))
        {
            throw Require.Bad(
                "bad-fund",
                "Spouses need the share who are married, the age difference and the spouse's share of the pension."
            );
        }

        if (group.SpouseLife is null && (group.Marriages is not null || group.Plan.SpouseShare > 0 || group.Spouses.Count > 0))
        {
            throw Require.Bad("bad-fund", "Spouses need a life of their own.");
        }
    }

    private static void CheckPeople(FundGroup group)
    {
        bool needsService = group.Rules is null && NeedsService(group.Plan.Kind, group.Basis.Method);
        string earned = group.Plan.Kind == PlanKind.Savings ? "savings" : "accrued pension";
        foreach (FundMember member in group.Members)
        {
            Require.Within(member.Age, 0, OldestAge, "A member's age");
            Amount(member.Count, "A count of members");
            Amount(member.Salary, "A member's salary");
            Amount(member.Earned ?? 0, "What a member has earned");
            Require.Within(member.Service ?? 0, 0, member.Age, "A member's service");
            if (needsService && member.Service is null)
            {
                throw Require.Bad("bad-fund", $"A member aged {member.Age} has no service, which this plan or method needs.");
            }

            if (group.Plan.Kind != PlanKind.FinalSalary && member.Earned is null)
            {
                throw Require.Bad("bad-fund", $"A member aged {member.Age} has no {earned}, which this plan needs.");
            }

            if (group.Plan.Kind == PlanKind.FinalSalary && member.Earned is not null)
            {
                throw Require.Bad(
                    "bad-fund",
                    "In a final-salary plan the service says what a member has earned, so no amount can be given."
                );
            }
        }

        foreach (Pensioner pensioner in group.Retirees.Concat(group.Spouses).Concat(group.Deferred))
        {
            Require.Within(pensioner.Age, 0, OldestAge, "A pensioner's age");
            Amount(pensioner.Count, "A count of pensioners");
            Amount(pensioner.Pension, "A pension");
        }
    }

    private static void Shares(ByAge? shares, double highest, string name)
    {
        foreach ((double age, double share) in Rows(shares))
        {
            string where = shares!.Ages.Length > 1 ? FormattableString.Invariant($"At age {age} the") : "The";
            Require.Within(share, 0, highest, $"{where} {name}, as a fraction such as 0.07 or as 7%,");
        }
    }

    private static IEnumerable<(double Age, double Value)> Rows(ByAge? table) => table?.Ages.Zip(table.Values) ?? [];
}
