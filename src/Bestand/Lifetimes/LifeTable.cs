using Bestand.Numerics;

namespace Bestand;

/// <summary>How a table's exits are spread within a year of age.</summary>
public enum FractionalAges
{
    /// <summary>Evenly, cause by cause.</summary>
    Uniform,

    /// <summary>By a constant force. A year that nobody survives is still spread evenly.</summary>
    ConstantForce,
}

/// <summary>A life given by yearly probabilities of exit, for one cause or several. If the last is below 1, the next age gets q = 1.</summary>
public sealed class LifeTable : Lifetime
{
    private readonly int firstAge;
    private readonly string[] names;
    private readonly FractionalAges fractional;

    /// <summary>The dependent probabilities by year and cause, without the closing year.</summary>
    private readonly double[][] given;

    private readonly double[][] rates;
    private readonly double[] totals;
    private readonly double[] logSurvivors;
    private readonly double[] survivors;
    private readonly double[][] exitsBefore;

    /// <summary>The part of the first year that lies before entry, and the probability to survive it.</summary>
    private readonly double offset,
        entering;

    private LifeTable(int firstAge, string[] names, double[][] given, FractionalAges fractional, double entryAge)
    {
        int end = Array.FindIndex(given, year => Total(year) == 1);
        (this.firstAge, this.names, this.fractional, this.given) = (firstAge, names, fractional, end < 0 ? given : given[..(end + 1)]);
        rates = end < 0 ? [.. given, Closing(given)] : this.given;
        ClosingAge = end < 0 ? firstAge + given.Length : null;
        totals = Array.ConvertAll(rates, Total);
        (logSurvivors, survivors, exitsBefore) = (
            new double[rates.Length + 1],
            new double[rates.Length + 1],
            new double[rates.Length + 1][]
        );
        (survivors[0], exitsBefore[0]) = (1, new double[names.Length]);
        for (int year = 0; year < rates.Length; year++)
        {
            logSurvivors[year + 1] = logSurvivors[year] + Special.Log1p(-totals[year]);
            survivors[year + 1] = survivors[year] * (1 - totals[year]);
            exitsBefore[year + 1] = new double[names.Length];
            for (int j = 0; j < names.Length; j++)
            {
                exitsBefore[year + 1][j] = exitsBefore[year][j] + survivors[year] * rates[year][j];
            }
        }

        (EntryAge, offset) = (entryAge, Instants.Between(firstAge, entryAge));
        entering = 1 - Left(0, offset);
        Limit = Instants.Between(entryAge, firstAge + rates.Length);
    }

    /// <summary>The age that was given q = 1 because the last rate was below 1; null if the table closes by itself.</summary>
    public int? ClosingAge { get; private init; }

    /// <inheritdoc/>
    public override double EntryAge { get; }

