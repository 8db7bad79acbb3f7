using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Tells what a row of a sheet is: a title, data, a total or a footnote.</summary>
internal sealed class RowKinds
{
    /// <summary>A first cell that is longer is a title, even with other cells beside it.</summary>
    private const int LongestCorner = 25;

    /// <summary>A mistyped age such as "6o" has at most so many letters, and a footnote has more.</summary>
    private const int LettersInAge = 3;

    /// <summary>In a list of ages alone, shorter text is a mistyped age, and text of this length is a footnote.</summary>
    private const int ShortestFootnote = 12;

    private readonly List<Row> rows;
    private readonly RowAxis axis;
    private readonly int index;

    /// <summary>The first row below the header of the index; 0 if it has none.</summary>
    private readonly int below;

    /// <summary>Whether no age or time has anything beside it, as in a list of members' ages.</summary>
    private readonly bool hasOnlyIndex;

    public RowKinds(List<Row> rows, IndexPlace place, RowAxis axis)
    {
        this.rows = rows;
        this.axis = axis;
        index = place.Column;
        below = place.Below;
        hasOnlyIndex = !rows.Skip(below).Any(row => row.Filled > 1 && HasIndex(row));
    }

    public bool IsIndexHeaded => below > 0;

    private static bool IsFraction(Cell cell) =>
        CellReader.LooksNumeric(cell) && !double.IsInteger(cell.Number ?? NumberText.Of(cell.Text).Value);

    public static bool IsComment(Row row) => row.Cells[0].Text is ['#', not (>= '0' and <= '9'), ..] && !row.Cells[0].IsError;

    private static bool HasColon(Row row) => row.Cells[0].Text.Contains(':');

    private static bool HasBlankRowBetween(Row upper, Row lower) => lower.Number > upper.Number + 1;

    public bool HasIndex(Row row) => axis.IsKey(row[index]);

    /// <summary>Where the index has no header, a number alone in its row may be a title, such as a year.</summary>
    public bool IsData(Row row) => HasIndex(row) && (hasOnlyIndex || IsIndexHeaded || row.Filled > 1);

    /// <summary>Whether there are numbers beside the index, and they do not follow a caption such as "Interest:".</summary>
    private bool HasValues(Row row) =>
        row.Cells.Where((_, column) => column != index).Any(CellReader.LooksNumeric) && !row.Cells[0].Text.EndsWith(':');

    public bool IsMistypedData(Row row) =>
        HasValues(row) && (row.Cells.Any(IsFraction) || row[index].Text.Any(char.IsAsciiDigit) || (IsIndexHeaded && IsSummary(row)));

    /// <summary>A further row of the header would give columns their names, their numbers or their years.</summary>
    public bool IsFirstRecord(int i, RecordShape shape)
    {
        Row row = rows[i];
        bool isMistyped = HasValues(row) && !row[index].IsBlank && !axis.Names.Names(row[index].Text);
        if (!IsIndexHeaded || !(shape.LacksOnlyIndex(row) || isMistyped))
        {
            return false;
        }

        int[] filled = [.. Enumerable.Range(0, row.Cells.Length).Where(column => column != index && !row[column].IsBlank)];
        string[] headers = Array.ConvertAll(filled, column => rows[below - 1][column].Text);
        bool allAreNamed = !headers.Contains("") && headers.Distinct().Count() == headers.Length;
        if (axis.Repeats)
        {
            return allAreNamed;
        }

        var numbers = Array.ConvertAll(filled, column => NumberText.Of(row[column].Text).Value);
        bool areYears = numbers.All(ColumnProfile.IsCalendarYear);
        bool countUp = numbers.Length > 1 && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1);
        return allAreNamed && HasValues(row) && !areYears && !countUp;
    }

    /// <summary>
    /// Whether a row above a table heads no column: one cell at the left, or a phrase at the left that a blank row or its length
    /// sets apart.
    /// </summary>
    public bool IsTitle(List<Row> above, int i)
    {
        Row row = above[i];
        if (NamesIndex(row))
        {
            return false;
        }

        bool isLast = i + 1 == above.Count;
        if (row.Filled == 1)
        {
            bool headsOnlyColumn = hasOnlyIndex && isLast;
            return row.Cells.Length <= index + 1 && !headsOnlyColumn;
        }

        if (isLast || row.Cells[0].IsBlank)
        {
            return false;
        }

        return HasBlankRowBetween(row, above[i + 1]) || row.Cells[0].Text.Length > LongestCorner;
    }

    /// <summary>A title may speak of ages too, so a mere mention counts only beside at least two other headers.</summary>
    private bool NamesIndex(Row row)
    {
        string text = row[index].Text;
        return axis.Names.Names(text) || (row.Filled > 2 && Term.Of(Lexicon.Ages.Where(IndexSearch.IsWord)).IsIn(text));
    }

    /// <summary>Rows that lack only their values or a proper index are kept, so that they are reported rather than passed over.</summary>
    public bool MayBeMeantAsData(Row row, bool isList) =>
        HasIndex(row) || HasValues(row) || (isList && row[index].Text.Length < ShortestFootnote);

    /// <summary>Whether a row begins with words that have a colon or that a blank row sets apart.</summary>
    public bool IsFootnote(Row row, Row? before, RecordShape shape)
    {
        string text = row.Cells[0].Text;
        if (text.Count(char.IsLetter) <= LettersInAge)
        {
            return false;
        }

        bool isSetApart = before is not null && HasBlankRowBetween(before, row);
        bool isRecord = axis.Repeats && row.Filled > 1 && shape.LacksOnlyIndex(row);
        bool recordsHaveColons = isRecord && rows.Skip(below).Where(IsData).Take(ColumnRoles.SampleRows).Any(HasColon);
        return (HasColon(row) && !recordsHaveColons) || (isSetApart && !isRecord);
    }

    /// <summary>Whether a row without an age or a time says that it sums up others, in its first words or where those would be.</summary>
    public bool IsSummary(Row row)
    {
        Cell first = Array.Find(row.Cells, cell => !cell.IsBlank);
        return SummaryWords.Of(first) != SummaryLabel.None
            || SummaryWords.Of(row[index]) != SummaryLabel.None
            || row.Cells.Take(index).Any(cell => SummaryWords.Of(cell) == SummaryLabel.Total && !IsInEveryRow(cell));
    }

    private bool IsInEveryRow(Cell cell) =>
        rows.Skip(below).Where(IsData).Take(ColumnRoles.SampleRows).All(row => row.Cells.Contains(cell));
}
