using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>What a table's records look like, by one of them. It tells a record that lacks its age from a header or a footnote.</summary>
internal sealed class RecordShape(Row record, int index)
{
    /// <summary>No name or label is so long.</summary>
    private const int ShortestSentence = 40;

    private const int MostWordsInName = 4;

    /// <summary>Whether a cell reads as a footnote wherever it stands.</summary>
    public static bool IsNote(Cell cell)
    {
        string text = cell.Text;
        bool isMarked = text is ['#' or '*' or '†' or '©' or '¹' or '²' or '(', ..] or [_, ')', ..] && !cell.IsError;
        bool isSentence = text.Length >= ShortestSentence || text.Count(letter => letter == ' ') >= MostWordsInName;
        return isMarked || isSentence || text.Contains(':') || Lexicon.BeginningsOfNotes.Begins(text);
    }

    /// <summary>Whether a row has no age, and otherwise words where the records have words and numbers where they have numbers.</summary>
    public bool LacksOnlyIndex(Row row)
    {
        bool Fits(Cell cell, int column) => cell.IsBlank || column == index || (!record[column].IsBlank && AreAlike(cell, record[column]));
        bool IsProse(Cell cell, int column) =>
            IsNote(cell) || (cell.Text.Contains(' ') && record[column].Text.Any(char.IsAsciiDigit) && !record[column].Text.Contains(' '));
        bool isNote = row.Filled == 1 && IsProse(row.Cells[^1], row.Cells.Length - 1);
        return NumberText.IsMissing(row[index].Text) && !isNote && row.Cells.Select(Fits).All(fits => fits) && !Header.IsUnits(row);
    }

    /// <summary>Whether a row has as many cells as a record, or a date. In a list it is then a record, whatever its age says.</summary>
    public bool IsAsFull(Row row) => !Header.IsUnits(row) && (row.Filled >= Math.Max(2, record.Filled) || row.Cells.Any(DateText.IsDate));

    /// <summary>Whether a row is a footnote's number and its sentence, where the records have numbers.</summary>
    /// <param name="row">The row.</param>
    /// <param name="followsText">Whether the row before it is no record, so that a few words are enough.</param>
    public bool IsNumberedNote(Row row, bool followsText)
    {
        Cell beside = row[index + 1];
        bool isSentence = beside.Text.Length >= ShortestSentence || (followsText && beside.Text is [_, .., '.']);
        return isSentence && row.Filled == 2 && !beside.IsError && !IsValue(beside) && CellReader.LooksNumeric(record[index + 1]);
    }

    private static bool AreAlike(Cell one, Cell other) => IsValue(one) == IsValue(other) || NumberText.IsMissing(one.Text);

    private static bool IsValue(Cell cell) => CellReader.LooksNumeric(cell) || DateText.IsDate(cell);
}
