namespace Bestand.Files.Grids;

/// <summary>One grid of a file. Its rows may be read again and again, and need not fit in memory.</summary>
internal sealed record Sheet(string Name, IEnumerable<Row> Rows)
{
    private const int Alphabet = 26;

    /// <summary>A spreadsheet's last column is XFD.</summary>
    private const int MostLetters = 3;

    /// <summary>What the file says the sheet holds.</summary>
    public string Description { get; init; } = "";

    /// <summary>The kind of table that an actuarial exchange file declares.</summary>
    public string ContentType { get; init; } = "";

    /// <summary>The axes that an actuarial exchange file declares: down, and across if there are two.</summary>
    public string[] Axes { get; init; } = [];

    /// <summary>What else an actuarial exchange file declares of the table; null in any other file.</summary>
    public XtbmlFacts? Facts { get; init; }

    /// <summary>Whether the workbook hides it. It is then read only if it is asked for.</summary>
    public bool IsHidden { get; init; }

    /// <summary>Whether commas part the cells. Then a point is decimal, and a bare decimal comma would split a number.</summary>
    public bool IsCommaSeparated { get; init; }

    /// <summary>Whether the text is not Unicode, and was taken to be Windows-1252.</summary>
    public bool IsLegacyText { get; init; }

    /// <summary>In such text, a word that no Western language would have; null if there is none.</summary>
    public string? OddWord { get; init; }

    /// <summary>Whether rows and columns have been swapped since reading.</summary>
    public bool IsTransposed { get; init; }

    /// <summary>Whether it was made of a sheet of those in service and one of those removed.</summary>
    public bool IsJoined { get; init; }

    /// <summary>The sheet as its file has it, if columns have been computed for this one.</summary>
    public Sheet? AsGiven { get; init; }

    public static string Letter(int column)
    {
        string leading = column >= Alphabet ? Letter(column / Alphabet - 1) : "";
        return leading + (char)('A' + column % Alphabet);
    }

    /// <summary>The column that one to three letters name; −1 if they are none.</summary>
    public static int Column(ReadOnlySpan<char> letters)
    {
        if (letters.Length > MostLetters)
        {
            return -1;
        }

        int number = 0;
        foreach (char letter in letters)
        {
            if (!char.IsAsciiLetter(letter))
            {
                return -1;
            }

            number = Alphabet * number + char.ToUpperInvariant(letter) - 'A' + 1;
        }

        return number - 1;
    }

    /// <summary>Where a cell is, as the user sees it.</summary>
    public CellPlace Place(Row row, int column)
    {
        if (row.Origin is { } origin)
        {
            return new(origin.Sheet, row.Number - origin.RowsBefore, Letter(Math.Max(0, origin.Columns.ElementAtOrDefault(column))));
        }

        return IsTransposed ? new(Name, column + 1, Letter(row.Number - 1)) : new(Name, row.Number, Letter(row.FirstColumn + column));
    }
}
