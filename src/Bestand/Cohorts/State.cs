namespace Bestand.Cohorts;

/// <summary>Changes the amounts of one head, who has this age at the beginning of the period that starts at time t.</summary>
internal delegate void AmountRule(double age, double t, Span<double> amounts);

/// <summary>The schedule of those who move into a state with this age and service at a time.</summary>
internal delegate ExitSchedule ScheduleOfArrivals(double age, double service, double t);

/// <summary>Whether those with this age and service at a time can join a state; false if they are past the end of its life.</summary>
internal delegate bool Admission(double age, double service, double t);

/// <summary>Something that people can be, such as a member, a retiree, or a member of one grade.</summary>
/// <param name="Causes">How many causes of exit its life has.</param>
internal sealed record State(int Causes)
{
    /// <summary>Where those who leave go on. Whoever no move takes has left the population.</summary>
    public IReadOnlyList<Move> Moves { get; init; } = [];

    /// <summary>Null if no move leads here.</summary>
    public ScheduleOfArrivals? Arrivals { get; init; }

    /// <summary>Asked for every arrival, since a cohort that has reached the end of its life takes nobody more.</summary>
    public Admission Admits { get; init; } = (_, _, _) => true;

    /// <summary>Whether arrivals of one age fare differently by their service. If not, they become one cohort.</summary>
    public bool ServiceCounts { get; init; }

    /// <summary>
    /// Where all who reach an age leave by one cause, even if another would have moved them; null if there is no such age.
    /// </summary>
    public Retirement? Retirement { get; init; }

    /// <summary>The cause by which those leave at once who arrive past the end of its life.</summary>
    public int CauseOfLateArrivals { get; init; }

    /// <summary>How it is kept up from outside; null if it is not.</summary>
    public Supply? Supply { get; init; }

    /// <summary>What a period does to the amounts, before its exits take effect.</summary>
    public AmountRule? Accrual { get; init; }
}

/// <summary>An exit age.</summary>
/// <param name="Age">The age.</param>
/// <param name="Cause">The cause by which those leave who reach it.</param>
/// <param name="Outranked">The causes whose leavers retire instead, in the period in which they reach it.</param>
internal sealed record Retirement(double Age, int Cause, int[] Outranked);

/// <summary>A share of a state's vacancies is filled from another state, pro rata over those who are in it.</summary>
internal sealed record Filling(int From, double Share);

/// <summary>Those who leave by some causes join another state at the end of the period, or bring somebody into it.</summary>
/// <param name="Causes">The causes, by their places in the life that is left.</param>
/// <param name="To">The state that is joined, by its place among the states.</param>
internal sealed record Move(int[] Causes, int To)
{
    private static readonly ByAge Everybody = ByAge.Constant(1);
    private static readonly ByAge SameAge = ByAge.Constant(0);

    /// <summary>The arrivals for each exit, by the age at the beginning of the period.</summary>
    public ByAge Share { get; init; } = Everybody;

    /// <summary>How much younger those who arrive are than those who left, by that same age.</summary>
    public ByAge AgeGap { get; init; } = SameAge;

    /// <summary>Turns the amounts of one who leaves into those of one who arrives. Without it they are kept.</summary>
    public AmountRule? Conversion { get; init; }
}

/// <summary>How a state is kept up from outside.</summary>
/// <param name="Numbers">At each point of the lattice, the stock wanted or the entrants given.</param>
/// <param name="OneEntrant">Who one entrant is at a time: people whose counts add up to 1.</param>
internal sealed record Supply(double[] Numbers, Func<double, IEnumerable<People>> OneEntrant)
{
    /// <summary>What has become of one entrant by the row, if entrants arrive before it; otherwise null.</summary>
    public Func<double, EarlyArrival[]>? Early { get; init; }
    /// <summary>Whether the numbers are entrants rather than the stock.</summary>
    public bool GivesEntrants { get; init; }

    public Surplus Surplus { get; init; }

    /// <summary>Null if all vacancies are filled from outside.</summary>
    public Filling? Filling { get; init; }
}

/// <summary>A share of the entrants who arrived before a row.</summary>
/// <param name="Share">Their share of all entrants.</param>
/// <param name="Staying">Those of them who are left at the row, as a share of all entrants too.</param>
/// <param name="Exits">The others, by cause.</param>
internal sealed record EarlyArrival(double Share, People Staying, double[] Exits);

/// <summary>People who begin a schedule together.</summary>
internal readonly record struct People(ExitSchedule ExitSchedule, double Age, double Count)
{
    public double Service { get; init; }

    /// <summary>What each of them carries, such as a salary and savings; empty for nothing.</summary>
    public double[] Amounts { get; init; } = [];
}
