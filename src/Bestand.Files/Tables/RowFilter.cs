using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>The selectors <c>header=value</c>, which keep only the rows with that value.</summary>
internal sealed class RowFilter(RowFilter.Condition[] filters)
{
    public int[] Positions => Array.ConvertAll(filters, filter => filter.Column.Position);

    public static RowFilter Of(Source source, Column[] columns) =>
        new([
            .. source.Filters.Select(filter => new Condition(
                Column.Matching(columns, filter.Key).FirstOrDefault()
                    ?? throw Require.Bad(
                        $"the selector '{filter.Key}' is neither a key nor a header. {Spelling.Suggest(filter.Key, ["sheet", "column", "index", "kind", "per", .. columns.Where(column => column.Labels.Length > 0).Select(column => Words.Shortened(column.Name))])}"
                    ),
                filter.Value
            )),
        ]);

    public bool Keeps(Row row)
    {
        foreach ((Column column, string value) in filters)
        {
            if (!row[column.Position].Text.Equals(value, StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }

    public BadInputException NothingLeft(IEnumerable<Row> rows) =>
        filters.Length == 0
            ? Require.Bad($"it has no rows of data.")
            : Require.Bad(
                $"no row has {string.Join(" and ", filters.Select(filter => $"{filter.Column.Name}={filter.Value}"))}. {filters[^1].Column.Name} has: {Words.Shortened(string.Join(", ", rows.Select(row => row[filters[^1].Column.Position].Text).Distinct().Take(60)), 400)}"
            );

    internal sealed record Condition(Column Column, string Value);
}
