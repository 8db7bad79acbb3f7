using Bestand.Cohorts;
using Bestand.Solver;

namespace Bestand.Funds;

/// <summary>Walks a group year by year. At each year's beginning it values the cohorts, and notes what they will pay and be paid.</summary>
internal sealed class FundWalk
{
    private readonly FundModel model;
    private readonly FundStates states;
    private readonly CohortWalk walk;
    private readonly int points;

    public FundWalk(FundModel model, CancellationToken cancellation)
    {
        this.model = model;
        FundGroup group = model.Group;
        var lattice = new Lattice(period: 1, model.Plan.Horizon);
        points = lattice.Count;
        Members = group.Rules is null ? new CohortMembers(model, points) : new RuledMembers(model, points, cancellation);
        states = new FundStates(model.Pensions, Members.Pensions);
        walk = new CohortWalk(states.All(Members), lattice, Amounts.Count);
        Members.Enter(walk[FundStates.Members], cancellation);

        // Refuses those whose age their life does not know.
        Array.ForEach(model.Plan.Followers, follower => follower.Starters());
        Add(group.Retirees, model.Pensions.OfRetirees);
        Add(group.Deferred, model.Pensions.OfDeferred);
        Add(group.Spouses, model.Pensions.OfSpouses!);
    }

    public ActiveMembers Members { get; }

    private IEnumerable<(Cohort Cohort, PensionValue Pension)> Pensioners =>
        states.Pensions.SelectMany((pension, place) => walk[place + 1].Cohorts.Select(cohort => (cohort, pension)));

    /// <summary>The years from the start to the horizon, and then one that has only the contributions and pensions to come.</summary>
    public FundYear[] Years(CancellationToken cancellation)
    {
        FundYear[] years = model.BlankYears(points);
        for (int t = 0; t < points; t++)
        {
            walk.To(t, cancellation);
            Members.Value(t, years, cancellation);
            years[t].ComingPayroll = years[t + 1].Payroll;
            years[t].ComingNormalCost = years[t + 1].NormalCost;
            Begin(Members.Beginning(t, isAfterValuation: false), t);
            ValuePensioners(t, years[t]);
            Begin(Members.Beginning(t, isAfterValuation: true), t);
            PayPensioners(t, years[t + 1]);
        }

        return years;
    }

    private void Add(IEnumerable<Pensioner> people, PensionValue pension)
    {
        foreach (IGrouping<int, Pensioner> alike in people.Where(own => own.Count > 0).GroupBy(own => FundModel.Rounded(own.Age)))
        {
            double count = alike.Sum(own => own.Count);
            double meanPension = alike.Sum(own => own.Count * own.Pension) / count;
            walk[states.PlaceOf(pension)].Add(new People(pension.Kind.Schedule, alike.Key, count) { Amounts = Amounts.OfPensioner(meanPension) });
        }
    }

    private void Begin(IEnumerable<NewPensions> beginning, int t)
    {
        foreach (IGrouping<PensionValue, People> alike in beginning.GroupBy(own => own.Pension, own => own.Holders))
        {
            Occupants state = walk[states.PlaceOf(alike.Key)];
            foreach (People holders in alike)
            {
                state.CohortFor(t, holders.Age, service: 0)?.Expect(holders.Count, holders.Amounts);
            }

            state.EndPeriod();
        }
    }

    private void ValuePensioners(int t, FundYear now)
    {
        foreach ((Cohort cohort, PensionValue pension) in Pensioners)
        {
            double heads = cohort.Count * (1 - cohort.Amounts[Amounts.Uncounted]);
            double liability = cohort.Count * cohort.Amounts[Amounts.Pension] * pension.At(cohort.Age, t);
            if (pension.Kind.IsOfSpouses)
            {
                now.Spouses += heads;
                now.LiabilityOfSpouses += liability;
            }
            else if (pension.IsPaidAt(cohort.Age))
            {
                now.Retirees += heads;
                now.LiabilityOfRetirees += liability;
            }
            else
            {
                now.Deferred += heads;
                now.LiabilityOfDeferred += liability;
            }
        }
    }

    private void PayPensioners(int t, FundYear next)
    {
        foreach ((Cohort cohort, PensionValue pension) in Pensioners.Where(own => own.Pension.IsPaidAt(own.Cohort.Age)))
        {
            double paid = Pay(cohort, pension, t, next);
            next.SpousePensions += pension.Kind.IsOfSpouses ? paid : 0;
            next.Pensions += pension.Kind.IsOfSpouses ? 0 : paid;
        }
    }

    /// <summary>Notes the year's instalments by their months, and returns their sum. Instalment k of m goes to the share 1 − q·k/m.</summary>
    private double Pay(Cohort cohort, PensionValue pension, int t, FundYear next)
    {
        int instalments = model.Group.Plan.Frequency;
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
