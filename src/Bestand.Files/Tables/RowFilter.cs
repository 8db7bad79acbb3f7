using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>The selectors <c>header=value</c>, which keep only the rows with that value.</summary>
internal sealed class RowFilter
{
    /// <summary>So many of a column's values, in so many characters, show what it holds without filling the screen.</summary>
    private const int ListedValues = 60;
    private const int ListLength = 400;

    /// <summary>A column with more values holds no categories to choose from.</summary>
    private const int MostOffered = 12;

    /// <summary>Any word that is no longer is near to any other, as sex is to per.</summary>
    private const int ShortWord = 3;

    private static readonly string[] SuggestedKeys = ["sheet", "column", "index", "kind", "per"];

    private readonly Condition[] conditions;
    private readonly Source source;

    private RowFilter(Source source, Condition[] conditions)
    {
        this.source = source;
        this.conditions = conditions;
    }

    public int[] Positions => Array.ConvertAll(conditions, condition => condition.Column.Position);

    public static RowFilter Of(Source source, Column[] columns) =>
        new(source, [.. source.Filters.Select(filter => new Condition(ColumnOf(source, filter, columns), filter.Value, filter))]);

    /// <summary>A filter for each value of a column.</summary>
    public static IEnumerable<Reading> Offers(Column column, IEnumerable<Row> rows, Column[] columns)
    {
        string key = KeyOf(column, columns);
        return rows.Select(row => row[column.Position].Text).Distinct().Select(text => new Reading($"{key}={Words.Printable(text)}"));
    }

    public bool Keeps(Row row)
    {
        foreach ((Column column, string value, _) in conditions)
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
        string[] ValuesOf(Condition own) => [.. rows.Select(row => row[own.Column.Position].Text).Distinct().Take(ListedValues)];
        Condition? unmet = Array.Find(conditions, own => !ValuesOf(own).Contains(own.Value, StringComparer.OrdinalIgnoreCase));
        if (unmet is null)
        {
            // The filters are spelt right, so another value would pick rows that were not meant.
            return new BadInputException($"no row of data has {wanted}.");
        }

        string[] values = ValuesOf(unmet);
        string cause = $"no row has {wanted}. {unmet.Column.Name} has: {Words.Shortened(string.Join(", ", values), ListLength)}";
        IEnumerable<Reading> offers = values
            .Where(text => text.Length > 0)
            .Select(text => new Reading($"{unmet.Given.Key}={Words.Printable(text)}"));
        return values.Length <= MostOffered && offers.Any()
            ? source.Ambiguous(cause + ".", offers, unmet.Given)
            : new BadInputException(cause);
    }

    private static string KeyOf(Column column, Column[] columns)
    {
        bool hasOwnKey = !Source.IsReserved(column.Name) && !column.Name.AsSpan().ContainsAny(",=\n");
        return hasOwnKey && Column.Matching(columns, column.Name).FirstOrDefault() == column ? column.Name : column.Address(false);
    }

    private static Column ColumnOf(Source source, Selector filter, Column[] columns)
    {
        if (Column.Matching(columns, filter.Key) is [Column first, ..])
        {
            return first;
        }

        Column[] headed = Array.FindAll(columns, column => column.HasHeader);
        string cause = $"the selector '{filter.Key}' is neither a key nor a header.";
        string[] names = [.. SuggestedKeys, .. headed.Select(column => Words.Shortened(column.Name))];
        if (headed.Length == 0 || (filter.Key.Length > ShortWord && Spelling.Nearest(filter.Key, names) is not null))
        {
            throw Require.Bad($"{cause} {Spelling.Suggest(filter.Key, names)}");
        }

        throw source.Ambiguous(cause, headed.Select(column => new Reading($"{KeyOf(column, columns)}={filter.Value}")), filter);
    }

    private sealed record Condition(Column Column, string Value, Selector Given);
}
