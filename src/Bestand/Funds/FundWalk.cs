using Bestand.Cohorts;
using Bestand.Solver;

namespace Bestand.Funds;

/// <summary>Walks a group year by year. At each year's beginning it values the cohorts, and notes what they will pay and be paid.</summary>
internal sealed class FundWalk
{
    private readonly FundModel model;
    private readonly FundGroup group;
    private readonly CohortWalk walk;
    private readonly int points;

    /// <summary>Each cohort of members is valued once, for all its years.</summary>
    private readonly Dictionary<Cohort, Prospect[]> prospects = [];

    public FundWalk(FundModel model, StartingMembers members, CancellationToken cancellation)
    {
        this.model = model;
        group = model.Group;
        var lattice = new Lattice(period: 1, model.Plan.Horizon);
        points = lattice.Count;
        walk = new CohortWalk(new FundStates(model).All(points), lattice, Amounts.Count);
        foreach (People cohort in members.Cohorts(cancellation))
        {
            walk[FundStates.Members].Add(cohort);
        }

        // Refuses those whose age their life does not know.
        Array.ForEach(model.Plan.Followers, follower => follower.Starters());
        Add(group.Retirees, FundStates.Retirees, model.Pensions.RetireeSchedule);
        Add(group.Deferred, FundStates.Deferred, model.Pensions.RetireeSchedule);
        Add(group.Spouses, FundStates.Spouses, model.Pensions.SpouseSchedule);
    }

    /// <summary>The years in which there were more members than the target.</summary>
    public IReadOnlyList<int> Surpluses => walk[FundStates.Members].Ledger.Surpluses;

    /// <summary>The years from the start to the horizon, and then one that has only the contributions and pensions to come.</summary>
    public FundYear[] Years(CancellationToken cancellation)
    {
        FundYear[] years = [.. Enumerable.Range(0, points + 1).Select(t => new FundYear(model.Plan.Target.StartTime + t))];
        for (int t = 0; t < points; t++)
        {
            walk.To(t, cancellation);
            CountMembers(years[t], t);
            foreach (Cohort cohort in walk[FundStates.Members].Cohorts)
            {
                ValueMembers(cohort, t, years[t], years[t + 1]);
                if (t + 1 < points && group.Plan.Kind == PlanKind.Savings)
                {
                    PayOutSavings(cohort, t, years[t + 1]);
                }
            }

            ValuePensioners(t, years[t], years[t + 1]);
        }

        return years;
    }

    private void Add(IEnumerable<Pensioner> people, int state, ExitSchedule schedule)
    {
        foreach (IGrouping<int, Pensioner> alike in people.Where(own => own.Count > 0).GroupBy(own => FundModel.Rounded(own.Age)))
        {
            double count = alike.Sum(own => own.Count);
            double meanPension = alike.Sum(own => own.Count * own.Pension) / count;
            walk[state].Add(new People(schedule, alike.Key, count) { Amounts = Amounts.OfPensioner(meanPension) });
        }
    }

    private void CountMembers(FundYear year, int t)
    {
        StateLedger ledger = walk[FundStates.Members].Ledger;
        year.Members = ledger.Present[t];
        year.Entrants = ledger.Entrants[t];
        year.Exits = ledger.Exits.Sum(byCause => byCause[t]);
        year.BroughtIn = year.Entrants * group.Salaries.EntrySavings * model.Earning.Wages(t);
    }

    private void ValueMembers(Cohort cohort, int t, FundYear now, FundYear next)
    {
        if (cohort.Periods == 0)
        {
            var members = new People(cohort.ExitSchedule, cohort.Age, cohort.Count) { Service = cohort.Service };
            prospects[cohort] = model.Prospects.Along(members, cohort.Amounts[Amounts.Level], t);
        }

        Prospect prospect = prospects[cohort].ElementAtOrDefault(cohort.Periods);
        MemberValue value = prospect.Value(group.Basis.Method, cohort.Amounts[Amounts.Earned], cohort.Amounts[Amounts.CostRate]);
        now.LiabilityOfMembers += cohort.Count * value.Liability;
        next.Payroll += cohort.Count * prospect.Insured;
        next.NormalCost += cohort.Count * value.NormalCost;
        next.Contributions += cohort.Count * (group.Plan.ContributionRate?.At(cohort.Age) * prospect.Insured ?? value.NormalCost);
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

    private void ValuePensioners(int t, FundYear now, FundYear next)
    {
        Pensions pensions = model.Pensions;
        foreach (
            (int state, PensionValue pension) in new[]
            {
                (FundStates.Retirees, pensions.OfRetirees),
                (FundStates.Deferred, pensions.OfDeferred),
            }
        )
        {
            foreach (Cohort cohort in walk[state].Cohorts)
            {
                if (pension.IsPaidAt(cohort.Age))
                {
                    now.Retirees += cohort.Count;
                    now.LiabilityOfRetirees += Liability(cohort, pension, t);
                    next.Pensions += Pay(cohort, pension, t, next);
                }
                else
                {
                    now.Deferred += cohort.Count;
                    now.LiabilityOfDeferred += Liability(cohort, pension, t);
                }
            }
        }

        foreach (Cohort cohort in walk[FundStates.Spouses].Cohorts)
        {
            now.Spouses += cohort.Count;
            now.LiabilityOfSpouses += Liability(cohort, pensions.OfSpouses, t);
            next.SpousePensions += Pay(cohort, pensions.OfSpouses, t, next);
        }
    }

    private static double Liability(Cohort cohort, PensionValue pension, int t) =>
        cohort.Count * cohort.Amounts[Amounts.Pension] * pension.At(cohort.Age, t);

    /// <summary>
    /// Notes the year's instalments by their months, and returns their sum. Instalment k of m goes to the share 1 − q·k/m.
    /// </summary>
    private double Pay(Cohort cohort, PensionValue pension, int t, FundYear next)
    {
        int instalments = group.Plan.Frequency;
        double dies = pension.Mortality(cohort.Age, t);
        double sum = 0;
        for (int k = 0; k < instalments; k++)
        {
            double paid = cohort.Count * cohort.Amounts[Amounts.Pension] * (1 - dies * k / instalments) / instalments;
            next.PaidByMonth[k * FundYear.Months / instalments] += paid;
            sum += paid;
        }

        return sum;
    }
}
