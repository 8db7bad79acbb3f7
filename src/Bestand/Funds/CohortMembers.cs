using Bestand.Cohorts;

namespace Bestand.Funds;

/// <summary>The members of a savings, final-salary or career-average plan. They are cohorts of the walk.</summary>
internal sealed class CohortMembers(FundModel model, int points) : ActiveMembers
{
    private readonly FundGroup group = model.Group;
    private readonly StartingMembers starters = new(model);

    /// <summary>Each cohort is valued once, for all its years.</summary>
    private readonly Dictionary<Cohort, Prospect[]> prospects = [];

    private Occupants? members;

    /// <summary>So many of the first cohorts are of the list.</summary>
    private int listed;

    public override IReadOnlyList<int> Surpluses => members!.Ledger.Surpluses;

    private bool IsProrated => group.Basis.Method == LiabilityMethod.Prorated;

    public override State StateIn(FundStates states)
    {
        Move MoveOn(ExitKind kind, PensionValue to) =>
            new(model.Benefits.CausesOf(kind), states.PlaceOf(to)) { Conversion = PensionOn(kind, share: 1) };

        Pensions pensions = model.Pensions;
        Move[] deferring = group.Plan.Kind == PlanKind.Savings ? [] : [MoveOn(ExitKind.Withdrawal, pensions.OfDeferred)];
        int[] deaths = model.Benefits.CausesOf(ExitKind.Death);
        return new State(group.Life.Causes.Count)
        {
            Accrual = (age, t, amounts) => amounts[Amounts.Earned] = YearOf(age, t, amounts).AtEnd(amounts[Amounts.Earned]),
            Moves =
            [
                MoveOn(ExitKind.Retirement, pensions.OfRetirees),
                MoveOn(ExitKind.Disability, pensions.OfRetirees),
                .. deferring,
                .. states.ToSpouses(pensions.Usual, deaths, PensionOn(ExitKind.Death, pensions.Usual.SpouseShare)),
            ],
            Supply = new Supply(model.Plan.Target.On(period: 1, points), OneEntrant) { GivesEntrants = model.Plan.Target.GivesEntrants },
        };
    }

    public override void Enter(Occupants state, CancellationToken cancellation)
    {
        members = state;
        foreach (People cohort in starters.Cohorts(cancellation))
        {
            state.Add(cohort);
        }

        listed = state.Cohorts.Count;
    }

    public override void Value(int t, FundYear[] years, CancellationToken cancellation)
    {
        Count(years[t], t);
        var newcomers = new CareerFlows(group, t);
        foreach ((int place, Cohort cohort) in members!.Cohorts.Index())
        {
            if (cohort.Periods == 0)
            {
                LookAhead(cohort, t, newcomers, isEntrant: t > 0 || place >= listed);
            }

            Value(cohort, years[t], years[t + 1]);
            if (t + 1 < points && group.Plan.Kind == PlanKind.Savings)
            {
                PayOutSavings(cohort, t, years[t + 1]);
            }
        }

        if (IsProrated && t == 0)
        {
            starters.Prorate(newcomers, cancellation);
        }

        newcomers.AddTo(years, IsProrated ? LiabilityMethod.Prorated : null);
        if (group.Plan.ContributionRate is null)
        {
            years[t + 1].Contributions = years[t + 1].NormalCost;
        }
    }

    public override IEnumerable<MemberValue> Values()
    {
        var own = new StartingMembers(model.Afresh());
        return group.Members.Select(own.ValueOf);
    }

    private AmountRule PensionOn(ExitKind kind, double share) =>
        (age, t, amounts) =>
            amounts[Amounts.Pension] = share * model.Benefits.On(kind, age).PensionOn(amounts[Amounts.Earned], YearOf(age, t, amounts));

    private EarningYear YearOf(double age, double t, Span<double> amounts) => model.Earning.Year(amounts[Amounts.Level], age, t);

    private IEnumerable<People> OneEntrant(double t)
    {
        double salary = group.Salaries.EntrySalary ?? throw Require.Bad("bad-fund", "Members enter the fund, so their entry salary is needed.");
        foreach (People entrants in model.Schedules.OneEntrant(t))
        {
            double level = model.Earning.LevelOf(salary, entrants.Age);
            Prospect first = model.Prospects.Along(entrants, level, (int)t)[0];
            double savings = group.Salaries.EntrySavings * model.Earning.Wages(t);
            yield return entrants with { Amounts = Amounts.OfMember(level, savings, Prospects.CostRate(first.OfCredits, first.OfSalaries)) };
        }
    }

    private void Count(FundYear year, int t)
    {
        StateLedger ledger = members!.Ledger;
        year.Members = ledger.Present[t];
        year.Entrants = ledger.Entrants[t];
        year.Exits = ledger.Exits.Sum(byCause => byCause[t]);
        year.BroughtIn = year.Entrants * group.Salaries.EntrySavings * model.Earning.Wages(t);
    }

    private void LookAhead(Cohort cohort, int t, CareerFlows flows, bool isEntrant)
    {
        var people = new People(cohort.ExitSchedule, cohort.Age, cohort.Count) { Service = cohort.Service };
        double earned = cohort.Amounts[Amounts.Earned];
        prospects[cohort] = model.Prospects.Along(people, cohort.Amounts[Amounts.Level], t);
        foreach ((int k, OutlookYear year) in model.Prospects.Outlook(people, cohort.Amounts[Amounts.Level], t).Index())
        {
            CareerFlow flow = flows[k];
            flow.Payroll += cohort.Count * year.Present * year.Insured;
            flow.PerService += isEntrant ? cohort.Count * year.Benefits(earned) / (k + 1) : 0;
            for (int cause = 0; cause < flow.Benefits.Length; cause++)
            {
                flow.Benefits[cause] += cohort.Count * year.Benefits(cause, earned);
            }
        }
    }

    private void Value(Cohort cohort, FundYear now, FundYear next)
    {
        Prospect prospect = prospects[cohort].ElementAtOrDefault(cohort.Periods);
        MemberValue value = prospect.Value(group.Basis.Method, cohort.Amounts[Amounts.Earned], cohort.Amounts[Amounts.CostRate]);
        now.LiabilityOfMembers += cohort.Count * value.Liability;
        next.Payroll += cohort.Count * prospect.Insured;
        next.NormalCost += cohort.Count * value.NormalCost;
        next.Contributions += cohort.Count * (group.Plan.ContributionRate?.At(cohort.Age) * prospect.Insured ?? 0);
    }

    private void PayOutSavings(Cohort cohort, int t, FundYear next)
    {
        Benefits benefits = model.Benefits;
        Span<double> leaving = stackalloc double[benefits.Kinds.Length];
        cohort.ExitSchedule.Leave(cohort.Periods, cohort.Age, t, leaving);
        EarningYear year = model.Earning.Year(cohort.Amounts[Amounts.Level], cohort.Age, t);
        for (int cause = 0; cause < leaving.Length; cause++)
        {
            double savings = cohort.Count * leaving[cause] * year.AtEnd(cohort.Amounts[Amounts.Earned]);
            Benefit benefit = benefits.On(benefits.Kinds[cause], cohort.Age);
            next.LumpSums += savings * benefit.LumpSum;
            if (savings > 0 && benefits.Kinds[cause] == ExitKind.Retirement)
            {
                double liability = savings * benefit.Pension * benefits.Annuity(ExitKind.Retirement, cohort.Age, t);
                next.RetirementLoss += liability - savings * (1 - benefit.LumpSum);
            }
        }
    }
}
