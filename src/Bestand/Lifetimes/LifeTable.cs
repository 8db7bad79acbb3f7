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

/// <summary>
/// A life given by yearly probabilities of exit, for one cause or several. If the last is below 1, the next age gets q = 1.
/// </summary>
public sealed class LifeTable : Lifetime
{
    /// <summary>Survivors below this have lost digits to underflow, so ratios of them go through logarithms.</summary>
    private const double FewestSurvivors = 1e-200;

    private const double NearBirthday = 1e-9;

    private readonly int firstAge;
    private readonly IReadOnlyList<Cause> causes;
    private readonly FractionalAges fractional;

    /// <summary>The dependent probabilities by year and cause, without the closing year.</summary>
    private readonly double[][] given;

    /// <summary>The same with the closing year.</summary>
    private readonly double[][] rates;

    private readonly double[] totals;
    private readonly double[] logSurvivors;
    private readonly double[] survivors;
    private readonly double[][] exitsBefore;

    /// <summary>The part of the first year that lies before entry.</summary>
    private readonly double offset;

    /// <summary>The probability to survive that part.</summary>
    private readonly double entering;

    /// <summary>The tables from each whole age on, as they are asked for.</summary>
    private LifeTable?[]? fromWholeAges;

    private LifeTable(int firstAge, IReadOnlyList<Cause> causes, double[][] years, FractionalAges fractional, double entryAge)
    {
        this.firstAge = firstAge;
        this.causes = causes;
        this.fractional = fractional;
        int lastYear = Array.FindIndex(years, year => TableYear.Total(year) == 1);
        bool closesItself = lastYear >= 0;
        given = closesItself ? years[..(lastYear + 1)] : years;
        rates = closesItself ? given : [.. given, TableYear.Closing(given)];
        ClosingAge = closesItself ? null : firstAge + given.Length;
        totals = Array.ConvertAll(rates, TableYear.Total);
        logSurvivors = new double[rates.Length + 1];
        survivors = new double[rates.Length + 1];
        exitsBefore = new double[rates.Length + 1][];
        FollowCohort();

        EntryAge = entryAge;
        offset = Instants.Between(firstAge, entryAge);
        entering = 1 - Left(0, offset);
        Limit = Instants.Between(entryAge, firstAge + rates.Length);
    }

