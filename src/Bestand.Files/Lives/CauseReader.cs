using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Reads a table with one column a cause: counts if it has a column of survivors, and else probabilities.</summary>
internal sealed class CauseReader(IndexedTable table, Meanings meanings, Notes notes)
{
    /// <summary>A printed total may miss the sum of its printed parts by this share.</summary>
    private const double TotalRounding = 2e-3;

    private Column[] Candidates => OwnTable.CauseRates(table) is [_, ..] own ? own : Array.FindAll(table.Values, MayBeCause);

    private Column? Survivors => meanings.Holding(Quantity.L).FirstOrDefault();

    /// <summary>The kind of causes that <c>kind=</c> names; null if it is not given, or names what one column holds.</summary>
    public static DecrementKind? ChosenKind(Source source) =>
        source.Selectors.Choice(
            "kind",
            "q",
            "p",
            "l",
            "d",
            "m",
            "mu",
            "pmf",
            CurveReader.Kind,
            CurveReader.Gone,
            CurveReader.Remaining,
            "dependent",
            "independent"
        ) switch
        {
            "dependent" => DecrementKind.Dependent,
            "independent" => DecrementKind.Independent,
            _ => null,
        };

    /// <summary>Whether the columns are the causes of one life, rather than several lives side by side.</summary>
    public bool LooksLikeCauses()
    {
        if (OwnTable.CauseRates(table).Length > 0)
        {
            return true;
        }

        Column[] causes = Candidates;
        if (causes.Length < 2 || causes.Any(LifeWords.IsAlternative))
        {
            return false;
        }

        bool areAllDeaths = causes.All(cause => CauseWords.RoleOf(cause.Name) == CauseRole.Death);
        bool hasRateOfAll = meanings.Holding(Quantity.Q).Except(causes).Any();
        if (areAllDeaths || hasRateOfAll)
        {
            return false;
        }

        if (Survivors is not null)
        {
            return true;
        }

        // Survivors under an unknown header are the mark of a whole life table in another language.
        return causes.Any(cause => CauseWords.IsCause(cause.Name)) && !causes.Any(cause => ColumnShape.StartsFromRadix(table, cause));
    }

    public DecrementTable Read(DecrementKind kind)
    {
        ExchangeContent.RequireRates(table.Sheet);
        Column[] columns = CauseColumns();
        Column? survivors = Survivors;
        RefuseMistypedCause();
        Row[] rows = table.Sorted();
        var ages = new AgeColumn(table, survivors ?? columns[0], new Notes());
        RequireEveryAge(ages, rows);

        // The last row of counts may give only those who are left.
        if (survivors is not null && rows.Length > 1 && columns.All(column => NumberText.IsMissing(rows[^1][column.Position].Text)))
        {
            rows = rows[..^1];
        }

        Exits[] all = Array.ConvertAll(columns, column => ExitsIn(column, rows, areRates: survivors is null));
        Exits[] causes = OwnTable.CauseRates(table).Length > 0 ? all : WithoutTotals(all);
        return survivors is null ? FromProbabilities(kind, ages.Ages[0], causes) : FromCounts(kind, ages, causes);
    }

    /// <summary>The table with the years after its last row, if that is an open group such as 3+, or as <c>beyond=</c> says.</summary>
    public DecrementTable Continued(DecrementTable causes)
    {
        bool dependent = causes.Kind == DecrementKind.Dependent;
        double Leaving(double[] year) => dependent ? TableYear.Total(year) : 1 - year.Aggregate(1.0, (staying, q) => staying * (1 - q));
        if (Array.Exists(causes.Rates, year => Leaving(year) >= 1) || RatesAfter(causes) is not { } later)
        {
            return causes;
        }

        // So few reach the year that closes the group that its causes do not matter.
        double[] closing = dependent ? TableYear.Closing(causes.Rates) : Array.ConvertAll(later, _ => 1.0);
        double[][] years = [.. causes.Rates, .. Enumerable.Repeat(later, Abridged.OpenYears(Leaving(later)))];
        return new DecrementTable(causes.Kind, causes.FirstAge, causes.Causes, Leaving(later) > 0 ? [.. years, closing] : years);
    }

    private double[]? RatesAfter(DecrementTable causes)
    {
        AgeLabel label = table.Label(table.Sorted()[^1]);
        if (!label.IsOpen || label.From != causes.LastAge)
        {
            return TableEnd.RatesAfter(causes.Rates[^1], table.Source, notes);
        }

        notes.Add($"The rates of the open group from {causes.LastAge} hold for all later years.");
        return causes.Rates[^1];
    }

    private static bool SaysOnlyIndependent(string title) => Lexicon.Independent.IsIn(title) && !Words.Has(title, "dependent");

    /// <summary>Resignations are no total of deaths and others, even if they happen to be as many.</summary>
    private static bool IsTotal(Exits column, Exits[] all)
    {
        bool HasOtherRole(Exits other) => CauseWords.IsCause(other.Name) && CauseWords.RoleOf(other.Name) != CauseWords.RoleOf(column.Name);
        bool standsApart = CauseWords.IsCause(column.Name) && all.Any(HasOtherRole);
        return !standsApart && IsSumOfOthers(column.Values, all);
    }

    /// <summary>Whether a column is the total of at least two others that have exits, at several ages, whatever its name.</summary>
    private static bool IsSumOfOthers(double[] values, Exits[] all)
    {
        if (all.Count(column => column.Values.Any(value => value > 0)) <= 2 || values.Distinct().Count() < 2)
        {
            return false;
        }

        // The sum of all the columns holds a total twice.
        bool AddsUp(int row) => Math.Abs(all.Sum(column => column.Values[row]) - 2 * values[row]) <= TotalRounding * values[row];
        return Enumerable.Range(0, values.Length).All(AddsUp);
    }

