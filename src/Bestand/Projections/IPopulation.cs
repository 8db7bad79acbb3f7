namespace Bestand.Projections;

/// <summary>The stocks of a projection.</summary>
internal enum Stock
{
    Members,
    Retirees,
    Spouses,
}

/// <summary>A projected population in one kind of time. Times count from the start, and a flow from a negative time includes time 0.</summary>
internal interface IPopulation
{
    /// <summary>The stretches in which the target fell faster than members left.</summary>
    IReadOnlyList<(double From, double To)> Surpluses { get; }

    double Present(Stock stock, double t);

    /// <summary>The sum of the members' ages.</summary>
    double AgeSum(double t);

    double EntryRate(double t);

    double Entrants(double from, double to);

    /// <summary>The exits by one cause of the life; removals are not among them.</summary>
    double Exits(int cause, double from, double to);

    /// <summary>The absolute error of the cumulative entrants.</summary>
    double Error(double t);

    /// <summary>The members in each band of ages [i·width, (i + 1)·width).</summary>
    SortedDictionary<long, double> AgeBands(double t, double width);

    /// <summary>The running total of a stock's member-time, each moment weighted by e^(rate·t).</summary>
    Func<double, double> WeightedTime(Stock stock, double rate);

    /// <summary>The running total of the entrants (cause null) or of the exits by a cause, each weighted by e^(rate·t).</summary>
    Func<double, double> WeightedFlow(int? cause, double rate);
}