    /// <summary>A table from a later age within its first year. It shares the other's arrays.</summary>
    private LifeTable(LifeTable whole, double entryAge)
    {
        (firstAge, causes, fractional, ClosingAge) = (whole.firstAge, whole.causes, whole.fractional, whole.ClosingAge);
        (given, rates, totals) = (whole.given, whole.rates, whole.totals);
        (logSurvivors, survivors, exitsBefore) = (whole.logSurvivors, whole.survivors, whole.exitsBefore);
        EntryAge = entryAge;
        offset = Instants.Between(firstAge, entryAge);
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

    internal override IReadOnlyList<Cause> CauseList => causes;

    internal override LifeEnd? End =>
        field ??= new LifeEnd(Limit, IsByDeath: CausesThat(cause => cause.Role == CauseRole.Death).Sum(j => rates[^1][j]) >= 0.5);

    internal override TableClosing? Closing =>
        ClosingAge is { } age ? new TableClosing(Instants.Between(EntryAge, age), age, Clock.Age) : null;

    internal override bool IsTable => true;

    /// <summary>A table from the probabilities q to leave within a year, one for each age from <paramref name="firstAge"/> on.</summary>
    public static LifeTable FromRates(int firstAge, IEnumerable<double> rates, FractionalAges fractional = FractionalAges.Uniform) =>
        FromCauses(firstAge, [Cause.Death], [.. rates.Select(rate => new[] { rate })], fractional);

    /// <summary>A table from the numbers present at each age from <paramref name="firstAge"/> on.</summary>
    public static LifeTable FromSurvivors(int firstAge, IEnumerable<double> survivors, FractionalAges fractional = FractionalAges.Uniform)
    {
        double[] present = [.. survivors];
        var rates = new List<double>();
        for (int i = 1; i < present.Length; i++)
        {
            if (!(present[i] >= 0 && present[i] <= present[i - 1]))
            {
                throw Require.Bad(
                    "bad-life",
                    $"The survivors at age {firstAge + i} are {present[i]}, after {present[i - 1]}; they must fall or stay."
                );
            }

            rates.Add(present[i - 1] > 0 ? (present[i - 1] - present[i]) / present[i - 1] : 1);
        }

        return FromRates(firstAge, rates, fractional);
    }

    internal static LifeTable FromCauses(int firstAge, Cause[] causes, double[][] rates, FractionalAges fractional)
    {
        Require.NotNegative(firstAge);
        TableYear.Check(firstAge, Array.ConvertAll(causes, cause => cause.Name), rates, dependent: true);
        return new LifeTable(firstAge, causes, rates, fractional, firstAge);
    }

    /// <inheritdoc/>
    public override double LogSurvival(double t) => LogSurvival(0, t);

    /// <inheritdoc/>
    public override double Survival(double t)
    {
        if (t <= 0)
        {
            return 1;
        }

        return t >= Limit ? 0 : Present(offset + t) / entering;
    }

    /// <inheritdoc/>
    public override double Force(double t)
    {
        // Only next to a birthday can the rounding of the sum put it into another year.
        double since = offset + t;
        int year = Year(Math.Abs(since - Math.Round(since)) < NearBirthday ? Instants.After(offset, t) : since);
        return IsEven(year) ? totals[year] / (1 - Left(year, offset + t - year)) : -Special.Log1p(-totals[year]);
    }

    internal override double? RateOver(double t, double span) =>
        span == 1 && double.IsInteger(offset + t) ? totals[Year(offset + t)] : null;

    internal override int? RowSweptBy(int cause) => TableYear.IsSweptBy(given[^1], cause) ? firstAge + given.Length - 1 : null;

    internal override double LogSurvival(double from, double span)
    {
        if (from + span >= Limit)
        {
            return double.NegativeInfinity;
        }

        double start = offset + from;
        double stop = start + span;
        double wholeYears = logSurvivors[Year(stop)] - logSurvivors[Year(start)];
        return wholeYears + (LogSurvivalWithinYear(stop) - LogSurvivalWithinYear(start));
    }

    internal override void SurvivalSteps(double from, double step, Span<double> into)
    {
        double start = offset + from;
        if (Present(start) < FewestSurvivors)
        {
            base.SurvivalSteps(from, step, into);
            return;
        }

        double scale = 1 / Present(start);
        for (int k = 1; k < into.Length; k++)
        {
            into[k] = from + k * step >= Limit ? 0 : Present(start + k * step) * scale;
        }

        into[..Math.Min(1, into.Length)].Fill(1);
    }

    internal override double Exits(int cause, double t) =>
        (Gone(cause, Math.Min(offset + t, rates.Length)) - Gone(cause, offset)) / entering;

    internal override Lifetime Reaching(double age)
    {
        // Threads that race to fill a place make the same table.
        LifeTable?[] known = fromWholeAges ??= new LifeTable?[rates.Length + 1];
        return new LifeTable(known[(int)age - firstAge] ??= With(causes, given, (int)age), age);
    }

    internal override Lifetime Loaded(double loading) =>
        With(causes, Array.ConvertAll(given, year => TableYear.Loaded(year, loading)), EntryAge);

    internal override Lifetime Scaled(int cause, double factor)
    {
        Cause[] kept = [.. causes.Where((_, j) => factor > 0 || j != cause)];
        return With(kept, Array.ConvertAll(given, year => TableYear.WithForceScaled(year, cause, factor)), EntryAge);
    }

    internal override Lifetime Recast(int cause, CauseRole role) => With(Cause.WithRole(causes, cause, role), given, EntryAge);

    /// <summary>Fills in the survivors and the exits so far at each whole age.</summary>
    private void FollowCohort()
    {
        survivors[0] = 1;
        exitsBefore[0] = new double[causes.Count];
        for (int year = 0; year < rates.Length; year++)
        {
            logSurvivors[year + 1] = logSurvivors[year] + Special.Log1p(-totals[year]);
            survivors[year + 1] = survivors[year] * (1 - totals[year]);
            exitsBefore[year + 1] = new double[causes.Count];
            for (int j = 0; j < causes.Count; j++)
            {
                exitsBefore[year + 1][j] = exitsBefore[year][j] + survivors[year] * rates[year][j];
            }
        }
    }

    /// <summary>A table of these causes and years, which begin at this table's first age, from an entry age on.</summary>
    private LifeTable With(IReadOnlyList<Cause> newCauses, double[][] years, double entryAge)
    {
        int wholeAge = (int)entryAge;
        int skipped = wholeAge - firstAge;
        return skipped < years.Length
            ? new LifeTable(wholeAge, newCauses, years[skipped..], fractional, entryAge)
            : new LifeTable(wholeAge, newCauses, [TableYear.Closing(years)], fractional, entryAge) { ClosingAge = wholeAge };
    }

    /// <summary>The year that holds x, the time since the first age.</summary>
    private int Year(double x) => Math.Min((int)x, rates.Length - 1);

    private bool IsEven(int year) => fractional == FractionalAges.Uniform || totals[year] == 1;

    /// <summary>The probability to leave within a part of a year.</summary>
    private double Left(int year, double part) =>
        IsEven(year) ? Math.Min(part, 1) * totals[year] : -Special.Expm1(part * Special.Log1p(-totals[year]));

    private double LogSurvivalWithinYear(double x) => Special.Log1p(-Left(Year(x), x - Year(x)));

    private double Present(double x)
    {
        int year = Year(x);
        return survivors[year] * (1 - Left(year, x - year));
    }

    private double Gone(int cause, double x)
    {
        int year = Year(x);
        double withinYear = totals[year] > 0 ? survivors[year] * Left(year, x - year) * rates[year][cause] / totals[year] : 0;
        return exitsBefore[year][cause] + withinYear;
    }
}
