namespace Bestand.Projections;

/// <summary>A projected population in one kind of time. Times count from the start.</summary>
internal interface IPopulation
{
    /// <summary>A time before the start: a flow from here includes what happens at time 0.</summary>
    const double BeforeStart = -1;

    /// <summary>The stretches in which the target fell faster than members left.</summary>
    IReadOnlyList<(double From, double To)> Surpluses { get; }

    double Members(double t);

    double Present(Follower stock, double t);

    /// <summary>The sum of the members' ages.</summary>
    double AgeSum(double t);

    double EntryRate(double t);

    double Entrants(double from, double to);

    /// <summary>The exits by one cause of the life; removals are not among them.</summary>
    double Exits(int cause, double from, double to);

    /// <summary>Those who came from other groups, less those who went to them.</summary>
    double NetMoves(double from, double to) => 0;

    /// <summary>Their running total, each weighted by e^(rate·t).</summary>
    Func<double, double> WeightedNetMoves(double rate) => _ => 0;

    /// <summary>The absolute error of the cumulative entrants.</summary>
    double Error(double t);

    /// <summary>The members in each band of ages [i·width, (i + 1)·width).</summary>
    SortedDictionary<long, double> AgeBands(double t, double width);

    /// <summary>The running total of the time spent by followers, or by members if null, each moment weighted by e^(rate·t).</summary>
    Func<double, double> WeightedTime(Follower? stock, double rate);

    /// <summary>The running total of the entrants (cause null) or of the exits by a cause, each weighted by e^(rate·t).</summary>
    Func<double, double> WeightedFlow(int? cause, double rate);
}
