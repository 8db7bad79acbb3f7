using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Reads a table with one column a cause: counts if it has a column of survivors, and else probabilities.</summary>
internal static class CauseTables
{
    /// <summary>The columns that could be causes.</summary>
    public static Column[] Candidates(IndexedTable table) =>
        Array.FindAll(table.Values, column =>
            !Words.IsTotal(column.Name)
            && table.MeaningOf(column) is var quantity
            && (quantity == Quantity.Unknown || (quantity is Quantity.D or Quantity.Q && CauseWords.IsCause(column.Name)))
        );

    public static Column? Survivors(IndexedTable table) => Array.Find(table.Values, column => table.MeaningOf(column) == Quantity.L);

    public static DecrementTable Read(IndexedTable table, DecrementKind kind, Notes notes)
    {
        Column[] causes = Candidates(table) is [_, ..] named
            ? named
            : Array.FindAll(table.Values, column => table.MeaningOf(column) == Quantity.Q);
        Column? survivors = Survivors(table);
        if (causes.Length == 0)
        {
            throw Require.Bad($"it has no column for a cause. It needs an age column, and one column a cause.");
        }

        // A column whose cells are nearly all mistyped must not be passed over as a flag.
        if (
            table.Source["column"] is null
            && table
                .Columns.Except(table.Values)
                .FirstOrDefault(column =>
                    column.Position != table.Index
                    && CauseWords.IsCause(column.Name)
                    && table.Rows.Exists(row => !row[column.Position].IsBlank)
                )
                is { } unread
            && !table.Source.Filters.Any()
        )
        {
            table.Rows.ForEach(row => table.Reader.Optional(row, unread.Position));
        }

        Row[] rows = table.Sorted();
        bool closing = survivors is not null && rows.Length > 1 && causes.All(cause => NumberText.IsMissing(rows[^1][cause.Position].Text));
        AgeColumn ages = new(table, survivors ?? causes[0], new());
        if (ages.IsAbridged || ages.Rows.Length < rows.Length)
        {
            Row odd = rows.Except(ages.Rows).FirstOrDefault()
                ?? ages.Rows[Enumerable.Range(0, ages.Ages.Length).First(i => ages.Width(i) > 1) + 1];
            throw table.Reader.Wrong(
                odd,
                ages.Column.Position,
                $"a table of causes needs a row of values for every single year of age, with no gap and no groups; see age {odd[table.Index].Text}."
            );
        }

        KeyValuePair<string, double[]>[] columns = Array.ConvertAll(causes, cause =>
            KeyValuePair.Create(cause.Name, Values(table, cause, closing ? rows[..^1] : rows, survivors is null, notes))
        );
        string[] totals = [.. columns.Where(column => IsTotal(column, columns)).Select(column => column.Key)];
        columns = Array.FindAll(columns, column => !totals.Contains(column.Key));
        foreach (string total in totals)
        {
            notes.Add($"The column {Words.Shortened(total)} is the sum of the others, and is taken for their total.", surprising: true);
        }

        bool assumed = survivors is null && table.Source["kind"] is null;
        if (assumed && kind == DecrementKind.Dependent && SaysIndependent(table.Title) && !Words.Has(table.Title, "dependent"))
        {
            throw table.Source.Ambiguous(
                "its title speaks of independent probabilities, but they would be read as dependent.",
                [new("kind=independent"), new("kind=dependent")]
            );
        }

        string read = survivors is not null
            ? $"counts out of {survivors.Name}"
            : $"{kind.ToString().ToLowerInvariant()} probabilities{(assumed ? " (see kind=)" : "")}";
        notes.Add($"Its causes are {string.Join(", ", columns.Select(column => column.Key))}, read as {read}.", surprising: assumed);
        return survivors is null ? DecrementTable.FromProbabilities(kind, ages.Ages[0], columns)
            : kind == DecrementKind.Dependent ? DecrementTable.FromCounts(ages.Ages[0], ages.Values, columns)
            : throw Require.Bad(
                $"it holds counts out of {survivors.Name}, and those are dependent. They cannot be read as independent probabilities."
            );
    }

    /// <summary>The table with its last row repeated, if that is an open group such as 3+ that not everybody leaves.</summary>
    public static DecrementTable WithOpenGroup(DecrementTable causes, IndexedTable table, Notes notes)
    {
        AgeLabel label = table.Label(table.Sorted()[^1]);
        double[] last = causes.Rates[^1];
        bool dependent = causes.Kind == DecrementKind.Dependent;
        double leaving = dependent ? TableYear.Total(last) : 1 - last.Aggregate(1.0, (staying, rate) => staying * (1 - rate));
        if (!label.IsOpen || label.From != causes.LastAge || leaving >= 1)
        {
            return causes;
        }

        notes.Add($"The rates of the open group from {causes.LastAge} hold for all later years.");

        // So few reach the year that closes the group that its causes do not matter.
        double[] closing = dependent ? TableYear.Closing(causes.Rates) : Array.ConvertAll(last, _ => 1.0);
        double[][] years = [.. causes.Rates, .. Enumerable.Repeat(last, Abridged.OpenYears(leaving)), closing];
        return new DecrementTable(causes.Kind, causes.FirstAge, causes.Causes, years);
    }

    private static bool SaysIndependent(string title) =>
        ((string[])["independent", "unabhangig", "unabhaengig", "independant"]).Any(word =>
            Words.Plain(title).Contains(word, StringComparison.Ordinal)
        );

    /// <summary>Resignations are no total of deaths and others, even if they happen to be as many.</summary>
    private static bool IsTotal(KeyValuePair<string, double[]> column, KeyValuePair<string, double[]>[] columns)
    {
        bool IsOtherKind(string name) => CauseWords.IsCause(name) && CauseWords.RoleOf(name) != CauseWords.RoleOf(column.Key);
        bool standsApart = CauseWords.IsCause(column.Key) && Array.Exists(columns, other => IsOtherKind(other.Key));
        return !standsApart && IsSumOfOthers(column.Value, columns);
    }

    /// <summary>Whether a column is the total of at least two others that have exits, at every one of several ages, whatever its name.</summary>
    private static bool IsSumOfOthers(double[] values, KeyValuePair<string, double[]>[] columns) =>
        columns.Count(column => column.Value.Any(value => value > 0)) > 2
        && values.Distinct().Count() > 1
        && values.Select((value, i) => Math.Abs(columns.Sum(column => column.Value[i]) - 2 * value) <= 2e-3 * value).All(equal => equal);

    private static double[] Values(IndexedTable table, Column cause, Row[] rows, bool areRates, Notes notes)
    {
        double[] values = Array.ConvertAll(rows, row =>
            table.Reader.Number(row, cause.Position, $"{cause.Name} at age {row[table.Index].Text}") is >= 0 and var value
                ? value
                : throw table.Reader.Wrong(
                    row,
                    cause.Position,
                    $"{cause.Name} at age {row[table.Index].Text} is negative: {row[cause.Position].Text}."
                )
        );
        double unit = areRates ? new AgeColumn(table, cause, new()).Unit(atMostOne: true, hasSurvivors: false, notes) : 1;
        return Array.ConvertAll(values, value => value / unit);
    }
}
