namespace Bestand.Files.Tables;

/// <summary>The rows of one key. They are packed as numbers, since a million rows of cells would take ten times the memory.</summary>
/// <param name="file">The whole file.</param>
/// <param name="key">Its value in each of the file's key columns.</param>
/// <param name="before">The part before it, which is likely to be as long.</param>
internal sealed class KeyedPart(KeyedFile file, string[] key, KeyedPart? before)
{
    /// <summary>A longer text may be an id whose digits a number would lose.</summary>
    public const int MostDigits = 24;

    /// <summary>Room for so many rows or cells is all that a part gets ahead.</summary>
    private const int MostAhead = 512;

    public KeyedFile File => file;

    public string[] Key => key;

    /// <summary>Each row's number, negative if it is hidden, and where its cells end.</summary>
    public List<(int Number, int End)> Rows { get; } = new(Math.Min(before?.Rows.Count ?? 0, MostAhead));

    /// <summary>The cells beside the keys.</summary>
    public List<double> Cells { get; } = new(Math.Min(before?.Cells.Count ?? 0, MostAhead));

    public bool HasHiddenRows { get; set; }

    /// <summary>The number in one of a row's cells beside the keys; NaN if it is none.</summary>
    public double NumberAt(int row, int offset) =>
        CellsOf(row) is var (start, end) && start + offset < end ? Cells[start + offset] : double.NaN;

    public (int Start, int End) CellsOf(int row) => (row == 0 ? 0 : Rows[row - 1].End, Rows[row].End);
}
