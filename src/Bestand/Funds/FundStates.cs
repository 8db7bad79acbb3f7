using Bestand.Cohorts;
using Bestand.Projections;

namespace Bestand.Funds;

/// <summary>A group as states and moves for the <see cref="CohortWalk"/>.</summary>
internal sealed class FundStates(FundModel model)
{
    public const int Members = 0;
    public const int Retirees = 1;
    public const int Deferred = 2;
    public const int Spouses = 3;

    /// <summary>The one cause of a pensioner's life.</summary>
    private const int Death = 0;

    private readonly FundGroup group = model.Group;
    private readonly Follower? spouses = model.Plan.Pensioners.Spouses;

    /// <summary>In the order of their places.</summary>
    public State[] All(int points)
    {
        State pensioners = OfPensioners(model.Plan.Pensioners.Retirees, model.Pensions.RetireeSchedule) with
        {
            Moves = [.. ToSpouses([Death], (_, _, amounts) => amounts[Amounts.Pension] *= group.Plan.SpouseShare!.Value)],
        };
        return [OfMembers(points), pensioners, pensioners, OfPensioners(spouses, model.Pensions.SpouseSchedule)];
    }

    private State OfMembers(int points)
    {
        Move[] deferring = group.Plan.Kind == PlanKind.Savings ? [] : [MoveOn(ExitKind.Withdrawal, Deferred)];
        return new State(group.Life.Causes.Count)
        {
            Accrual = (age, t, amounts) => amounts[Amounts.Earned] = YearOf(age, t, amounts).AtEnd(amounts[Amounts.Earned]),
            Moves =
            [
                MoveOn(ExitKind.Retirement, Retirees),
                MoveOn(ExitKind.Disability, Retirees),
                .. deferring,
                .. ToSpouses(model.Benefits.CausesOf(ExitKind.Death), PensionOn(ExitKind.Death, group.Plan.SpouseShare ?? 0)),
            ],
            Supply = new Supply(model.Plan.Target.On(period: 1, points), OneEntrant) { GivesEntrants = model.Plan.Target.GivesEntrants },
        };
    }

    private State OfPensioners(Follower? stock, ExitSchedule schedule) =>
        new(Causes: 1)
        {
            Accrual = (_, _, amounts) => amounts[Amounts.Pension] *= 1 + group.Plan.PensionIncrease,
            Arrivals = (_, _, _) => schedule,
            Admits = (age, _, _) => stock!.CanJoinAt(age),
        };

    private Move MoveOn(ExitKind kind, int to) => new(model.Benefits.CausesOf(kind), to) { Conversion = PensionOn(kind, share: 1) };

    private Move[] ToSpouses(int[] causes, AmountRule conversion) =>
        spouses is null
            ? []
            :
            [
                new Move(causes, Spouses)
                {
                    Share = spouses.Basis.Married,
                    AgeGap = spouses.Basis.AgeDifference,
                    Conversion = conversion,
                },
            ];

    private AmountRule PensionOn(ExitKind kind, double share) =>
        (age, t, amounts) =>
            amounts[Amounts.Pension] = share * model.Benefits.On(kind, age).PensionOn(amounts[Amounts.Earned], YearOf(age, t, amounts));

    private EarningYear YearOf(double age, double t, Span<double> amounts) => model.Earning.Year(amounts[Amounts.Level], age, t);

    private IEnumerable<People> OneEntrant(double t)
    {
        double salary = group.Salaries.EntrySalary
            ?? throw Require.Bad("bad-fund", "Members enter the fund, so their entry salary is needed.");
        foreach (People entrants in model.Schedules.OneEntrant(t))
        {
            double level = model.Earning.LevelOf(salary, entrants.Age);
            Prospect first = model.Prospects.Along(entrants, level, (int)t)[0];
            double savings = group.Salaries.EntrySavings * model.Earning.Wages(t);
            yield return entrants with
            {
                Amounts = Amounts.OfMember(level, savings, Prospects.CostRate(first.OfCredits, first.OfSalaries)),
            };
        }
    }
}
