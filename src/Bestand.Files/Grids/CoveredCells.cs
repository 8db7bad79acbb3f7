namespace Bestand.Files.Grids;

/// <summary>Merged cells show their first alone. The others may still store what they held before, which is no part of the table.</summary>
internal static class CoveredCells
{
    /// <summary>The rows that show anything, with their covered cells blank. The ranges are in the order of their first rows.</summary>
    public static IEnumerable<Row> Blanked(IEnumerable<Row> rows, IEnumerable<MergedRange> ranges)
    {
        var waiting = new Queue<MergedRange>(ranges);
        var open = new List<MergedRange>();
        foreach (Row row in rows)
        {
            while (waiting.Count > 0 && waiting.Peek().Top <= row.Number)
            {
                open.Add(waiting.Dequeue());
            }

            open.RemoveAll(range => range.Bottom < row.Number);
            if ((open.Count == 0 ? row : Shown(row, open)) is { } shown)
            {
                yield return shown;
            }
        }
    }

    private static Row? Shown(Row row, List<MergedRange> open)
    {
        Cell[] cells = [.. row.Cells];
        int covered = 0;
        foreach (MergedRange range in open)
        {
            int first = range.Top == row.Number ? range.Column + 1 : range.Column;
            int count = Math.Min(range.LastColumn, cells.Length - 1) - first + 1;
            if (count > 0)
            {
                Array.Fill(cells, Cell.Blank, first, count);
            }

            // Only ranges that overlap can cover more than a row has, and they would take time without end.
            covered += Math.Max(count, 1);
            Limits.Check(covered, Limits.Columns, "merged cells in a row");
        }

        return row.With(cells);
    }
}
