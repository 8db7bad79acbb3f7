namespace Bestand.Files.Grids;

/// <summary>
/// Fills the value of merged cells down their first column, so that a label beside several rows applies to each. Only a row with a
/// figure of its own takes copies: a header's lower rows, a record's second line and blank rows do not become records.
/// </summary>
internal sealed class MergedCells
{
    /// <summary>The ranges that reach the present row, by their column.</summary>
    private readonly Dictionary<int, (Cell Copy, int Bottom)> open = [];

    private long addedCells;

    /// <summary>The rows with their copies. The ranges are asked for only when the rows are.</summary>
    public static IEnumerable<Row> Filled(IEnumerable<Row> rows, Func<IEnumerable<MergedRange>> ranges)
    {
        MergedRange[] ordered = [.. ranges().OrderBy(range => range.Top)];
        var waiting = new Queue<MergedRange>(ordered.Where(range => range.Bottom > range.Top));
        var merged = new MergedCells();
        Row? above = null;
        foreach (Row stored in CoveredCells.Blanked(rows, ordered))
        {
            if (merged.WithCopies(stored) is not { } row)
            {
                continue;
            }

            while (waiting.Count > 0 && waiting.Peek().Top <= row.Number)
            {
                merged.Open(waiting.Dequeue(), row, above);
            }

            above = row;
            yield return row;
        }
    }

    /// <summary>A number, a date or a band of ages, also as text, or an error in the place of one.</summary>
    private static bool IsFigure(Cell cell) =>
        cell.Number is not null || cell.IsError || cell.Text.AsSpan().TrimStart("-−+<>≤≥.,$€£ ") is [>= '0' and <= '9', ..];

    /// <summary>Words alone, with no table right above, begin a header. Its lower rows may well hold figures, such as years.</summary>
    private static bool BeginsHeader(Row row, Row? above)
    {
        if (Array.Exists(row.Cells, IsFigure) || row.Filled == 1)
        {
            return false;
        }

        return above is null || above.Number + 1 < row.Number || above.Filled == 1;
    }

    private void Open(MergedRange range, Row row, Row? above)
    {
        Cell value = row[range.Column];
        if (range.Top == row.Number && !value.IsBlank && !BeginsHeader(row, above))
        {
            open[range.Column] = (value with { IsCopy = true }, range.Bottom);
        }
    }

    /// <summary>Null if the row shows nothing of its own.</summary>
    private Row? WithCopies(Row row)
    {
        CloseAbove(row.Number);
        if (open.Count == 0)
        {
            return row;
        }

        var cells = new Cell[Math.Max(row.Cells.Length, open.Keys.Max() + 1)];
        addedCells += cells.Length - row.Cells.Length;
        Limits.Check(addedCells, Limits.BlankCells, "cells in a sheet");
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = row[column];
        }

        if (Array.Exists(cells, IsFigure))
        {
            foreach ((int column, (Cell copy, _)) in open)
            {
                cells[column] = copy;
            }
        }

        return row.With(cells);
    }

    private void CloseAbove(int number)
    {
        foreach ((int column, (_, int bottom)) in open)
        {
            if (bottom < number)
            {
                open.Remove(column);
            }
        }
    }
}
