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
        (Kind, FirstAge, this.causes, Rates) = (kind, (int)Require.NotNegative(firstAge), CauseWords.Checked(causes), rates);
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

    /// <summary>The dependent table from the numbers present at each age and the exits by cause. They must balance up to their rounding.</summary>
    public static DecrementTable FromCounts(int firstAge, IReadOnlyList<double> present, IEnumerable<KeyValuePair<string, double[]>> exits)
    {
        KeyValuePair<string, double[]>[] columns = [.. exits];
        double[][] counts = ByYear(columns);
        if (present.Count - counts.Length is not (0 or 1))
        {
            throw Require.Bad($"There are exits for {counts.Length} ages, but numbers present for {present.Count}.");
        }

        var rates = new List<double[]>();
        for (int year = 0; year < counts.Length; year++)
        {
            double here = present[year],
                leaving = counts[year].Sum(),
                next = year + 1 < present.Count ? present[year + 1] : Math.Max(0, here - leaving);
            double[] numbers = [here, .. counts[year]];
            Array.ForEach(numbers, number =>
                Require.NotNegative(number, FormattableString.Invariant($"Each count at age {firstAge + year}"))
            );
            double unit = Math.Pow(
                10,
                -Enumerable.Range(0, 12).FirstOrDefault(digits => numbers.All(number => Math.Round(number, digits) == number), 12)
            );
            if (!(Math.Abs(here - leaving - next) <= Math.Max(1e-9 * here, Math.Min(unit * (numbers.Length + 1) / 2, 1e-4 * here))))
            {
                throw Require.Bad(
                    $"At age {firstAge + year} the counts do not balance: {here} present less {leaving:G12} exits leaves {here - leaving:G12}, but the next age has {next}."
                );
            }

            if (here > 0)
            {
                rates.Add(Array.ConvertAll(counts[year], count => count / (next == 0 ? leaving : Math.Max(here, leaving))));
            }
        }

        return new DecrementTable(DecrementKind.Dependent, firstAge, columns.Select(column => column.Key), [.. rates]);
    }

    /// <summary>Finds the other kind of probability.</summary>
    /// <param name="method">How.</param>
    /// <param name="order">For <see cref="DecrementMethod.Differences"/>, the highest difference: 0, 2, … 12. If null it is chosen age by age.</param>
    public DecrementConversion Convert(DecrementMethod method = DecrementMethod.Differences, int? order = null)
    {
        if (order is not null && (method != DecrementMethod.Differences || order is < 0 or > Differences.HighestOrder || order % 2 != 0))
        {
            throw Require.Bad($"An order goes with the method differences, and is an even number from 0 to {Differences.HighestOrder}.");
        }

        if (method == DecrementMethod.Differences)
        {
            return new DecrementConversion(this, new Differences(this).Convert(order));
        }

        return new DecrementConversion(
            this,
            [
                .. Rates.Select(
                    (year, i) =>
                        new ConvertedYear(
                            AlgebraicMethods.Convert(Kind, method, year)
                                ?? throw Require.Bad(
                                    $"At age {FirstAge + i} this method has no probabilities between 0 and 1 that fit. The methods uniform and differences always have."
                                )
                        )
                ),
            ]
        );
    }

    /// <summary>
    /// The table with the force of one cause multiplied, and the other forces as they are. A factor of 0 drops the cause.
    /// A dependent year in which everybody leaves, most by that cause, stays as it is unless the cause is dropped. Those who
    /// left by it then count as exposed to the other causes for half that year.
    /// </summary>
    public DecrementTable WithCauseScaled(string cause, double factor)
    {
        int scaled = IndexOf(cause);
        bool Kept(int j) => Require.NotNegative(factor) > 0 || j != scaled;
        double[] Rescaled(double[] year) =>
            Kind == DecrementKind.Dependent
                ? TableYear.WithForceScaled(year, scaled, factor)
                :
                [
                    .. year.Select((rate, j) => j == scaled ? -Special.Expm1(factor * Special.Log1p(-rate)) : rate)
                        .Where((_, j) => Kept(j)),
                ];
        return new DecrementTable(Kind, FirstAge, causes.Where((_, j) => Kept(j)), Array.ConvertAll(Rates, Rescaled));
    }

    /// <summary>The life that the table describes. Within a year, the assumption holds for a dependent table as a whole, and for each independent cause alone.</summary>
    public Lifetime ToLife(FractionalAges fractional = FractionalAges.Uniform) =>
        Kind == DecrementKind.Dependent
            ? LifeTable.FromCauses(FirstAge, Cause.Named(causes), Rates, fractional)
            : Lifetime.Competing(
                causes.Select(
                    (name, j) =>
                        KeyValuePair.Create(name, (Lifetime)LifeTable.FromRates(FirstAge, Rates.Select(year => year[j]), fractional))
                )
            );

    /// <summary>The first age at which everybody leaves, most of them by this cause; null if there is none.</summary>
    internal int? RowSweptBy(int cause)
    {
        int year = Kind == DecrementKind.Dependent ? Array.FindIndex(Rates, year => TableYear.IsSweptBy(year, cause)) : -1;
        return year < 0 ? null : FirstAge + year;
    }

    internal int Year(int age) => (int)Require.Within(age, FirstAge, LastAge) - FirstAge;

    internal int IndexOf(string cause) => CauseWords.IndexOf(causes, cause);

    private static double[][] ByYear(KeyValuePair<string, double[]>[] columns) =>
        columns.Length > 0 && columns.All(column => column.Value.Length == columns[0].Value.Length)
            ? [.. columns[0].Value.Select((_, year) => Array.ConvertAll(columns, column => column.Value[year]))]
            : throw Require.Bad($"There must be at least one cause, and all causes must cover the same ages.");
}
