using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A batch's table of cases. It is no list of members: it has no ages, and a case may well be called "average".</summary>
internal sealed class CaseTable
{
    private static readonly Role IdRole = new("id", Role.Named(Term.Of("id")));

    private readonly Account account;
    private readonly Row header;

    public CaseTable(Source source)
    {
        var names = Term.Of([IdRole.Key, .. source.Selectors.NamedColumns]);
        Row? HeaderOf(Sheet sheet) =>
            sheet.Rows.Take(Limits.HeaderRows).FirstOrDefault(row => row.Filled > 1 && row.Cells.Any(cell => names.Names(cell.Text)));

        IReadOnlyList<Sheet> sheets = source.Open();
        Sheet = sheets[new SheetChoice(source, sheets).Pick(place => HeaderOf(sheets[place]) is not null)];
        header = HeaderOf(Sheet) ?? throw Require.Bad("bad-batch", "it has no header row with a column 'id' and at least one more.");
        account = source.Account;
        Columns = Header.Columns([header], header.Cells.Length, index: -1);
        Filter = RowFilter.Of(source, Columns, Below);
        Reader = new CellReader(source, Sheet);
        Roles = new ColumnRoles(source, Sheet, Columns, Below.Take(ColumnRoles.SampleRows));
        Id = Roles.Assign(IdRole)?.Position ?? throw Require.Bad("bad-batch", "it has no column 'id'.");
    }

    public Sheet Sheet { get; }

    public Column[] Columns { get; }

    public RowFilter Filter { get; }

    public CellReader Reader { get; }

    public ColumnRoles Roles { get; }

    public int Id { get; }

    private IEnumerable<Row> Below => Sheet.Rows.Where(row => row.Number > header.Number);

    /// <summary>The cases that the filters keep. The account of the reading tells of the last pass through them.</summary>
    public IEnumerable<Row> Cases()
    {
        account.Open(Sheet, Roles, Reader, Filter);
        int hidden = 0;
        foreach (Row row in Below)
        {
            if (IsRemark(row))
            {
                account.LeaveOut(row);
            }
            else if (Filter.Keeps(row))
            {
                account[RowFate.Used]++;
                hidden += row.IsHidden ? 1 : 0;
                yield return row;
            }
            else
            {
                account[RowFate.Filtered]++;
            }
        }

        Filter.TellHidden(hidden);
        if (account[RowFate.Used] == 0)
        {
            throw Filter.NothingLeft(Below);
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

    private bool IsRemark(Row row)
    {
        Cell first = row.Cells[0];
        bool isFootnote =
            first.Text is ['#', ' ', ..] || (row.Cells.Length == 1 && (RecordShape.IsNote(first) || first.Text.Contains(' ')));
        bool isTotal = row.Filled < header.Filled && Lexicon.TotalsOfCases.Names(first.Text);
        return isFootnote || isTotal || Header.IsUnits(row) || row.Cells.AsSpan().SequenceEqual(header.Cells);
    }
}
