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

    /// <summary>The factors of so many ages and years are kept in an array.</summary>
    private const int KeptYears = 256;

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
        double Work(int age, int year) => Math.Min(LargestFactor, Factor(age, baseYear, (int)start + year));

        // By age and year, 0 until they are known. Threads that race to fill a place write the same number.
        var known = new double[KeptYears][];
        var far = new ConcurrentDictionary<(int Age, int Year), double>();
        double At(int age, int year)
        {
            if ((uint)age >= KeptYears || (uint)year >= KeptYears)
            {
                return far.GetOrAdd((age, year), key => Work(key.Age, key.Year));
            }

            ref double kept = ref (known[age] ??= new double[KeptYears])[year];
            return kept > 0 ? kept : kept = Work(age, year);
        }

        return (age, t) => At(Instants.WholeYears(age), Instants.WholeYears(start + t) - (int)start);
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
