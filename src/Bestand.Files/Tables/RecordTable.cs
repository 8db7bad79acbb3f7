using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A table of one header row and any number of records, which are read one by one and never held in memory.</summary>
internal sealed class RecordTable
{
    public const string LegacyText = "The file is not Unicode and is read as Windows-1252. If the ids look wrong, save it as UTF-8.";

    /// <summary>"All" and "both" are likely names for a case, so fewer words mark a total among cases.</summary>
    private static readonly string[] TotalsOfCases = ["total", "totals", "sum", "summe", "insgesamt", "gesamt", "zusammen", "ensemble"];

    private readonly Account account;
    private readonly Row header;
    private readonly RowFilter filter;

    /// <summary>Finds the header: the first row with a cell of one of these names, or that a selector names.</summary>
    public RecordTable(Source source, string[] usualNames)
    {
        string[] keyNames = [.. usualNames, .. source.Selectors.NamedColumns];
        IReadOnlyList<Sheet> sheets = source.Open();
        var choice = new SheetChoice(source, sheets);
        Sheet = sheets[choice.Pick(place => HeaderOf(sheets[place], keyNames) is not null)];
        header = HeaderOf(Sheet, keyNames)
            ?? throw Require.Bad("bad-table", $"it has no header row with a column '{keyNames[0]}' and at least one more.");
        account = source.Account;
        Columns = Header.Columns([header], header.Cells.Length, index: -1);
        filter = RowFilter.Of(source, Columns, RowsBelowHeader);
        Reader = new CellReader(source, Sheet);
        Sample = [.. RowsBelowHeader.Where(row => !IsRemark(row) && filter.Keeps(row)).Take(ColumnRoles.SampleRows)];
        if (Sample.Length == 0)
        {
            throw filter.NothingLeft(RowsBelowHeader);
        }

        Roles = new ColumnRoles(source, Sheet, Columns, Sample);
    }

    /// <summary>Whether a row with every cell filled is a record whatever it is called, as a batch's case "average" is.</summary>
    public bool FullRowsAreRecords { get; init; }

    public ColumnRoles Roles { get; }

    /// <summary>The positions of the columns that a filter is on.</summary>
    public int[] Filtered => filter.Positions;

    /// <summary>The first records.</summary>
    public Row[] Sample { get; }

    public Sheet Sheet { get; }

    public Column[] Columns { get; }

    public CellReader Reader { get; }

    private IEnumerable<Row> RowsBelowHeader => Sheet.Rows.Where(row => row.Number > header.Number);

    /// <summary>The records that the filters keep. Footnotes and totals are left out, and told to <paramref name="skipped"/>.</summary>
    /// <param name="skipped">If it is given, this pass is also the one that the account of the reading tells of.</param>
    public IEnumerable<Row> Rows(Action<Row>? skipped = null)
    {
        Account tally = skipped is null ? new Account() : account;
        tally.Open(Sheet, Roles, Reader, filter);
        var summaries = new SummaryRows(Columns, Sample, tally);
        foreach (Row row in RowsBelowHeader)
        {
            if (IsRemark(row) || IsSummary(row, summaries))
            {
                tally.LeaveOut(row);
                skipped?.Invoke(row);
                continue;
            }

            bool isKept = filter.Keeps(row);
            tally.Taken.Add(row.Number, isKept);
            if (isKept)
            {
                tally[RowFate.Used]++;
                yield return row;
            }
            else
            {
                tally[RowFate.Filtered]++;
            }
        }

        if (tally[RowFate.Used] == 0)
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

    /// <summary>A comment, or a note alone in its row. A name alone is a record whose values are missing.</summary>
    private bool IsFootnote(Row row)
    {
        Cell first = row.Cells[0];
        if (first.Text is ['#', ' ', ..])
        {
            return true;
        }

        return row.Cells.Length == 1 && (RecordShape.IsNote(first) || (first.Text.Contains(' ') && !HeaderWords.IsName(Columns[0].Name)));
    }

    /// <summary>The first character rules out nearly every record, which is then spared a look at all its cells.</summary>
    private static bool IsUnits(Row row)
    {
        bool beginsAsId = row.Cells[0].Text is [char first, ..] && char.IsAsciiLetterOrDigit(first);
        return !beginsAsId && Header.IsUnits(row);
    }

    private bool IsRemark(Row row) => IsFootnote(row) || IsUnits(row) || RepeatsHeader(row);

    private bool IsSummary(Row row, SummaryRows rule)
    {
        if (FullRowsAreRecords)
        {
            return row.Filled < header.Filled && Words.Is(row.Cells[0].Text, TotalsOfCases);
        }

        return rule.IsSummary(row);
    }

    private bool RepeatsHeader(Row row) => row.Cells[0].Text == header.Cells[0].Text && row.Cells.AsSpan().SequenceEqual(header.Cells);
}
