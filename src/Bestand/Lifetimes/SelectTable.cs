namespace Bestand;

/// <summary>
/// A select-and-ultimate table. <see cref="Lifetime.From"/> enters it at an age: the life then follows that age's row,
/// and after it the ultimate rates. By itself it is the life of the youngest entry age.
/// </summary>
public sealed class SelectTable : Lifetime
{
    private readonly SortedDictionary<int, Lifetime> rows;
    private readonly Lifetime youngest;

    private SelectTable(SortedDictionary<int, Lifetime> rows) => (this.rows, youngest) = (rows, rows.First().Value);

    /// <inheritdoc/>
    public override double EntryAge => youngest.EntryAge;

    /// <inheritdoc/>
    public override double Limit => youngest.Limit;

    /// <inheritdoc/>
    public override IReadOnlyList<double> Breakpoints => youngest.Breakpoints;

    internal override int? ClosedAt => youngest.ClosedAt;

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
        var rows = new SortedDictionary<int, Lifetime>();
        foreach ((int age, double[] select) in selectRates)
        {
            List<double> rates = [.. select];
            while (ultimateRates.TryGetValue(age + rates.Count, out double rate))
            {
                rates.Add(rate);
            }

            if (rates is not [.., 1] && ultimateRates.Keys.Any(later => later > age + rates.Count))
            {
                throw Require.Bad($"For entry age {age} there is neither a select nor an ultimate rate at age {age + rates.Count}.");
            }

            rows[age] = LifeTable.FromRates(age, rates, fractional);
        }

        return rows.Count > 0 ? new SelectTable(rows) : throw Require.Bad($"A select table needs at least one entry age.");
    }

    /// <inheritdoc/>
    public override double LogSurvival(double t) => youngest.LogSurvival(t);

    /// <inheritdoc/>
    public override double Force(double t) => youngest.Force(t);

    internal override Lifetime Reaching(double age) =>
        rows.TryGetValue((int)age, out Lifetime? row)
            ? row.From(age)
            : throw Require.Bad(
                $"The select table has no row for entry age {(int)age}; its rows run from {rows.Keys.First()} to {rows.Keys.Last()}."
            );

    /// <summary>The same life for someone who entered at the youngest age: later ages are reached, not entered.</summary>
    internal override Lifetime Entered() => youngest;

    internal override Lifetime Loaded(double loading) =>
        new SelectTable(new(rows.ToDictionary(row => row.Key, row => row.Value.Loaded(loading))));

    internal override Lifetime Scaled(int cause, double factor) =>
        new SelectTable(new(rows.ToDictionary(row => row.Key, row => row.Value.Scaled(cause, factor))));
}
