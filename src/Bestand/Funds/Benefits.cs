using Bestand.Projections;

namespace Bestand.Funds;

/// <summary>What leaving by a cause gives a member.</summary>
internal enum ExitKind
{
    /// <summary>The pension earned, less a lump sum.</summary>
    Retirement,

    /// <summary>The risk pension.</summary>
    Disability,

    /// <summary>A spouse's share of the risk pension.</summary>
    Death,

    /// <summary>The savings, or in other plans a deferred pension.</summary>
    Withdrawal,
}

/// <summary>What an exit gives at the end of a year. On a death, the pension is the one that the spouse gets a share of.</summary>
/// <param name="LumpSum">What is paid out, for each unit of the base.</param>
/// <param name="Pension">The pension that begins, for each unit of the base.</param>
/// <param name="RiskPension">The pension that begins, for each unit of the insured salary.</param>
internal readonly record struct Benefit(double LumpSum, double Pension, double RiskPension = 0)
{
    /// <summary>The pension of a member who has earned so much by the end of this year.</summary>
    public double PensionOn(double earned, EarningYear year) => Pension * earned * year.BasePerEarned + RiskPension * year.Insured;
}

/// <summary>The benefits of a plan. The projection and the valuation both take them from here.</summary>
internal sealed class Benefits
{
    private readonly PensionPlan plan;
    private readonly Earning earning;
    private readonly Pensions pensions;

    public Benefits(FundGroup group, PensionStocks stocks, Earning earning, Pensions pensions)
    {
        plan = group.Plan;
        this.earning = earning;
        this.pensions = pensions;
        Kinds = [.. group.Life.CauseList.Select((cause, place) => KindOf(cause, beginsPension: stocks.Retirees!.Causes.Contains(place)))];
        bool defers = group.Deferred.Count > 0 || (plan.Kind != PlanKind.Savings && Kinds.Contains(ExitKind.Withdrawal));
        if (defers && pensions.PensionAge is null)
        {
            throw Require.Bad("bad-fund", "Deferred pensions begin at the exit age, so the members' life needs one.");
        }
    }

    /// <summary>By the causes of the members' life.</summary>
    public ExitKind[] Kinds { get; }

    public int[] CausesOf(ExitKind kind) => [.. Enumerable.Range(0, Kinds.Length).Where(cause => Kinds[cause] == kind)];

    /// <summary>For a member of this age at the beginning of the year.</summary>
    public Benefit On(ExitKind kind, double age)
    {
        if (kind == ExitKind.Withdrawal)
        {
            return plan.Kind == PlanKind.Savings
                ? new Benefit(LumpSum: 1, Pension: 0)
                : new Benefit(LumpSum: 0, earning.Conversion(Math.Max(age + 1, pensions.PensionAge!.Value)));
        }

        double pension = earning.Conversion(age + 1);
        if (kind == ExitKind.Retirement)
        {
            return new Benefit(plan.LumpSumShare, (1 - plan.LumpSumShare) * pension);
        }

        return plan.RiskPension is { } share ? new Benefit(LumpSum: 0, Pension: 0, RiskPension: share) : new Benefit(LumpSum: 0, pension);
    }

    /// <summary>The value at the year's end of a benefit's pension of 1.</summary>
    public double Annuity(ExitKind kind, double age, int t) =>
        kind switch
        {
            ExitKind.Death => pensions.Usual.LeftToSpouse(age, t),
            ExitKind.Withdrawal when plan.Kind == PlanKind.Savings => 0,
            ExitKind.Withdrawal => pensions.Beginning(pensions.OfDeferred, age, t),
            _ => pensions.Beginning(pensions.OfRetirees, age, t),
        };

    private static ExitKind KindOf(Cause cause, bool beginsPension)
    {
        if (cause.Role == CauseRole.Death)
        {
            return beginsPension
                ? throw Require.Bad("bad-fund", $"The cause '{cause.Name}' is a death, so it cannot make a retiree.")
                : ExitKind.Death;
        }

        if (!beginsPension)
        {
            return ExitKind.Withdrawal;
        }

        return cause.Role == CauseRole.Retirement ? ExitKind.Retirement : ExitKind.Disability;
    }
}
