using System.Collections.Concurrent;
using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// Mortality that changes with calendar time. A year's probability of death is multiplied by 1 − rate for every year since the
/// base year. Other causes, the exit age and a probability of 1 stay as they are.
/// </summary>
public sealed record Improvement
{
    /// <summary>Enough to make any probability 1, and small enough to be multiplied without overflow.</summary>
    private const double LargestFactor = 1e100;

    /// <summary>A larger yearly rate is surely a percentage without its sign.</summary>
    private const double LargestRate = 0.5;

    private readonly ByAge[] years;
    private readonly int? firstYear;

    private Improvement(ByAge[] years, int? firstYear)
    {
        this.years = years;
        this.firstYear = firstYear;
        foreach (double rate in years.SelectMany(year => year.Values))
        {
            Require.Within(rate, -LargestRate, LargestRate, "A yearly rate of improvement");
        }
    }

    /// <summary>The calendar year in which the projection starts. By default the target's first time.</summary>
    public int? StartYear { get; init; }

    /// <summary>The calendar year for which the life holds as it is. By default the start year.</summary>
    public int? BaseYear { get; init; }

    /// <summary>One yearly rate for all ages, such as 0.01.</summary>
    public static Improvement Flat(double rate) => ForAges(ByAge.Constant(rate));

    /// <summary>A yearly rate for each age.</summary>
    public static Improvement ForAges(ByAge rates) => new([rates], null);

    /// <summary>
    /// Rates by age for each calendar year from <paramref name="firstYear"/> on; a year's rate leads from the year before to it.
    /// The last year's rates go on, and the first year's hold before it.
    /// </summary>
    public static Improvement ForAgesAndYears(int firstYear, IEnumerable<ByAge> rates)
    {
        ByAge[] years = [.. rates];
        return years.Length > 0
            ? new(years, firstYear)
            : throw Require.Bad("bad-improvement", "An improvement scale needs at least one year.");
    }

    /// <summary>The factor on mortality by age and by time since the start. It can be shared between threads.</summary>
    internal Func<double, double, double> Factors(double startTime)
    {
        if (StartYear is null && startTime == 0 && (firstYear ?? BaseYear) is not null)
        {
            throw Require.Bad("bad-improvement", "An improvement by calendar year, or from a base year, needs the start year.");
        }

        // Years count from the start, as the periods do.
        double start = Math.Floor(StartYear ?? startTime);
        int baseYear = BaseYear ?? (int)start;
        var known = new ConcurrentDictionary<(int Age, int Year), double>();
        Func<(int Age, int Year), double> work = key => Math.Min(LargestFactor, Factor(key.Age, baseYear, key.Year));
        return (age, t) => known.GetOrAdd((Instants.WholeYears(age), Instants.WholeYears(start + t)), work);
    }

    private double Factor(int age, int from, int to)
    {
        if (firstYear is not { } first)
        {
            return Math.Pow(1 - years[0].At(age), to - from);
        }

        double factor = 1;
        for (int year = Math.Min(from, to) + 1; year <= Math.Max(from, to); year++)
        {
            factor *= 1 - years[Math.Clamp(year - first, 0, years.Length - 1)].At(age);
        }

        return to >= from ? factor : 1 / factor;
    }
}
