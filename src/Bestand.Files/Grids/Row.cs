namespace Bestand.Files.Grids;

/// <summary>A row that is not blank, with its number in the file.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    /// <summary>Where its first cell stands in the file, if it is a part of a longer row.</summary>
    public int FirstColumn { get; init; }

    /// <summary>Whether it stands among a list's records, and is a title, a footnote or the like.</summary>
    public bool IsRemark { get; init; }

    /// <summary>Whether its workbook does not show it.</summary>
    public bool IsHidden { get; init; }

    /// <summary>Where it stands in the file, if its sheet was joined from several.</summary>
    public RowOrigin? Origin { get; init; }

    public Cell this[int column] => (uint)column < Cells.Length ? Cells[column] : Cell.Blank;

    public int Filled => Cells.Count(cell => !cell.IsBlank);

    public string Text => string.Join(" ", Cells.Where(cell => !cell.IsBlank).Select(cell => cell.Text));

    /// <summary>The row without its blank end; null if it is all blank.</summary>
    public static Row? Of(int number, Cell[] cells)
    {
        int count = cells.Length;
        while (count > 0 && cells[count - 1].IsBlank)
        {
            count--;
        }

        if (count == 0)
        {
            return null;
        }

        return new Row(number, count == cells.Length ? cells : cells[..count]);
    }

    /// <summary>The same row with other cells; null if they are all blank.</summary>
    public Row? With(Cell[] cells) => Of(Number, cells) is { } filled ? this with { Cells = filled.Cells } : null;
}

/// <summary>The sheet that a row is from.</summary>
/// <param name="Sheet">Its name.</param>
/// <param name="RowsBefore">By how much the row's number was raised.</param>
/// <param name="Columns">For each column, its position there; −1 if the sheet lacks it.</param>
internal sealed record RowOrigin(string Sheet, int RowsBefore, int[] Columns);
