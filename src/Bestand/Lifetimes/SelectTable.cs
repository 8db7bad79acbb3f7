using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// A select-and-ultimate table. <see cref="Lifetime.From(double)"/> enters it at an age: the life then follows that age's row,
/// and after it the ultimate rates. By itself it is the life of the youngest entry age.
/// </summary>
public sealed class SelectTable : Lifetime
{
    private readonly SortedDictionary<int, Lifetime> rows;
    private readonly Lifetime youngest;
    private readonly Lifetime ultimate;

    /// <summary>The years after which the entry age no longer matters; infinity if there are no ultimate rates.</summary>
    private readonly double selectPeriod;

    private SelectTable(SortedDictionary<int, Lifetime> rows, Lifetime ultimate, double selectPeriod)
    {
        this.rows = rows;
        this.ultimate = ultimate;
        this.selectPeriod = selectPeriod;
        youngest = rows.First().Value;
    }

    /// <inheritdoc/>
    public override double EntryAge => youngest.EntryAge;

    /// <inheritdoc/>
    public override double Limit => youngest.Limit;

    /// <inheritdoc/>
    public override IReadOnlyList<double> Breakpoints => youngest.Breakpoints;

    internal override Clock Clocks => Clock.AgeAndService;

    internal override TableClosing? Closing => youngest.Closing;

    internal override bool IsTable => true;

    /// <summary>Builds the table.</summary>
    /// <param name="selectRates">For each entry age, the rates of its first years.</param>
    /// <param name="ultimateRates">The rates by attained age that follow.</param>
    /// <param name="fractional">How exits are spread within a year.</param>
    public static SelectTable FromRates(
        IReadOnlyDictionary<int, double[]> selectRates,
        IReadOnlyDictionary<int, double> ultimateRates,
        FractionalAges fractional = FractionalAges.Uniform
    )
    {
        if (selectRates.Count == 0)
        {
            throw Require.Bad("bad-life", "A select table needs at least one entry age.");
        }

        var rows = new SortedDictionary<int, Lifetime>();
        foreach ((int age, double[] select) in selectRates)
        {
            rows[age] = LifeTable.FromRates(age, Continued(age, select, ultimateRates), fractional);
        }

        // Below the first ultimate age, the youngest entrants' rates are all that there is.
        int firstAge = rows.Keys.First();
        List<double> oldestInService = Continued(firstAge, selectRates[firstAge], ultimateRates);
        IEnumerable<double> byAge = oldestInService.Select((rate, year) => ultimateRates.GetValueOrDefault(firstAge + year, rate));
        double selectPeriod = ultimateRates.Count > 0 ? selectRates.Values.Max(select => select.Length) : double.PositiveInfinity;
        return new SelectTable(rows, LifeTable.FromRates(firstAge, byAge, fractional), selectPeriod);
    }

    /// <inheritdoc/>
    public override double LogSurvival(double t) => youngest.LogSurvival(t);

    /// <inheritdoc/>
    public override double Force(double t) => youngest.Force(t);

    internal override Lifetime At(double age, double? service)
    {
        RequireStarted(age);
        double served = service ?? 0;
        int entryAge = Instants.WholeYears(age - served);
        if (rows.TryGetValue(entryAge, out Lifetime? row))
        {
            return new EnteredLife(this, row.From(Math.Max(age, entryAge)), age, served);
        }

        if (Instants.WholeYears(age) - entryAge >= selectPeriod)
        {
            return new EnteredLife(this, ultimate.From(age), age, served);
        }

        throw Require.Bad(
            "bad-life",
            $"The select table has no row for entry age {entryAge}; its rows run from {rows.Keys.First()} to {rows.Keys.Last()}."
        );
    }

    internal override Lifetime ByAttainedAge() => ultimate;

    internal override Lifetime Loaded(double loading) => With(life => life.Loaded(loading));

    internal override Lifetime Scaled(int cause, double factor) => With(life => life.Scaled(cause, factor));

    /// <summary>An entry age's select rates, and the ultimate rates after them.</summary>
    private static List<double> Continued(int entryAge, double[] select, IReadOnlyDictionary<int, double> ultimateRates)
    {
        List<double> rates = [.. select];
        while (ultimateRates.TryGetValue(entryAge + rates.Count, out double rate))
        {
            rates.Add(rate);
        }

        int nextAge = entryAge + rates.Count;
        if (rates is not [.., 1] && ultimateRates.Keys.Any(later => later > nextAge))
        {
            throw Require.Bad("bad-life", $"For entry age {entryAge} there is neither a select nor an ultimate rate at age {nextAge}.");
        }

        return rates;
    }

    private SelectTable With(Func<Lifetime, Lifetime> change) =>
        new(new(rows.ToDictionary(row => row.Key, row => change(row.Value))), change(ultimate), selectPeriod);
}
