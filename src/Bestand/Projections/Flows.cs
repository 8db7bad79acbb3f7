namespace Bestand.Projections;

/// <summary>What every row of a projection has.</summary>
/// <param name="Stock">The members at its time.</param>
/// <param name="Entrants">Those since the row before.</param>
/// <param name="Exits">The same of the exits by all causes.</param>
/// <param name="CumulativeEntrants">The entrants since the start.</param>
/// <param name="EntryRate">As <see cref="Projection.EntryRate"/>.</param>
/// <param name="MeanAge">As <see cref="Projection.MeanAge(double)"/>, but NaN for none.</param>
internal readonly record struct Flows(double Stock, double Entrants, double Exits, double CumulativeEntrants, double EntryRate,
    double MeanAge);

/// <summary>A population's own numbers between two times, from which the <see cref="Flows"/> follow.</summary>
internal readonly record struct RawFlows(
    double StockBefore,
    double Stock,
    double Entrants,
    double NetMoves,
    double CumulativeEntrants,
    double EntryRate
)
{
    public static RawFlows Of(IPopulation population, Plan plan, double from, double to) =>
        new(
            from < 0 ? plan.StartingStock : population.Members(from),
            population.Members(to),
            population.Entrants(from, to),
            population.NetMoves(from, to),
            population.Entrants(IPopulation.BeforeStart, to),
            population.EntryRate(to)
        );
}
