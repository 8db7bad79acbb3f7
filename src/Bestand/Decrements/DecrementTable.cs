using Bestand.Decrements;
using Bestand.Numerics;

namespace Bestand;

/// <summary>The two kinds of probability of exit when there are several causes.</summary>
public enum DecrementKind
{
    /// <summary>As observed with all causes at work; a year's probabilities add up to that of leaving.</summary>
    Dependent,

    /// <summary>As they would be with one cause alone.</summary>
    Independent,
}

/// <summary>How one kind of probability is found from the other. The numbers are those of the formulas in Spangenberg (1915).</summary>
public enum DecrementMethod
{
    /// <summary>(I) to (IV): forces and their integrals by finite differences. Exact for a smooth table.</summary>
    Differences,

    /// <summary>(14): exits spread evenly over the year. Also exact for constant forces.</summary>
    Uniform,

    /// <summary>(11) to (13): each other cause has acted for half a year.</summary>
    Product,

    /// <summary>(15) and (16): those who leave by another cause were exposed for half a year.</summary>
    Midyear,

    /// <summary>Exits spread evenly over the year in each cause's own table.</summary>
    UniformSingle,
}

/// <summary>Yearly probabilities of exit by age and cause, of one kind.</summary>
public sealed class DecrementTable
{
    private readonly string[] causes;

    internal DecrementTable(DecrementKind kind, int firstAge, IEnumerable<string> causes, double[][] rates)
    {
        Require.NotNegative(firstAge);
        Kind = kind;
        FirstAge = firstAge;
        this.causes = CauseWords.Checked(causes);
        Rates = rates;
        TableYear.Check(firstAge, this.causes, rates, kind == DecrementKind.Dependent);
    }

    /// <summary>Which kind the probabilities are.</summary>
    public DecrementKind Kind { get; }

    /// <summary>The first age.</summary>
    public int FirstAge { get; }

    /// <summary>The last age.</summary>
    public int LastAge => FirstAge + Rates.Length - 1;

    /// <summary>The names of the causes.</summary>
    public IReadOnlyList<string> Causes => Array.AsReadOnly(causes);

    /// <summary>By year, then by cause.</summary>
    internal double[][] Rates { get; }

    /// <summary>The probability to leave between this age and the next by a cause.</summary>
    public double this[int age, string cause] => Rates[Year(age)][IndexOf(cause)];

    /// <summary>A table from each cause's probabilities, one for every age from <paramref name="firstAge"/> on.</summary>
    public static DecrementTable FromProbabilities(DecrementKind kind, int firstAge, IEnumerable<KeyValuePair<string, double[]>> causes)
    {
        KeyValuePair<string, double[]>[] columns = [.. causes];
        return new DecrementTable(kind, firstAge, columns.Select(column => column.Key), ByYear(columns));
    }

    /// <summary>
    /// The dependent table from the numbers present at each age and the exits by cause. They must balance up to their rounding.
    /// </summary>
    public static DecrementTable FromCounts(int firstAge, IReadOnlyList<double> present, IEnumerable<KeyValuePair<string, double[]>> exits)
    {
        KeyValuePair<string, double[]>[] columns = [.. exits];
        double[][] rates = CountedExits.Rates(firstAge, present, ByYear(columns));
        return new DecrementTable(DecrementKind.Dependent, firstAge, columns.Select(column => column.Key), rates);
    }

    /// <summary>Finds the other kind of probability.</summary>
    /// <param name="method">How.</param>
    /// <param name="order">
    /// For <see cref="DecrementMethod.Differences"/>, the highest difference: 0, 2, … 12. If null it is chosen age by age.
    /// </param>
    public DecrementConversion Convert(DecrementMethod method = DecrementMethod.Differences, int? order = null)
    {
        if (order is not null && (method != DecrementMethod.Differences || order is < 0 or > Differences.HighestOrder || order % 2 != 0))
        {
            throw Require.Bad(
                "bad-decrement-table",
                $"An order goes with the method differences, and is an even number from 0 to {Differences.HighestOrder}."
            );
        }

        ConvertedYear[] years = method == DecrementMethod.Differences ? new Differences(this).Convert(order) : ConvertEachYear(method);
        return new DecrementConversion(this, years);
    }

    /// <summary>
    /// The table with the force of one cause multiplied, and the other forces as they are. A factor of 0 drops the cause.
    /// A dependent year in which everybody leaves, most by that cause, stays as it is unless the cause is dropped. Those who
    /// left by it then count as exposed to the other causes for half that year.
    /// </summary>
    public DecrementTable WithCauseScaled(string cause, double factor)
    {
        int scaled = IndexOf(cause);
        Require.NotNegative(factor);
        bool Kept(int j) => factor > 0 || j != scaled;
        double[] Rescaled(double[] year)
        {
            if (Kind == DecrementKind.Dependent)
            {
                return TableYear.WithForceScaled(year, scaled, factor);
            }

            // 1 − w′ goes to the power of the factor, and the other causes do not feel it.
            double[] rates = [.. year];
            rates[scaled] = -Special.Expm1(factor * Special.Log1p(-year[scaled]));
            return [.. rates.Where((_, j) => Kept(j))];
        }

        return new DecrementTable(Kind, FirstAge, causes.Where((_, j) => Kept(j)), Array.ConvertAll(Rates, Rescaled));
    }

    /// <summary>
    /// The life that the table describes. Within a year, the assumption holds for a dependent table as a whole, and for each
    /// independent cause alone.
    /// </summary>
    public Lifetime ToLife(FractionalAges fractional = FractionalAges.Uniform)
    {
        if (Kind == DecrementKind.Dependent)
        {
            return LifeTable.FromCauses(FirstAge, Cause.Named(causes), Rates, fractional);
        }

        Lifetime Alone(int cause) => LifeTable.FromRates(FirstAge, Rates.Select(year => year[cause]), fractional);
        return Lifetime.Competing(causes.Select((name, j) => KeyValuePair.Create(name, Alone(j))));
    }

    /// <summary>The first age at which everybody leaves, most of them by this cause; null if there is none.</summary>
    internal int? RowSweptBy(int cause)
    {
        int year = Kind == DecrementKind.Dependent ? Array.FindIndex(Rates, year => TableYear.IsSweptBy(year, cause)) : -1;
        return year < 0 ? null : FirstAge + year;
    }

    internal int Year(int age) => (int)Require.Within(age, FirstAge, LastAge) - FirstAge;

    internal int IndexOf(string cause) => CauseWords.IndexOf(causes, cause);

    private static double[][] ByYear(KeyValuePair<string, double[]>[] columns)
    {
        if (columns.Length == 0 || columns.Any(column => column.Value.Length != columns[0].Value.Length))
        {
            throw Require.Bad("bad-decrement-table", "There must be at least one cause, and all causes must cover the same ages.");
        }

        return [.. columns[0].Value.Select((_, year) => Array.ConvertAll(columns, column => column.Value[year]))];
    }

    private ConvertedYear[] ConvertEachYear(DecrementMethod method)
    {
        var years = new ConvertedYear[Rates.Length];
        for (int year = 0; year < years.Length; year++)
        {
            double[]? converted = AlgebraicMethods.Convert(Kind, method, Rates[year]);
            if (converted is null)
            {
                const string Advice = "The methods uniform and differences always have.";
                throw Require.Bad(
                    "bad-decrement-table",
                    $"At age {FirstAge + year} this method has no probabilities between 0 and 1 that fit. {Advice}"
                );
            }

            years[year] = new ConvertedYear(converted);
        }

        return years;
    }
}
