using Bestand.Solver;

namespace Bestand.Cohorts;

/// <summary>The cohorts in one state, and its ledger.</summary>
/// <param name="state">The state.</param>
/// <param name="lattice">The points of time.</param>
/// <param name="amounts">How many amounts each head carries.</param>
/// <param name="takers">How many other states fill their vacancies from it.</param>
internal sealed class Occupants(State state, Lattice lattice, int amounts, int takers)
{
    /// <summary>Ages that differ by less than a period over this are one age.</summary>
    private const double PartsOfPeriod = 1e9;

    /// <summary>A gap between the stock and its target of this share of the stock is the rounding of their sum.</summary>
    private const double StockRounding = 1e-13;

    private readonly List<Cohort> cohorts = [];

    /// <summary>The cohorts that the present period's moves have begun. They take no part in that period.</summary>
    private readonly List<Cohort> begun = [];

    /// <summary>The cohorts that moves have begun, by the times of their birth and of their entry.</summary>
    private readonly Dictionary<(double Birth, double Entry), Cohort> joinable = [];

    /// <summary>False while the starting population is put together, whose exits are no flow of the projection.</summary>
    private bool isSettling;

    public State State => state;

    public StateLedger Ledger { get; } = new(lattice.Count, state.Causes, state.Moves.Count, amounts);

    public List<Cohort> Cohorts => cohorts;

    /// <summary>How many cohorts moves have begun in it.</summary>
    public int Joinable => joinable.Count;

    public double Stock
    {
        get
        {
            double stock = 0;
            foreach (Cohort cohort in cohorts)
            {
                stock += cohort.Count;
            }

            return stock;
        }
    }

    /// <summary>How many of its vacancies at a point are to be filled from another state.</summary>
    public double WantedFromWithin(int point)
    {
        double stock = Stock;
        double vacancies = state.Supply!.Numbers[point] - stock;
        return vacancies > StockRounding * stock ? vacancies * state.Supply.Filling!.Share : 0;
    }

    public void Add(People people) => cohorts.Add(NewCohort(people));

    /// <summary>Lets entrants in from outside, at a point of the lattice or before it.</summary>
    /// <param name="point">The point.</param>
    /// <param name="entrants">How many they are.</param>
    /// <param name="areStarters">Whether they are the new members of the start, who have not arrived before it.</param>
    public void Enter(int point, double entrants, bool areStarters = false)
    {
        if (entrants == 0)
        {
            return;
        }

        double t = point * lattice.Period;
        if (areStarters || state.Supply!.Early is not { } early)
        {
            foreach (People share in state.Supply!.OneEntrant(t))
            {
                AddEntrants(share, share.Count, entrants);
            }

            return;
        }

        foreach (EarlyArrival arrival in early(t))
        {
            AddEntrants(arrival.Staying, arrival.Share, entrants);
            for (int cause = 0; cause < arrival.Exits.Length && isSettling; cause++)
            {
                Ledger.RecordExits(point, cause, entrants * arrival.Exits[cause], []);
            }
        }
    }

    /// <summary>The cohort for those who arrive at a point with this age and service; null if they are past the end of the life.</summary>
    /// <param name="point">The point of the lattice.</param>
    /// <param name="age">Their age then.</param>
    /// <param name="service">Their service then.</param>
    /// <param name="earlier">The cohort that their like joined a period before, which spares the search.</param>
    public Cohort? CohortFor(int point, double age, double service, Cohort? earlier = null)
    {
        double t = point * lattice.Period;
        if (!state.Admits(age, service, t))
        {
            return null;
        }

        if (earlier is { IsDropped: false })
        {
            return earlier;
        }

        double PointOf(double timeAgo) => Math.Round((point - timeAgo / lattice.Period) * PartsOfPeriod);
        (double, double) key = (PointOf(age), state.ServiceCounts ? PointOf(service) : 0);
        if (joinable.TryGetValue(key, out Cohort? known) && !known.IsDropped)
        {
            return known;
        }

        ExitSchedule schedule = state.Arrivals!(age, service, t);
        Cohort cohort = NewCohort(new People(schedule, age, 0) { Service = service });
        joinable[key] = cohort;
        begun.Add(cohort);
        return cohort;
    }

    /// <summary>Ends a period: the arrivals join their cohorts, and cohorts that have died out are dropped.</summary>
    public void EndPeriod()
    {
        cohorts.AddRange(begun);
        begun.Clear();
        foreach (Cohort cohort in cohorts)
        {
            cohort.Welcome();
            cohort.IsDropped = cohort.IsGone;
        }

        cohorts.RemoveAll(cohort => cohort.IsDropped);
    }

    /// <summary>Lets members enter, or removes them, as the supply says, and writes the point down.</summary>
    public void Settle(int point)
    {
        isSettling = true;
        bool isOnTarget = state.Supply is { } supply && KeepUp(point, supply);
        foreach (Cohort cohort in cohorts)
        {
            Ledger.RecordPresent(point, cohort);
        }

        if (isOnTarget)
        {
            // The sum over the cohorts is the same but for its rounding.
            Ledger.Present[point] = state.Supply!.Numbers[point];
        }
    }

    /// <summary>Says whether the stock is at a target afterwards.</summary>
    private bool KeepUp(int point, Supply supply)
    {
        double stock = Stock;
        double entrants = supply.GivesEntrants ? supply.Numbers[point] : supply.Numbers[point] - stock;
        if (Math.Abs(entrants) < StockRounding * stock)
        {
            entrants = 0;
        }

        if (entrants >= 0 || supply.Surplus == Surplus.Allow)
        {
            entrants /= supply.GivesEntrants || entrants == 0 ? 1 : ShareAtRow(supply, point);
            Enter(point, entrants);
            Ledger.Entrants[point] = entrants;
            return !supply.GivesEntrants;
        }

        Ledger.Surpluses.Add(point);
        if (supply.Surplus == Surplus.Hold)
        {
            return false;
        }

        double kept = supply.Numbers[point] / stock;
        cohorts.ForEach(cohort => cohort.Scale(kept));
        return true;
    }

    /// <summary>The share of a row's entrants who are still there at the row.</summary>
    private double ShareAtRow(Supply supply, int point) =>
        (supply.Early?.Invoke(point * lattice.Period).Sum(arrival => arrival.Staying.Count) ?? 1) is > 0 and double share
            ? share
            : throw Require.Bad("bad-projection", "No entrant stays until the row, so none can meet the target. Let them arrive later.");

    private void AddEntrants(People staying, double share, double entrants) =>
        cohorts.Add(
            new Cohort(staying with { Count = staying.Count * entrants }, lattice.Period, amounts, state.Moves.Count + takers)
            {
                Entered = share * entrants,
                ServiceAtFirstRow = staying.Service,
            }
        );

    private Cohort NewCohort(People people) => new(people, lattice.Period, amounts, state.Moves.Count + takers);
}
