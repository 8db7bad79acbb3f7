using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Finds the columns of a table that hold its values.</summary>
internal sealed class ValueColumns(IndexedTable table)
{
    /// <summary>From a table of more than twice as many rows, about so many are enough to tell which columns hold numbers.</summary>
    private const int SampleRows = 200;

    /// <summary>A column holds numbers if one in so many of its filled cells does. The others are then reported as mistyped.</summary>
    private const int CellsPerNumber = 4;

    public Column[] Find()
    {
        int[] filtered = RowFilter.Of(table.Source, table.Columns).Positions;
        int step = table.Rows.Count <= 2 * SampleRows ? 1 : table.Rows.Count / SampleRows;
        Row[] sample = [.. table.Rows.Where((_, i) => i % step == 0)];
        bool HoldsValues(Column column) => !table.IsIndex(column) && !filtered.Contains(column.Position) && IsNumeric(column, sample);
        Column[] values = Array.FindAll(table.Columns, HoldsValues);
        foreach (Selector wanted in table.Source.Selectors.GivenFor(IndexedTable.Value))
        {
            values = Narrowed(values, wanted);
        }

        if (table.Roles.IsAsked(IndexedTable.Value))
        {
            return values;
        }

        return Array.FindAll(values, column => !OnlyNumbersRows(table.Roles.Profiles[column.Position]));
    }

    /// <summary>A column without a header that counts the rows beside headed ones is what a data frame's export begins with.</summary>
    private bool OnlyNumbersRows(ColumnProfile column) =>
        (column.IsIdentifier && (column.AreWhole || column.IsEmpty))
        || (column.Header.Length == 0 && column.CountRows && column.Position < table.Index);

    private static bool IsNumeric(Column column, Row[] sample)
    {
        // A spreadsheet's error stands where a number should, and is reported when the column is read.
        Cell[] cells = Array.ConvertAll(sample, row => row[column.Position]);
        int numbers = cells.Count(cell => CellReader.LooksNumeric(cell) || cell.IsError);
        int filled = cells.Count(cell => !NumberText.IsMissing(cell.Text));
        return numbers > 0 && CellsPerNumber * numbers >= filled;
    }

    private Column[] Narrowed(Column[] values, Selector wanted)
    {
        Column[] found = [.. Column.Matching(table.Columns, wanted.Header, table.Sheet.IsTransposed).Intersect(values)];
        if (found.Length == 0)
        {
            throw table.Source.Ask(
                "unclear-column",
                $"it has no column of numbers '{wanted.Value}'.",
                table.Offers(values),
                replaced: wanted
            );
        }

        return found;
    }
}