    private static IEnumerable<KeyValuePair<string, double[]>> ByName(Exits[] causes) =>
        causes.Select(cause => KeyValuePair.Create(cause.Name, cause.Values));

    private bool MayBeCause(Column column)
    {
        if (SummaryWords.IsTotal(column.Name))
        {
            return false;
        }

        Quantity quantity = meanings.Of(column);
        return quantity == Quantity.Unknown || (quantity is Quantity.D or Quantity.Q && CauseWords.IsCause(column.Name));
    }

    private Column[] CauseColumns()
    {
        Column[] columns = Candidates;
        if (columns.Length == 0)
        {
            columns = meanings.Holding(Quantity.Q);
        }

        if (columns.Length == 0)
        {
            throw Require.Bad("bad-life-table", "it has no column for a cause. It needs an age column, and one column a cause.");
        }

        return columns;
    }

    /// <summary>A column whose cells are nearly all mistyped must not be passed over as a flag.</summary>
    private void RefuseMistypedCause()
    {
        if (table.Source.Selectors.Has("column") || table.Source.Selectors.Filters.Any())
        {
            return;
        }

        if (table.Columns.Except(table.Values).FirstOrDefault(IsFilledCause) is { } unread)
        {
            table.Reader.RequireNumbers(table.Rows, unread.Position);
        }
    }

    private bool IsFilledCause(Column column) =>
        column.Position != table.Index
        && CauseWords.IsCause(column.Name)
        && meanings.Of(column) != Quantity.Uncertainty
        && table.Rows.Exists(row => !row[column.Position].IsBlank);

    private void RequireEveryAge(AgeColumn ages, Row[] rows)
    {
        Row? odd = rows.Except(ages.Rows).FirstOrDefault();
        if (odd is null && ages.IsAbridged)
        {
            int wide = Enumerable.Range(0, ages.Ages.Length).First(i => ages.Width(i) > 1);
            odd = ages.Rows[Math.Min(wide + 1, ages.Rows.Length - 1)];
        }

        if (odd is not null)
        {
            const string Rule = "a table of causes needs a row of values for every single year of age, with no gap and no groups";
            throw table.Reader.Wrong(odd, ages.Column.Position, $"{Rule}; see age {odd[table.Index].Text}.");
        }
    }

    private Exits ExitsIn(Column cause, Row[] rows, bool areRates)
    {
        double[] values = Array.ConvertAll(rows, row => ValueIn(row, cause));
        if (!areRates)
        {
            return new Exits(cause.Name, values);
        }

        var rates = new AgeColumn(table, cause, new Notes());
        double unit = new RateUnit(rates).Find(atMostOne: true, hasSurvivors: false, notes);
        return new Exits(OwnTable.CauseOf(table, cause), Array.ConvertAll(values, value => value / unit));
    }

    private double ValueIn(Row row, Column cause)
    {
        string what = $"{cause.Name} at age {row[table.Index].Text}";
        double value = table.Reader.Number(row, cause.Position, what);
        return value >= 0 ? value : throw table.Reader.Wrong(row, cause.Position, $"{what} is negative: {row[cause.Position].Text}.");
    }

    private Exits[] WithoutTotals(Exits[] columns)
    {
        string[] totals = [.. columns.Where(column => IsTotal(column, columns)).Select(column => column.Name)];
        foreach (string total in totals)
        {
            notes.Notice("column-is-total", $"The column {Words.Shortened(total)} is the sum of the others, and is taken for their total.");
        }

        return Array.FindAll(columns, column => !totals.Contains(column.Name));
    }

    private DecrementTable FromProbabilities(DecrementKind kind, int firstAge, Exits[] causes)
    {
        bool isAssumed = !table.Source.Selectors.Has("kind");
        if (isAssumed && kind == DecrementKind.Dependent && SaysOnlyIndependent(table.Title))
        {
            Reading[] readings = [new("kind=independent"), new("kind=dependent")];
            throw table.Source.Ask(
                "unclear-kind",
                "its title speaks of independent probabilities, but they would be read as dependent.",
                readings
            );
        }

        string hint = isAssumed ? " (see kind=)" : "";
        NoteCauses(causes, $"{kind.ToString().ToLowerInvariant()} probabilities{hint}", isAssumed ? "causes-dependent" : null);
        return DecrementTable.FromProbabilities(kind, firstAge, ByName(causes));
    }

    private DecrementTable FromCounts(DecrementKind kind, AgeColumn survivors, Exits[] causes)
    {
        string counts = $"counts out of {survivors.Column.Name}";
        if (kind != DecrementKind.Dependent)
        {
            throw Require.Bad(
                "bad-life-table",
                $"it holds {counts}, and those are dependent. They cannot be read as independent probabilities."
            );
        }

        NoteCauses(causes, counts, code: null);
        return DecrementTable.FromCounts(survivors.Ages[0], survivors.Values, ByName(causes));
    }

    private void NoteCauses(Exits[] causes, string readAs, string? code) =>
        notes.Add($"Its causes are {string.Join(", ", causes.Select(cause => cause.Name))}, read as {readAs}.", code);

    /// <summary>The counts or probabilities of one column, by age.</summary>
    private sealed record Exits(string Name, double[] Values);
}
