using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Cohorts;

/// <summary>
/// The discrete engine for cohorts that do not all fare alike. It follows each of them, period by period, through states and moves
/// that it is given as data. In a period, amounts accrue and exits happen by the life of the state in which it began. At its end
/// the movers arrive, vacancies are filled from other states, and then the entrants come from outside.
/// </summary>
internal sealed class CohortWalk
{
    /// <summary>The most periods of all cohorts together: some tens of seconds.</summary>
    private const double MostSteps = 5e8;

    /// <summary>So many take a gigabyte, and several if each has rates of its own.</summary>
    private const int MostMovedCohorts = 1_000_000;

    private readonly Lattice lattice;
    private readonly Occupants[] states;
    private readonly Vacancies vacancies;
    private double steps;

    /// <summary>Prepares a walk with nobody in it yet.</summary>
    /// <param name="states">The states, with their moves.</param>
    /// <param name="lattice">The points of time.</param>
    /// <param name="amounts">How many amounts each head carries.</param>
    public CohortWalk(IEnumerable<State> states, Lattice lattice, int amounts = 0)
    {
        this.lattice = lattice;
        State[] all = [.. states];
        int TakersFrom(int place) => all.Count(state => state.Supply?.Filling?.From == place);
        this.states = [.. all.Select((state, place) => new Occupants(state, lattice, amounts, TakersFrom(place)))];
        vacancies = new Vacancies(this.states);
    }

    /// <summary>The last point that has been written down; −1 while the starting population is being put together.</summary>
    public int Point { get; private set; } = -1;

    /// <summary>Those in a state, by its place.</summary>
    public Occupants this[int state] => states[state];

    /// <summary>
    /// Fills the states with what is left of entrants to one of them, who grew steadily over so many periods up to the start.
    /// </summary>
    /// <param name="state">The state that was entered.</param>
    /// <param name="stock">How many it has at the start.</param>
    /// <param name="growth">The logarithmic growth in a period.</param>
    /// <param name="periods">How far back the entrants reach.</param>
    /// <param name="cancellation">Stops the work.</param>
    public void StartSteady(int state, double stock, double growth, int periods, CancellationToken cancellation)
    {
        for (int point = -periods; point < 0; point++)
        {
            states[state].Enter(point, Math.Exp(growth * point));
            Pass(point, cancellation);
        }

        states[state].Enter(0, 1);
        double scale = stock / states[state].Stock;
        foreach (Cohort cohort in states.SelectMany(occupants => occupants.Cohorts))
        {
            cohort.Scale(scale);
        }
    }

    /// <summary>Goes on up to a point.</summary>
    public void To(int point, CancellationToken cancellation)
    {
        while (Point < point)
        {
            if (Point >= 0)
            {
                Pass(Point, cancellation);
                vacancies.Fill(Point + 1);
            }

            Point++;
            foreach (Occupants occupants in states)
            {
                occupants.Settle(Point);
            }
        }
    }

    private static void RetireMovers(Retirement retirement, double[] leaving)
    {
        foreach (int cause in retirement.Outranked)
        {
            leaving[retirement.Cause] += leaving[cause];
            leaving[cause] = 0;
        }
    }

    /// <summary>Goes through the period that begins at a point.</summary>
    private void Pass(int point, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        CountWork(point);
        foreach (Occupants occupants in states)
        {
            var leaving = new double[occupants.State.Causes];
            foreach (Cohort cohort in occupants.Cohorts)
            {
                Advance(occupants, cohort, point, leaving);
            }
        }

        foreach (Occupants occupants in states)
        {
            occupants.EndPeriod();
        }
    }

