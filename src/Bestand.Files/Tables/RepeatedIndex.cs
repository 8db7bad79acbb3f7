using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Explains an age or a time that occurs twice: as a mistake, or as several tables in one.</summary>
internal sealed class RepeatedIndex(IndexedTable table)
{
    public BadInputException Error(Row first, Row second)
    {
        if (Splitter(first, second) is not { } splitter)
        {
            CellPlace earlier = table.Sheet.Place(first, table.Index);
            return table.Reader.Wrong(second, table.Index, $"{second[table.Index].Text} occurs twice; it is also in {earlier}.");
        }

        return table.Source.Ask(
            "several-tables",
            $"it holds a table for each {splitter.Name}.",
            RowFilter.Offers(splitter, table.Rows, table.Columns)
        );
    }

    /// <summary>
    /// A column that tells two rows of one index apart and has few values, as a year or a sex has. Words go before numbers.
    /// </summary>
    private Column? Splitter(Row first, Row second)
    {
        // Each value must have at least two rows, and on average half as many as there are indices.
        int indices = TextsIn(table.Columns[table.Index]).Length;
        int mostValues = Math.Min(table.Rows.Count / 2, 2 * table.Rows.Count / indices);
        return table.Columns
            .Where(column => column.HasHeader && column.Position != table.Index)
            .Where(column => first[column.Position].Text != second[column.Position].Text)
            .Where(column => TextsIn(column).Length <= mostValues)
            .OrderBy(column => TextsIn(column).All(text => NumberText.Of(text).IsNumber))
            .FirstOrDefault();
    }

    private string[] TextsIn(Column column) => [.. table.Rows.Select(row => row[column.Position].Text).Distinct()];
}
