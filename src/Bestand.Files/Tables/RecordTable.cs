using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A table of one header row and any number of records, which are read one by one and never held in memory.</summary>
internal sealed class RecordTable
{
    public const string LegacyText = "The file is not Unicode and is read as Windows-1252. If the ids look wrong, save it as UTF-8.";

    private readonly Row header;
    private readonly RowFilter filter;

    /// <summary>Finds the header: the first row with a cell of one of these names.</summary>
    public RecordTable(Source source, string[] keyNames)
    {
        IReadOnlyList<Sheet> sheets = source.Open();
        var choice = new SheetChoice(
            source,
            [.. sheets.Select(sheet => sheet.Name)],
            [.. sheets.Select(sheet => sheet.Description)],
            [.. sheets.Select(sheet => sheet.IsHidden)]
        );
        Sheet = sheets[choice.Pick(place => HeaderOf(sheets[place], keyNames) is not null)];
        header = HeaderOf(Sheet, keyNames)
            ?? throw Require.Bad($"it has no header row with a column '{keyNames[0]}' and at least one more.");
        Columns = Header.Columns([header], header.Cells.Length, index: -1);
        filter = RowFilter.Of(source, Columns);
        Reader = new CellReader(source, Sheet);
    }

    public Sheet Sheet { get; }

    public Column[] Columns { get; }

    public CellReader Reader { get; }

    private IEnumerable<Row> RowsBelowHeader => Sheet.Rows.Where(row => row.Number > header.Number);

    /// <summary>The position of the column with one of these names, the earlier the better; null if there is none.</summary>
    public int? Find(params string[] names)
    {
        Column[] named = Array.FindAll(Columns, column => column.HasHeader && Words.Is(column.Name, names));
        if (named.Length <= 1)
        {
            return named.FirstOrDefault()?.Position;
        }

        int bestRank = named.Min(column => Words.Rank(column.Name, names));
        Column[] best = Array.FindAll(named, column => Words.Rank(column.Name, names) == bestRank);
        if (best.Length > 1)
        {
            throw Reader.Wrong(header, named[1].Position, $"the header '{named[1].Name}' occurs twice.");
        }

        return best[0].Position;
    }

    /// <summary>The records that the filters keep. Footnotes and totals are left out, and told to <paramref name="skipped"/>.</summary>
    public IEnumerable<Row> Rows(Action<Row>? skipped = null)
    {
        bool any = false;
        foreach (Row row in RowsBelowHeader)
        {
            if (IsFootnote(row) || IsTotal(row) || IsUnits(row) || RepeatsHeader(row))
            {
                skipped?.Invoke(row);
            }
            else if (filter.Keeps(row))
            {
                any = true;
                yield return row;
            }
        }

        if (!any)
        {
            throw filter.NothingLeft(RowsBelowHeader);
        }
    }

    /// <summary>Refuses a row in which a bare comma has split a cell.</summary>
    public void CheckWidth(Row row)
    {
        if (Sheet.IsCommaSeparated && row.Cells.Length > header.Cells.Length)
        {
            throw Reader.Wrong(row, header.Cells.Length, CellReader.TooManyCells);
        }
    }

    private static Row? HeaderOf(Sheet sheet, string[] keyNames)
    {
        bool IsHeader(Row row) => row.Filled > 1 && row.Cells.Any(cell => Words.Is(cell.Text, keyNames));
        return sheet.Rows.Take(Limits.HeaderRows).FirstOrDefault(IsHeader);
    }

    /// <summary>A comment, or a phrase or a marked note alone in its row. One word alone is an id whose values are missing.</summary>
    private static bool IsFootnote(Row row)
    {
        Cell first = row.Cells[0];
        if (first.Text is ['#', ' ', ..])
        {
            return true;
        }

        return row.Cells.Length == 1 && (first.Text.Contains(' ') || first.Text[0] is '#' or '*') && !first.IsError;
    }

    /// <summary>The first character rules out nearly every record, which is then spared a look at all its cells.</summary>
    private static bool IsUnits(Row row)
    {
        bool beginsAsId = row.Cells[0].Text is [char first, ..] && char.IsAsciiLetterOrDigit(first);
        return !beginsAsId && Header.IsUnits(row);
    }

    /// <summary>
    /// Whether the text has the length and the ending of a word for a total. Comparing words is slow, and few ids pass this.
    /// </summary>
    private static bool MayBeTotal(string text) => text.Length is 3 or (>= 5 and <= 9) && text[^1] > '9';

    /// <summary>A total leaves cells blank. A full row is a record, whatever its id.</summary>
    private bool IsTotal(Row row)
    {
        string first = row.Cells[0].Text;
        return MayBeTotal(first) && row.Filled < header.Filled && Words.IsTotal(first);
    }

    private bool RepeatsHeader(Row row) => row.Cells[0].Text == header.Cells[0].Text && row.Cells.AsSpan().SequenceEqual(header.Cells);
}
