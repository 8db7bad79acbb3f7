using System.Globalization;

namespace Bestand.Files.Grids;

/// <summary>A cell as the file holds it: text, or a number or date that a spreadsheet has typed.</summary>
internal readonly record struct Cell(string Text, double? Number = null, bool IsDate = false)
{
    public static readonly Cell Blank = new("");

    public bool IsBlank => Text.Length == 0;

    public static Cell Of(double number) => new(number.ToString(CultureInfo.InvariantCulture), number);

    public static Cell Of(DateTime date) => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), null, true);

    /// <summary>Text without the spaces around it, or the apostrophe that keeps it from being a formula.</summary>
    public static Cell Of(ReadOnlySpan<char> text)
    {
        text = text is [> ' ' and < '~', .., > ' ' and < '~'] ? text : text.Trim().Trim("\uFEFF\u200B\u001A").Trim();
        return text.IsEmpty ? Blank : new(new string(text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text));
    }
}

/// <summary>A row that is not blank, with its number in the file.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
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

        return count == 0 ? null : new Row(number, count == cells.Length ? cells : cells[..count]);
    }
}

/// <summary>One grid of a file. Its rows may be read again and again, and need not fit in memory.</summary>
internal sealed record Sheet(string Name, IEnumerable<Row> Rows)
{
    /// <summary>What the file says the sheet holds.</summary>
    public string Description { get; init; } = "";

    /// <summary>The kind of table that an actuarial exchange file declares.</summary>
    public string ContentType { get; init; } = "";

    /// <summary>The axes that an actuarial exchange file declares: down, and across if there are two.</summary>
    public string[] Axes { get; init; } = [];

    /// <summary>Whether commas part the cells. Then a point is decimal, and a bare decimal comma would split a number.</summary>
    public bool IsCommaSeparated { get; init; }

    /// <summary>Whether the text is not Unicode, and was taken to be Windows-1252.</summary>
    public bool IsLegacyText { get; init; }

    /// <summary>Whether rows and columns have been swapped since reading.</summary>
    public bool IsTransposed { get; init; }

    public static string Letter(int column) => (column >= 26 ? Letter(column / 26 - 1) : "") + (char)('A' + column % 26);

    /// <summary>The column that one to three letters name; −1 if they are none.</summary>
    public static int Column(ReadOnlySpan<char> letters)
    {
        int column = 0;
        foreach (char letter in letters)
        {
            column =
                char.IsAsciiLetter(letter) && letters.Length <= 3 && column >= 0
                    ? 26 * column + char.ToUpperInvariant(letter) - 'A' + 1
                    : -1;
        }

        return Math.Max(0, column) - 1;
    }

    /// <summary>Where a cell is, as the user sees it.</summary>
    public string Place(Row row, int column) =>
        IsTransposed
            ? FormattableString.Invariant($"row {column + 1}, column {Letter(row.Number - 1)}")
            : FormattableString.Invariant($"row {row.Number}, column {Letter(column)}");
}