    private void CountWork(int point)
    {
        double cohorts = states.Sum(occupants => occupants.Cohorts.Count);
        if (steps + cohorts * (lattice.Count - point) > MostSteps)
        {
            const string Advice = "Shorten the horizon, lengthen the period, or use continuous time.";
            throw Require.Bad("bad-move", $"Following every cohort over {lattice.Count:N0} periods is too much work. {Advice}");
        }

        if (states.Sum(occupants => occupants.State.Supply is null ? 0 : occupants.Joinable) > MostMovedCohorts)
        {
            const string Advice = "Round the starting members' ages, to tenths of a year or to whole years.";
            throw Require.Bad(
                "bad-move",
                $"More than {MostMovedCohorts:N0} cohorts of different ages have moved between the groups. {Advice}"
            );
        }

        steps += cohorts;
    }

    private void Advance(Occupants from, Cohort cohort, int point, double[] leaving)
    {
        double age = cohort.Age;
        double t = point * lattice.Period;
        from.State.Accrual?.Invoke(age, t, cohort.Amounts);
        double staying = cohort.ExitSchedule.Leave(cohort.Periods, age, t, leaving);
        if (from.State.Retirement is { } retirement && Instants.HasReached(age + lattice.Period, retirement.Age))
        {
            RetireMovers(retirement, leaving);
        }

        for (int cause = 0; point >= 0 && cause < leaving.Length; cause++)
        {
            from.Ledger.RecordExits(point + 1, cause, cohort.Count * leaving[cause], cohort.Amounts);
        }

        for (int place = 0; place < from.State.Moves.Count; place++)
        {
            Move move = from.State.Moves[place];
            double exits = 0;
            foreach (int cause in move.Causes)
            {
                exits += cohort.Count * leaving[cause];
            }

            var leavers = new Leavers(exits, age, cohort.Service, cohort.Amounts);
            cohort.Successors[place] = Send(leavers, from, place, point, cohort.Successors[place]);
        }

        cohort.GrowOlder(staying);
    }

    /// <summary>Sends leavers along a move, and returns the cohort that they joined, for their successors to try first.</summary>
    private Cohort.Successor Send(Leavers leavers, Occupants from, int place, int point, Cohort.Successor last)
    {
        Move move = from.State.Moves[place];
        double count = leavers.Count == 0 ? 0 : leavers.Count * move.Share.At(leavers.Age);
        if (count == 0)
        {
            return last;
        }

        if (point >= 0)
        {
            from.Ledger.Moved[place][point + 1] += count;
        }

        double[] amounts = leavers.Amounts;
        if (move.Conversion is { } convert)
        {
            amounts = [.. amounts];
            convert(leavers.Age, point * lattice.Period, amounts);
        }

        Occupants to = states[move.To];
        double gap = move.AgeGap.At(leavers.Age);
        Cohort? earlier = last.AgeGap == gap ? last.Cohort : null;
        Cohort? joined = to.CohortFor(point + 1, leavers.Age + lattice.Period - gap, leavers.Service + lattice.Period, earlier);
        if (joined is null)
        {
            PassThrough(to, leavers with { Count = count, Age = leavers.Age - gap, Amounts = amounts }, point);
        }

        joined?.Expect(count, amounts);
        return new Cohort.Successor(joined, gap);
    }

    /// <summary>Those who arrive past the end of a state's life leave it at once.</summary>
    private void PassThrough(Occupants state, Leavers leavers, int point)
    {
        if (leavers.Passed > states.Length)
        {
            throw Require.Bad(
                "bad-move",
                $"Those aged {leavers.Age + lattice.Period:G6} are too old for every group, and would move in a circle without end."
            );
        }

        int cause = state.State.CauseOfLateArrivals;
        if (point >= 0)
        {
            state.Ledger.RecordExits(point + 1, cause, leavers.Count, leavers.Amounts);
        }

        foreach ((int place, _) in state.State.Moves.Index().Where(move => move.Item.Causes.Contains(cause)))
        {
            Send(leavers with { Passed = leavers.Passed + 1 }, state, place, point, default);
        }
    }

    /// <summary>People who leave a state, with their age and service at the beginning of the period.</summary>
    private readonly record struct Leavers(double Count, double Age, double Service, double[] Amounts, int Passed = 0);
}
