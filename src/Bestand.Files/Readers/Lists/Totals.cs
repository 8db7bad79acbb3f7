using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Finds the rows of a list that sum up others: by a word, by their numbers, or by both.</summary>
internal sealed class Totals
{
    /// <summary>A published total may miss the sum of its rounded parts by this share.</summary>
    public const double Rounding = 5e-3;

    private readonly ListTable table;
    private readonly ColumnProfile? id;
    private readonly ColumnProfile? count;
    private readonly SummaryRows byWords;
    private readonly SumRows bySums;
    private readonly List<Row> stated = [];
    private readonly List<Finding> doubts = [];

    /// <summary>The columns in which a word for a total marks one, as the counts confirm. It takes a pass, which few lists need.</summary>
    private readonly Lazy<int[]> confirmed;

    public Totals(ListTable table, ColumnProfile? id, ColumnProfile? count)
    {
        this.table = table;
        this.id = id;
        this.count = table.Schema.HasSpells ? null : count;
        byWords = new SummaryRows(table.Columns, [.. table.Rows.Take(ColumnRoles.SampleRows)]);
        bySums = new SumRows(table, id);
        confirmed = new(ConfirmedColumns);
    }

    public bool IsTotal(Row row) =>
        bySums.IsSum(row) || (byWords.IsLabelled(row) && (ColumnsWithTotal(row).Any(IsConfirmed) || byWords.IsSummary(row)));

    /// <summary>The same for a row that the filters pass over. One with an id of its own is spared the search.</summary>
    public bool IsTotalOfAll(Row row)
    {
        bool hasOwnId = id is not null && row[id.Position] is { IsBlank: false } cell && SummaryWords.Of(cell) == SummaryLabel.None;
        return !hasOwnId && (bySums.IsSum(row) || byWords.IsLabelled(row));
    }

    public void NoteUsed(Row row) => bySums.NoteUsed(row);

    /// <summary>Notes a row that was left out, if it gives a total in place of an age.</summary>
    public void NoteStated(Row row)
    {
        bool hasWord = row.IsRemark && Array.Exists(row.Cells, cell => SummaryWords.Of(cell) == SummaryLabel.Total);
        if (hasWord && count is not null && CellReader.LooksNumeric(row[count.Position]))
        {
            stated.Add(row);
        }
    }

    /// <summary>After the last row, warns of rows that may be totals, and of totals that the rows do not add up to.</summary>
    public void Tell(double members)
    {
        Account account = table.Account;
        byWords.Tell(account);
        bySums.Tell(account);
        doubts.ForEach(account.Tell);
        bool isWhole = !table.Source.Selectors.Filters.Any() && account[RowFate.Left] + account[RowFate.ToCome] == 0;
        if (
            isWhole
            && stated.Count > 0
            && !IsMultiple(stated.Sum(CountIn), members)
            && !stated.Any(row => IsMultiple(CountIn(row), members))
        )
        {
            string total = stated[^1][count!.Position].Text;
            account.Warn("total-differs", $"Row {stated[^1].Number} gives a total of {total}, but the rows add up to {members}.");
        }
    }

    /// <summary>Subtotals and their grand total hold everybody twice.</summary>
    private static bool IsMultiple(double total, double parts)
    {
        double times = Math.Round(total / parts);
        return times >= 1 && Math.Abs(total - times * parts) <= Rounding * total;
    }

    private bool IsConfirmed(int column) => count is not null && confirmed.Value.Contains(column);

    private double CountIn(Row row) => CellReader.LooksNumeric(row[count!.Position]) ? table.Reader.Shareable(row, count.Position) ?? 0 : 0;

    private int[] ColumnsWithTotal(Row row) =>
        [.. byWords.LabelledColumns(row).Where(column => SummaryWords.Of(row[column]) is SummaryLabel.Total or SummaryLabel.Phrase)];

    private int[] ConfirmedColumns()
    {
        double parts = table.Rows.Where(row => ColumnsWithTotal(row) is []).Sum(CountIn);
        return
        [
            .. from row in table.Rows
            let columns = ColumnsWithTotal(row)
            where columns.Length == 1
            group row by columns[0] into rows
            where AreTotals([.. rows], rows.Key, parts)
            select rows.Key,
        ];
    }

    private bool AreTotals(Row[] rows, int column, double parts)
    {
        if (table.Roles.Profiles.ElementAtOrDefault(column) is not { IsIdentifier: false } own || IsMultiple(rows.Sum(CountIn), parts))
        {
            return true;
        }

        string word = Words.Shortened(rows[0][column].Text);
        if (id is null && rows.Any(row => SummaryWords.Of(row[column]) == SummaryLabel.Total))
        {
            string cause = $"the rows whose {own.Column.Name} is '{word}' are not the sum of the others.";
            throw table.Source.Ask("unclear-total", cause, table.Filters(own));
        }

        doubts.AddRange(
            id is null ? [new("possible-total", Severity.Warning, $"The rows of '{word}' are no sum of the others, and are counted.")] : []
        );
        return false;
    }
}
