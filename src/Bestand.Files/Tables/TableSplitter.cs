using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>
/// Splits the rows of a sheet into tables, and each into its titles, header, data and footnotes. Text followed by an index that
/// has been seen already begins a new table.
/// </summary>
internal sealed class TableSplitter
{
    /// <summary>A unit is stated in the first footnotes, if at all.</summary>
    private const int MostFootnotes = 50;

    private readonly Source source;
    private readonly Sheet sheet;
    private readonly List<Row> rows;
    private readonly RowAxis axis;
    private readonly int index;

    /// <summary>The first row below the header of the index; 0 if it has none.</summary>
    private readonly int below;

    private readonly RowKinds kinds;

    public TableSplitter(Source source, Sheet sheet, List<Row> rows, IndexPlace place, RowAxis axis)
    {
        this.source = source;
        this.sheet = sheet;
        this.rows = rows;
        this.axis = axis;
        index = place.Column;
        below = place.Below;
        kinds = new RowKinds(rows, place, axis);
    }

    /// <summary>The place of the first row below the first table's header, once the tables are known.</summary>
    public int BelowFirstHeader { get; private set; }

    /// <summary>The rest of a list that is too long to hold; null if the rows are all there are.</summary>
    public IEnumerable<Row>? Streamed { get; init; }

    public List<IndexedTable> Tables()
    {
        var tables = new List<IndexedTable>();
        List<Row> header = [];
        int start = 0;
        while (FirstOfData(start) is { } first)
        {
            List<Row> above = rows[start..first];
            List<Row> titles = [.. above.Where((_, i) => kinds.IsTitle(above, i))];
            List<Row> ownHeader = [.. above.Except(titles)];

            // A table without a header of its own has that of the table before.
            if (ownHeader.Count > 0)
            {
                header = ownHeader;
            }

            if (tables.Count == 0)
            {
                BelowFirstHeader = kinds.IsIndexHeaded ? below : rows.IndexOf(header.LastOrDefault()!) + 1;
            }

            var part = (rows, index, below, first, axis.Repeats, axis.TakesDates, axis.IsOneTable, Names: string.Join(',', axis.Names));
            var shape = new RecordShape(rows[rows.FindIndex(first, kinds.IsData)], index);
            var body = new TableBody(kinds, shape, [.. header.Select(row => row.Text)], index, axis, rows[first].Filled == 1);
            (List<Row> data, int end) = source.Shared(part, () => Body(first, header, body));
            if (data.Count == 0)
            {
                break;
            }

            List<Row> leftOut = data.Count == end - first ? [] : [.. rows[first..end].Except(data)];
            IEnumerable<Row>? streamed = end == rows.Count && Streamed is not null ? body.Marked(Streamed.Skip(first)) : null;
            IndexedTable table = TableOf(titles, header, data, leftOut, streamed);
            tables.Add(table);
            Limits.Check(tables.Count, Limits.Sheets, "tables in a sheet");
            RefuseSplitNumbers(table, header, data);
            start = end;
        }

        return tables;
    }

    /// <summary>The first row of the next table's data; null if there is no more.</summary>
    private int? FirstOfData(int start)
    {
        int earliest = Math.Max(start, below);
        int first = rows.FindIndex(earliest, kinds.IsData);
        if (first < 0)
        {
            return null;
        }

        // A first row whose age is mistyped or missing is no header, nor is a total.
        // But where no header was found, the sheet's top row is taken for one.
        earliest = Math.Max(earliest, 1);
        var shape = new RecordShape(rows[first], index);
        while (first > earliest && (kinds.IsMistypedData(rows[first - 1]) || kinds.IsFirstRecord(first - 1, shape)))
        {
            first--;
        }

        return first;
    }

