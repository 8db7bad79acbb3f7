using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>What a table's records look like, by one of them. It tells a record that lacks its age from a header or a footnote.</summary>
internal sealed class RecordShape(Row record, int index)
{
    /// <summary>No name or label is so long.</summary>
    private const int ShortestSentence = 40;

    private const int MostWordsInName = 4;

    private static readonly string[] BeginningsOfNotes = ["source", "sources", "note", "notes", "quelle", "stand", "anmerkung", "champ"];

    /// <summary>Whether a cell reads as a footnote wherever it stands.</summary>
    public static bool IsNote(Cell cell)
    {
        string text = cell.Text;
        bool isMarked = text is ['#' or '*' or '†' or '©' or '¹' or '²' or '(', ..] or [_, ')', ..] && !cell.IsError;
        bool isSentence = text.Length >= ShortestSentence || text.Count(letter => letter == ' ') >= MostWordsInName;
        return isMarked || isSentence || text.Contains(':') || BeginningsOfNotes.Contains(Words.Plain(text).Split(' ')[0]);
    }

    /// <summary>Whether a row has no age, and otherwise words where the records have words and numbers where they have numbers.</summary>
    public bool LacksOnlyIndex(Row row)
    {
        bool Fits(Cell cell, int column) => cell.IsBlank || column == index || (!record[column].IsBlank && AreAlike(cell, record[column]));
        bool isNote = row.Filled == 1 && row.Cells.Any(cell => !cell.IsBlank && IsNote(cell));
        return NumberText.IsMissing(row[index].Text) && !isNote && row.Cells.Select(Fits).All(fits => fits) && !Header.IsUnits(row);
    }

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