    /// <inheritdoc/>
    public override double Limit { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<double> Breakpoints
    {
        get
        {
            var birthdays = new double[rates.Length];
            for (int year = 0; year < birthdays.Length; year++)
            {
                birthdays[year] = Instants.Between(EntryAge, firstAge + year + 1);
            }

            return birthdays;
        }
    }

    internal override IReadOnlyList<string> CauseNames => names;

    internal override int? ClosedAt => ClosingAge;

    internal override bool IsTable => true;

    /// <summary>A table from the probabilities q to leave within a year, one for each age from <paramref name="firstAge"/> on.</summary>
    public static LifeTable FromRates(int firstAge, IEnumerable<double> rates, FractionalAges fractional = FractionalAges.Uniform) =>
        FromCauses(firstAge, [Death], [.. rates.Select(rate => new[] { rate })], fractional);

    /// <summary>A table from the numbers present at each age from <paramref name="firstAge"/> on.</summary>
    public static LifeTable FromSurvivors(int firstAge, IEnumerable<double> survivors, FractionalAges fractional = FractionalAges.Uniform)
    {
        double[] present = [.. survivors];
        var rates = new List<double>();
        for (int i = 1; i < present.Length; i++)
        {
            if (!(present[i] >= 0 && present[i] <= present[i - 1]))
            {
                throw Require.Bad($"The survivors at age {firstAge + i} are {present[i]}, after {present[i - 1]}; they must fall or stay.");
            }

            rates.Add(present[i - 1] > 0 ? (present[i - 1] - present[i]) / present[i - 1] : 1);
        }

        return FromRates(firstAge, rates, fractional);
    }

    internal static LifeTable FromCauses(int firstAge, string[] causes, double[][] rates, FractionalAges fractional)
    {
        Require.NotNegative(firstAge);
        CheckRates(firstAge, causes, rates, dependent: true);
        return new LifeTable(firstAge, causes, rates, fractional, firstAge);
    }

    internal static void CheckRates(int firstAge, string[] causes, double[][] rates, bool dependent)
    {
        if (rates.Length == 0)
        {
            throw Require.Bad($"A table needs a rate for at least one age.");
        }

        for (int year = 0; year < rates.Length; year++)
        {
            int wrong = Array.FindIndex(rates[year], rate => rate is not (>= 0 and <= 1));
            if (wrong >= 0)
            {
                throw Require.Bad(
                    $"At age {firstAge + year} the probability of {causes[wrong]} is {rates[year][wrong]}; it must be between 0 and 1."
                );
            }

            if (dependent && rates[year].Sum() > 1 + 1e-12)
            {
                throw Require.Bad($"At age {firstAge + year} the probabilities add up to {rates[year].Sum():G12}, which is more than 1.");
            }
        }
    }

    /// <summary>The sum of a year's dependent probabilities; within rounding of 1 it is 1.</summary>
    internal static double Total(double[] year)
    {
        double sum = 0;
        foreach (double rate in year)
        {
            sum += rate;
        }

        return year.Length > 1 && sum > 1 - 1e-14 ? 1 : sum;
    }

    /// <inheritdoc/>
    public override double LogSurvival(double t) => LogSurvival(0, t);

    /// <inheritdoc/>
    public override double Survival(double t) =>
        t <= 0 ? 1
        : t >= Limit ? 0
        : Present(offset + t) / entering;

    /// <inheritdoc/>
    public override double Force(double t)
    {
        int year = Year(offset + t + 1e-12);
        return IsEven(year) ? totals[year] / (1 - Left(year, offset + t - year)) : -Special.Log1p(-totals[year]);
    }

    /// <summary>The table's own rate, digit for digit, if the span from t is one of its years.</summary>
    internal double? RateOver(double t, double span) => span == 1 && double.IsInteger(offset + t) ? totals[Year(offset + t)] : null;

    internal override double LogSurvival(double from, double span)
    {
        double start = offset + from,
            stop = start + span;
        return from + span >= Limit
            ? double.NegativeInfinity
            : logSurvivors[Year(stop)]
                - logSurvivors[Year(start)]
                + (Special.Log1p(-Left(Year(stop), stop - Year(stop))) - Special.Log1p(-Left(Year(start), start - Year(start))));
    }

    internal override void SurvivalSteps(double from, double step, Span<double> into)
    {
        double start = offset + from,
            scale = 1 / Present(start);
        if (scale > 1e200)
        {
            base.SurvivalSteps(from, step, into);
            return;
        }

        for (int k = 0; k < into.Length; k++)
        {
            into[k] =
                k == 0 ? 1
                : from + k * step >= Limit ? 0
                : Present(start + k * step) * scale;
        }
    }

    internal override double Exits(int cause, double t) =>
        (Gone(cause, Math.Min(offset + t, rates.Length)) - Gone(cause, offset)) / entering;

    internal override Lifetime Reaching(double age) => With(names, given, age);

    internal override Lifetime Loaded(double loading) => With(names, Array.ConvertAll(given, year =>
            {
                double total = Total(year),
                    factor = total == 1 ? 1
                    : loading * total > 1 ? 1 / total
                    : loading;
                return year is [_] && loading * total > 1 ? [1] : Array.ConvertAll(year, rate => rate * factor);
            }), EntryAge);

    internal override Lifetime Scaled(int cause, double factor) =>
        With(
            [.. names.Where((_, j) => factor > 0 || j != cause)],
            Array.ConvertAll(given, year => WithForceScaled(year, cause, factor)),
            EntryAge
        );

    /// <summary>A year's dependent probabilities after one force is multiplied. The forces stand in the ratio of the probabilities.</summary>
    internal static double[] WithForceScaled(double[] year, int cause, double factor)
    {
        double[] shares = [.. year.Select((rate, j) => j == cause ? rate * factor : rate).Where((_, j) => factor > 0 || j != cause)];
        double sum = shares.Sum(),
            total = sum == 0 ? 0 : -Special.Expm1(Special.Log1p(-Total(year)) * sum / Total(year));
        return Array.ConvertAll(shares, share => sum == 0 ? 0 : total * (share / sum));
    }

    /// <summary>A year in which everybody leaves, in the proportions of the last year that had exits.</summary>
    private static double[] Closing(double[][] years)
    {
        double[] last = Array.FindLast(years, year => Total(year) > 0) ?? [.. years[0].Select((_, j) => j == 0 ? 1.0 : 0)];
        return Array.ConvertAll(last, rate => rate / Total(last));
    }

    private LifeTable With(string[] causes, double[][] years, double entryAge)
    {
        int skipped = (int)entryAge - firstAge;
        return skipped < years.Length
            ? new LifeTable(firstAge + skipped, causes, years[skipped..], fractional, entryAge)
            : new LifeTable(firstAge + skipped, causes, [Closing(years)], fractional, entryAge) { ClosingAge = firstAge + skipped };
    }

    private int Year(double x) => Math.Min((int)x, rates.Length - 1);

    private bool IsEven(int year) => fractional == FractionalAges.Uniform || totals[year] == 1;

    /// <summary>The probability to leave within a part of a year.</summary>
    private double Left(int year, double part) =>
        IsEven(year) ? Math.Min(part, 1) * totals[year] : -Special.Expm1(part * Special.Log1p(-totals[year]));

    private double Present(double x)
    {
        int year = Year(x);
        return survivors[year] * (1 - Left(year, x - year));
    }

    private double Gone(int cause, double x)
    {
        int year = Year(x);
        return exitsBefore[year][cause]
            + (totals[year] > 0 ? survivors[year] * Left(year, x - year) * rates[year][cause] / totals[year] : 0);
    }
}