    /// <summary>A table's rows, and where the next table's titles begin.</summary>
    private (List<Row> Data, int End) Body(int first, List<Row> header, TableBody body)
    {
        var data = new List<Row>();
        var seen = new HashSet<string>();
        var ids = new HashSet<string>();
        int? id = IdColumn(header);
        bool maySplit = rows[first].Filled > 1 && !axis.IsOneTable;
        int? startOfText = null;
        for (int i = first; i < rows.Count; i++)
        {
            Row row = rows[i];
            BodyRow kind = body.KindOf(row, i > 0 ? rows[i - 1] : null, followsText: startOfText is not null);
            if (kind == BodyRow.Data && maySplit)
            {
                bool repeats = !seen.Add(row[index].Text);
                bool? repeatsId = id is { } own && !row[own].IsBlank ? !ids.Add(row[own].Text) : null;
                if (startOfText is { } end && BeginsTable(rows[end..i], [.. header.Select(line => line.Text)], repeats, repeatsId))
                {
                    return (data, end);
                }
            }

            if (kind is BodyRow.Data or BodyRow.Doubtful)
            {
                data.Add(row);
                startOfText = null;
            }
            else if (kind == BodyRow.Text)
            {
                startOfText ??= i;
            }
        }

        return (data, rows.Count);
    }

    /// <summary>
    /// Whether a row after some text begins another table. The ages of a list repeat anyway, so there its ids decide: the same member
    /// again is another table, and a new one after a mere page break is not.
    /// </summary>
    private bool BeginsTable(List<Row> text, string[] headerTexts, bool repeatsIndex, bool? repeatsId)
    {
        if (repeatsId is null || !text.Exists(row => headerTexts.Contains(row.Text)))
        {
            return repeatsIndex;
        }

        return repeatsId.Value || (repeatsIndex && !text.TrueForAll(IsOnEveryPage));
    }

    /// <summary>The column that tells the members of a list apart; null if there is none, or the table is no list.</summary>
    private int? IdColumn(List<Row> header)
    {
        Cell[] names = axis.Repeats && header.Count > 0 ? header[^1].Cells : [];
        int id = Array.FindIndex(names, cell => HeaderWords.IsId(cell.Text));
        int column = id >= 0 ? id : Array.FindIndex(names, cell => HeaderWords.IsName(cell.Text));
        return column >= 0 ? column : null;
    }

    /// <summary>Whether a row is a page's number, or repeats a title or the header.</summary>
    private bool IsOnEveryPage(Row row) =>
        Lexicon.Pages.IsIn(row.Text) || rows.TakeWhile(above => !kinds.IsData(above)).Any(above => above.Text == row.Text);

    private IndexedTable TableOf(List<Row> titles, List<Row> header, List<Row> data, List<Row> leftOut, IEnumerable<Row>? streamed)
    {
        int width = header.Select(row => row.Cells.Length).Append(WidthOf(data)).Max();
        Column[] columns = Header.Columns(header, width, index);
        string title = string.Join(" ", titles.Select(row => row.Text).Prepend(sheet.Description)).Trim();
        IEnumerable<string> footnotes = leftOut.Where(row => !kinds.HasIndex(row)).Take(MostFootnotes).Select(row => row.Text);
        IEnumerable<string> textsInData = data[0].Cells.Where(cell => !CellReader.LooksNumeric(cell)).Select(cell => cell.Text);
        string remarks = string.Join(" | ", footnotes.Concat(textsInData));
        (Column[] own, List<Row> records) = Panels.Joined(source, columns, index, data) ?? (columns, data);
        return new IndexedTable(source, sheet, own, index, records, axis)
        {
            Title = title,
            Remarks = remarks,
            LeftOut = leftOut,
            Lines = streamed ?? records.Concat(leftOut.Select(row => row with { IsRemark = true })),
            HeaderWidth = header.Select(row => row.Cells.Length).DefaultIfEmpty().Max(),
        };
    }

    private int WidthOf(List<Row> data) => source.Shared((data, nameof(WidthOf)), () => data.Max(row => row.Cells.Length));

    /// <summary>Refuses a number beyond the header's last column, which shows that a bare comma has split a cell.</summary>
    private void RefuseSplitNumbers(IndexedTable table, List<Row> header, List<Row> data)
    {
        // In a list it is one bad row among others.
        if (!sheet.IsCommaSeparated || header.Count == 0 || axis.Repeats)
        {
            return;
        }

        int width = header.Max(row => row.Cells.Length);
        bool IsSplit(Row row) => row.Cells.Length > width && row.Cells.Skip(width).Any(CellReader.LooksNumeric);
        if (WidthOf(data) > width && data.Find(IsSplit) is { } wide)
        {
            throw table.Reader.Wrong(wide, width, CellReader.TooManyCells);
        }
    }
}
