using Bestand.Decrements;

namespace Bestand;

/// <summary>The result of <see cref="DecrementTable.Convert"/>.</summary>
public sealed class DecrementConversion
{
    private readonly ConvertedYear[] years;

    internal DecrementConversion(DecrementTable source, ConvertedYear[] years)
    {
        this.years = years;
        bool fromDependent = source.Kind == DecrementKind.Dependent;
        DecrementKind kind = fromDependent ? DecrementKind.Independent : DecrementKind.Dependent;
        Table = new DecrementTable(kind, source.FirstAge, source.Causes, Array.ConvertAll(years, year => year.Rates));
        double[][] independent = fromDependent ? Table.Rates : source.Rates;
        IEnumerable<int> ages = Enumerable.Range(source.FirstAge, years.Length);
        AgesWithoutSplit = [.. ages.Where((_, i) => independent[i].Count(rate => rate == 1) > 1)];
        AgesOutOfRange = [.. ages.Where((_, i) => years[i].WasOutOfRange)];
    }

    /// <summary>The table of the other kind.</summary>
    public DecrementTable Table { get; }

    /// <summary>The ages with several independent probabilities of 1. They hold no split by cause, and share the exits equally.</summary>
    public IReadOnlyList<int> AgesWithoutSplit { get; }

    /// <summary>The ages where a fixed order of differences gave no probabilities, so that the method uniform stood in.</summary>
    public IReadOnlyList<int> AgesOutOfRange { get; }

    /// <summary>
    /// The highest difference used at an age; null where the method was not that of differences, or fell back to uniform.
    /// </summary>
    public int? Order(int age) => years[Table.Year(age)].Order;

    /// <summary>
    /// For the method of differences, an estimate of the largest error of a probability at an age; null where there is none.
    /// </summary>
    public double? Error(int age) => years[Table.Year(age)].Error;

    /// <summary>For the method of differences, the force of decrement at an exact age; null for the other methods.</summary>
    public double? Force(int age, string cause) => years[Table.Year(age)].Forces?[Table.IndexOf(cause)];
}
