using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The totals of a table of counts, such as a Total beside the sexes. Here the numbers can confirm what the words say.</summary>
internal sealed class CountedTotals(IndexedTable table, int counts)
{
    /// <summary>A published total may miss the sum of its rounded parts by this share.</summary>
    public const double Rounding = 5e-3;

    /// <summary>The rows that are no totals of others.</summary>
    public List<Row> Without(List<Row> rows, SummaryRows rule)
    {
        bool IsTotalIn(Row row, int column) => SummaryWords.Of(row[column]) is SummaryLabel.Total or SummaryLabel.Phrase;
        var labelled = rows.ConvertAll(row =>
            (Row: row, Columns: rule.LabelledColumns(row).Where(column => IsTotalIn(row, column)).ToArray())
        );
        if (labelled.TrueForAll(row => row.Columns.Length == 0))
        {
            return rows;
        }

        double parts = SumOf(labelled.Where(row => row.Columns.Length == 0).Select(row => row.Row));
        int[] confirmed =
        [
            .. from row in labelled
            where row.Columns.Length == 1
            group row.Row by row.Columns[0] into totals
            where AreTotals([.. totals], totals.Key, parts, rows)
            select totals.Key,
        ];
        labelled.FindAll(row => row.Columns.Intersect(confirmed).Any()).ForEach(row => table.Source.Account.LeaveOut(row.Row));
        return [.. labelled.Where(row => !row.Columns.Intersect(confirmed).Any()).Select(row => row.Row)];
    }

    /// <summary>Tells if the totals that stand in place of an age are not what the rows add up to.</summary>
    public void Compare(double members)
    {
        Row[] totals = [.. table.LeftOut.Where(row => HasWordForTotal(row) && CellReader.LooksNumeric(row[counts]))];
        if (totals.Length == 0 || table.Source.Selectors.Filters.Any())
        {
            return;
        }

        if (!IsMultiple(SumOf(totals), members) && !totals.Any(total => IsMultiple(SumOf([total]), members)))
        {
            string stated = totals[^1][counts].Text;
            table.Source.Account.Warn("total-differs", $"Row {totals[^1].Number} gives a total of {stated}, but the rows add up to {Words.Of(members)}.");
        }
    }

    private static bool HasWordForTotal(Row row) => row.Cells.Any(cell => SummaryWords.Of(cell) == SummaryLabel.Total);

    /// <summary>Subtotals and their grand total hold everybody twice.</summary>
    private static bool IsMultiple(double total, double parts)
    {
        double times = Math.Round(total / parts);
        return times >= 1 && Math.Abs(total - times * parts) <= Rounding * total;
    }

    private bool AreTotals(Row[] totals, int column, double parts, List<Row> rows)
    {
        bool standAmongIds = table.Roles.Profiles[column].IsIdentifier;
        if (standAmongIds || IsMultiple(SumOf(totals), parts))
        {
            return true;
        }

        Column own = table.Columns[column];
        if (totals.Any(row => SummaryWords.Of(row[column]) == SummaryLabel.Total))
        {
            string cause = $"the rows whose {own.Name} is '{totals[0][column].Text}' are not the sum of the others.";
            throw table.Source.Ask("unclear-total", cause, RowFilter.Offers(own, rows, table.Columns));
        }

        table.Source.Account.Warn("possible-total", $"The rows of '{Words.Shortened(totals[0][column].Text)}' are no sum of the others, and are counted.");
        return false;
    }

    private double SumOf(IEnumerable<Row> rows) => rows.Sum(row => table.Reader.Optional(row, counts) ?? 0);
}
