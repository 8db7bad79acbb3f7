using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A table of one header row and any number of records, which are read one by one and never held in memory.</summary>
internal sealed class RecordTable
{
    public const string TooManyCells =
        "the row has more cells than the header. A comma inside a number or a law splits it: put the cell in quotes, or use a decimal point.";

    public const string LegacyText = "The file is not Unicode and is read as Windows-1252. If the ids look wrong, save it as UTF-8.";

    private readonly Row header;
    private readonly RowFilter filter;

    /// <summary>Finds the header: the first row with a cell of one of these names.</summary>
    public RecordTable(Source source, string[] keyNames)
    {
        Row? HeaderOf(Sheet sheet) =>
            sheet
                .Rows.Take(Limits.HeaderRows)
                .FirstOrDefault(row => row.Filled > 1 && row.Cells.Any(cell => Words.Is(cell.Text, keyNames)));
        Sheet = source.Pick(source.Open(), sheet => sheet.Name, sheet => sheet.Description, sheet => HeaderOf(sheet) is not null);
        header = HeaderOf(Sheet) ?? throw Require.Bad($"it has no header row with a column '{keyNames[0]}' and at least one more.");
        Columns = Column.Under([header], header.Cells.Length, -1);
        (filter, Reader) = (RowFilter.Of(source, Columns), new CellReader(source, Sheet));
    }

    public Sheet Sheet { get; }

    public Column[] Columns { get; }

    public CellReader Reader { get; }

    /// <summary>The position of the column with one of these names; null if there is none.</summary>
    public int? Find(params string[] names) =>
        Array.FindAll(Columns, column => column.Labels.Length > 0 && Words.Is(column.Name, names)) switch
        {
            [] => null,
            [Column only] => only.Position,
            Column[] several => several.GroupBy(column => Words.Rank(column.Name, names)).MinBy(same => same.Key)!.ToArray()
                is [Column best]
                ? best.Position
                : throw Reader.Wrong(header, several[1].Position, $"the header '{several[1].Name}' occurs twice."),
        };

    /// <summary>The records that the filters keep. Footnotes and totals are left out, and told to <paramref name="skipped"/>.</summary>
    public IEnumerable<Row> Rows(Action<Row>? skipped = null)
    {
        bool any = false;
        foreach (Row row in Sheet.Rows.Where(row => row.Number > header.Number))
        {
            string first = row.Cells[0].Text;
            bool remark =
                (row.Cells.Length == 1 && (first.Contains(' ') || first[0] is '#' or '*') && first is not ['#', >= 'A' and <= 'Z', ..])
                || (first is ['#', ' ', ..])
                || (first.Length is 3 or (>= 5 and <= 9) && first[^1] > '9' && row.Filled < header.Filled && Words.IsTotal(first))
                || (first is not [>= '0' and <= '9' or >= 'A' and <= 'Z' or >= 'a' and <= 'z', ..] && Column.IsUnits(row))
                || (first == header.Cells[0].Text && row.Cells.AsSpan().SequenceEqual(header.Cells));
            if (remark)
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
            throw filter.NothingLeft(Sheet.Rows.Where(row => row.Number > header.Number));
        }
    }

    /// <summary>Refuses a row in which a bare comma has split a cell.</summary>
    public void CheckWidth(Row row)
    {
        if (Sheet.IsCommaSeparated && row.Cells.Length > header.Cells.Length)
        {
            throw Reader.Wrong(row, header.Cells.Length, TooManyCells);
        }
    }
}
