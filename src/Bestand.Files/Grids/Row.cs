namespace Bestand.Files.Grids;

/// <summary>A row that is not blank, with its number in the file.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    /// <summary>Where its first cell stands in the file, if it is a part of a longer row.</summary>
    public int FirstColumn { get; init; }

    /// <summary>Whether it stands among a list's records, and is a title, a footnote or the like.</summary>
    public bool IsRemark { get; init; }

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
}
