using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>
/// The rule that tells totals, subtotals and averages from records, where such a row has an age or a time like any other. The word
/// alone does not decide: "Average" is also a rating, and "Total" a degree of disability.
/// </summary>
internal sealed class SummaryRows
{
    private const int MostDoubts = 8;

    private readonly int? id;
    private readonly int? name;
    private readonly List<Finding> doubts = [];

    /// <summary>The columns in which every row has such a word, so that it sets no row apart.</summary>
    private readonly bool[] isAlwaysLabelled;

    private readonly bool[] holdsNumbers;
    private readonly int fewestCells;

    /// <summary>Learns from some rows what a record looks like.</summary>
    public SummaryRows(Column[] columns, IReadOnlyList<Row> sample)
    {
        id = Array.Find(columns, column => HeaderWords.IsId(column.Name) || HeaderWords.IsNumbering(column.Name))?.Position;
        name = Array.Find(columns, column => HeaderWords.IsName(column.Name))?.Position;
        isAlwaysLabelled = Array.ConvertAll(columns, column => sample.All(row => SummaryWords.Of(row[column.Position]) > 0));
        holdsNumbers = Array.ConvertAll(columns, column => new ColumnProfile(column, sample) is { HasNumbers: true } or { HasDates: true });
        fewestCells = sample.Where(row => !LabelledColumns(row).Any()).Select(row => row.Filled).DefaultIfEmpty(columns.Length).Min();
    }

    /// <summary>The columns in which a row has a word for a summary.</summary>
    public IEnumerable<int> LabelledColumns(Row row) => Enumerable.Range(0, row.Cells.Length).Where(column => LabelIn(row, column) > 0);

    /// <summary>Whether a row sums up others. One that only may do so is a record, and is told.</summary>
    public bool IsSummary(Row row)
    {
        for (int column = 0; column < row.Cells.Length; column++)
        {
            SummaryLabel label = LabelIn(row, column);
            if (label != SummaryLabel.None && Decides(row, column, label))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a row has such a word anywhere.</summary>
    public bool IsLabelled(Row row)
    {
        for (int column = 0; column < row.Cells.Length; column++)
        {
            if (LabelIn(row, column) != SummaryLabel.None)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Warns of the rows that may have been summaries.</summary>
    public void Tell(Account account) => doubts.ForEach(account.Tell);

    private SummaryLabel LabelIn(Row row, int column)
    {
        bool isWord = row.Cells[column].Text is [> '9', ..];
        return isWord && !(column < isAlwaysLabelled.Length && isAlwaysLabelled[column])
            ? SummaryWords.Of(row.Cells[column])
            : SummaryLabel.None;
    }

    private bool Decides(Row row, int column, SummaryLabel label)
    {
        bool comesFirst = row.Cells.Take(column).All(cell => cell.IsBlank);
        bool standsAsLabel = comesFirst || column == name;
        if (column == id || holdsNumbers.ElementAtOrDefault(column) || (standsAsLabel && label == SummaryLabel.Total))
        {
            return true;
        }

        if (id is { } own)
        {
            return row[own].IsBlank;
        }

        if (!standsAsLabel)
        {
            return false;
        }

        if (row.Filled < fewestCells || (column == name && label == SummaryLabel.Average))
        {
            return true;
        }

        if (doubts.Count < MostDoubts)
        {
            string text = $"Row {row.Number} says '{Words.Shortened(row[column].Text)}', but is filled like the others, and is counted.";
            doubts.Add(new Finding("possible-total", Severity.Warning, text));
        }

        return false;
    }
}
