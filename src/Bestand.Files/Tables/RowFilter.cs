using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>The selectors <c>header=value</c>, which keep only the rows with that value.</summary>
internal sealed class RowFilter
{
    /// <summary>So many of a column's values, in so many characters, show what it holds without filling the screen.</summary>
    private const int ListedValues = 60;
    private const int ListLength = 400;

    private static readonly string[] SuggestedKeys = ["sheet", "column", "index", "kind", "per"];

    private readonly Condition[] conditions;

    private RowFilter(Condition[] conditions) => this.conditions = conditions;

    public int[] Positions => Array.ConvertAll(conditions, condition => condition.Column.Position);

    public static RowFilter Of(Source source, Column[] columns) =>
        new([.. source.Filters.Select(filter => new Condition(ColumnOf(filter.Key, columns), filter.Value))]);

    /// <summary>A filter for each value of a column.</summary>
    public static IEnumerable<Reading> Offers(Column column, IEnumerable<Row> rows, Column[] columns)
    {
        bool hasOwnKey = !Source.IsReserved(column.Name) && !column.Name.AsSpan().ContainsAny(",=\n");
        string key = hasOwnKey && Column.Matching(columns, column.Name).FirstOrDefault() == column ? column.Name : column.Address(false);
        return rows.Select(row => row[column.Position].Text).Distinct().Select(text => new Reading($"{key}={Words.Printable(text)}"));
    }

    public bool Keeps(Row row)
    {
        foreach ((Column column, string value) in conditions)
        {
            if (!row[column.Position].Text.Equals(value, StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }

    public BadInputException NothingLeft(IEnumerable<Row> rows)
    {
        if (conditions.Length == 0)
        {
            return Require.Bad($"it has no rows of data.");
        }

        string wanted = string.Join(" and ", conditions.Select(condition => $"{condition.Column.Name}={condition.Value}"));
        Column last = conditions[^1].Column;
        string values = string.Join(", ", rows.Select(row => row[last.Position].Text).Distinct().Take(ListedValues));
        return Require.Bad($"no row has {wanted}. {last.Name} has: {Words.Shortened(values, ListLength)}");
    }

    private static Column ColumnOf(string key, Column[] columns)
    {
        if (Column.Matching(columns, key) is [Column first, ..])
        {
            return first;
        }

        IEnumerable<string> headers = columns.Where(column => column.HasHeader).Select(column => Words.Shortened(column.Name));
        throw Require.Bad($"the selector '{key}' is neither a key nor a header. {Spelling.Suggest(key, [.. SuggestedKeys, .. headers])}");
    }

    private sealed record Condition(Column Column, string Value);
}
