using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>
/// Splits the rows of a sheet into tables, and each into its titles, header, data and footnotes. Text followed by an index that
/// has been seen already begins a new table.
/// </summary>
internal sealed class TableSplitter
{
    /// <summary>A first cell that is longer is a title, even with other cells beside it.</summary>
    private const int LongestCorner = 25;

    /// <summary>A mistyped age such as "6o" has at most so many letters, and a footnote has more.</summary>
    private const int LettersInAge = 3;

    /// <summary>In a list of ages alone, shorter text is a mistyped age, and text of this length is a footnote.</summary>
    private const int ShortestFootnote = 12;

    /// <summary>A unit is stated in the first footnotes, if at all.</summary>
    private const int MostFootnotes = 50;

    private readonly Source source;
    private readonly Sheet sheet;
    private readonly List<Row> rows;
    private readonly RowAxis axis;
    private readonly int index;

    /// <summary>The first row below the header of the index; 0 if it has none.</summary>
    private readonly int below;

    /// <summary>Whether no age or time has anything beside it, as in a list of members' ages.</summary>
    private readonly bool hasOnlyIndex;

    public TableSplitter(Source source, Sheet sheet, List<Row> rows, IndexPlace place, RowAxis axis)
    {
        this.source = source;
        this.sheet = sheet;
        this.rows = rows;
        this.axis = axis;
        index = place.Column;
        below = place.Below;
        hasOnlyIndex = !rows.Skip(below).Any(row => row.Filled > 1 && HasIndex(row));
    }

    /// <summary>The place of the first row below the first table's header, once the tables are known.</summary>
    public int BelowFirstHeader { get; private set; }

    private bool IsIndexHeaded => below > 0;

    public List<IndexedTable> Tables()
    {
        var tables = new List<IndexedTable>();
        List<Row> header = [];
        int start = 0;
        while (FirstOfData(start) is { } first)
        {
            List<Row> above = rows[start..first];
            List<Row> titles = [.. above.Where((_, i) => IsTitle(above, i))];
            List<Row> ownHeader = [.. above.Except(titles)];

            // A table without a header of its own has that of the table before.
            if (ownHeader.Count > 0)
            {
                header = ownHeader;
            }

            if (tables.Count == 0)
            {
                BelowFirstHeader = IsIndexHeaded ? below : rows.IndexOf(header.LastOrDefault()!) + 1;
            }

            (List<Row> data, int end) = Body(first, header);
            if (data.Count == 0)
            {
                break;
            }

            IndexedTable table = TableOf(titles, header, data, rows[first..end]);
            tables.Add(table);
            Limits.Check(tables.Count, Limits.Sheets, "tables in a sheet");
            RefuseSplitNumbers(table, header, data);
            start = end;
        }

        return tables;
    }

    private static bool IsFraction(Cell cell) =>
        CellReader.LooksNumeric(cell) && !double.IsInteger(cell.Number ?? NumberText.Of(cell.Text).Value);

    private static bool IsComment(Row row) => row.Cells[0].Text is ['#', not (>= '0' and <= '9'), ..] && !row.Cells[0].IsError;

    private static bool HasBlankRowBetween(Row upper, Row lower) => lower.Number > upper.Number + 1;

    private bool HasIndex(Row row) => axis.IsKey(row[index]);

    /// <summary>Where the index has no header, a number alone in its row may be a title, such as a year.</summary>
    private bool IsData(Row row) => HasIndex(row) && (hasOnlyIndex || IsIndexHeaded || row.Filled > 1);

    /// <summary>Whether there are numbers beside the index, and they do not follow a caption such as "Interest:".</summary>
    private bool HasValues(Row row) =>
        row.Cells.Where((_, column) => column != index).Any(CellReader.LooksNumeric) && !row.Cells[0].Text.EndsWith(':');

    /// <summary>The first row of the next table's data; null if there is no more.</summary>
    private int? FirstOfData(int start)
    {
        int earliest = Math.Max(start, below);
        int first = rows.FindIndex(earliest, IsData);
        if (first < 0)
        {
            return null;
        }

        // A first row whose age is mistyped or missing is no header, nor is a total.
        // But where no header was found, the sheet's top row is taken for one.
        earliest = Math.Max(earliest, 1);
        var shape = new RecordShape(rows[first], index);
        while (first > earliest && (IsMistypedData(rows[first - 1]) || IsFirstRecord(first - 1, shape)))
        {
            first--;
        }

        return first;
    }

    private bool IsMistypedData(Row row) =>
        HasValues(row) && (row.Cells.Any(IsFraction) || row[index].Text.Any(char.IsAsciiDigit) || (IsIndexHeaded && IsSummary(row)));

    /// <summary>A further row of the header would give columns their names, their numbers or their years.</summary>
    private bool IsFirstRecord(int i, RecordShape shape)
    {
        Row row = rows[i];
        if (!IsIndexHeaded || !(shape.LacksOnlyIndex(row) || (axis.Repeats && HasValues(row) && row[index].Text.Length > 0)))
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
    private bool IsTitle(List<Row> above, int i)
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
        return Words.Is(text, axis.Names) || (row.Filled > 2 && Words.HasAny(text, Words.Ages.Where(IndexSearch.IsWord)));
    }

    /// <summary>A table's rows, and where the next table's titles begin.</summary>
    private (List<Row> Data, int End) Body(int first, List<Row> header)
    {
        var data = new List<Row>();
        var seen = new HashSet<string>();
        string[] headerTexts = [.. header.Select(row => row.Text)];
        bool isList = rows[first].Filled == 1;
        var shape = new RecordShape(rows[rows.FindIndex(first, IsData)], index);
        int? startOfText = null;
        for (int i = first; i < rows.Count; i++)
        {
            Row row = rows[i];
            bool isNote = shape.IsNumberedNote(row, followsText: startOfText is not null);
            bool isData = IsData(row) && !isNote;
            bool repeats = isData && !seen.Add(row[index].Text);
            if (repeats && !isList && startOfText is { } end)
            {
                return (data, end);
            }

            // Subtotals part no list, since its ages repeat anyway.
            if (!isData && axis.Repeats && IsSummary(row))
            {
                continue;
            }

            bool isRemark =
                isNote || IsComment(row) || (!isData && (IsFootnote(i, shape) || IsSummary(row) || headerTexts.Contains(row.Text)));
            if (!isRemark && (isData || MayBeMeantAsData(row, isList) || (axis.Repeats && shape.LacksOnlyIndex(row))))
            {
                data.Add(row);
                startOfText = null;
            }
            else
            {
                startOfText ??= i;
            }
        }

        return (data, rows.Count);
    }

    /// <summary>Rows that lack only their values or a proper index are kept, so that they are reported rather than passed over.</summary>
    private bool MayBeMeantAsData(Row row, bool isList) =>
        HasIndex(row) || HasValues(row) || (isList && row[index].Text.Length < ShortestFootnote);

    /// <summary>Whether a row begins with words that have a colon or that a blank row sets apart.</summary>
    private bool IsFootnote(int i, RecordShape shape)
    {
        string text = rows[i].Cells[0].Text;
        if (text.Count(char.IsLetter) <= LettersInAge)
        {
            return false;
        }

        bool isSetApart = i > 0 && HasBlankRowBetween(rows[i - 1], rows[i]);
        bool isRecord = axis.Repeats && rows[i].Filled > 1 && shape.LacksOnlyIndex(rows[i]);
        return text.Contains(':') || (isSetApart && !isRecord);
    }

    /// <summary>Whether a row without an age or a time says that it sums up others, in its first words or where those would be.</summary>
    private bool IsSummary(Row row)
    {
        Cell first = Array.Find(row.Cells, cell => !cell.IsBlank);
        return SummaryWords.Of(first) != SummaryLabel.None
            || SummaryWords.Of(row[index]) != SummaryLabel.None
            || row.Cells.Take(index).Any(cell => SummaryWords.Of(cell) == SummaryLabel.Total && !IsInEveryRow(cell));
    }

    private bool IsInEveryRow(Cell cell) =>
        rows.Skip(below).Where(IsData).Take(ColumnRoles.SampleRows).All(row => row.Cells.Contains(cell));

    private IndexedTable TableOf(List<Row> titles, List<Row> header, List<Row> data, List<Row> dataAndFootnotes)
    {
        int width = data.Concat(header).Max(row => row.Cells.Length);
        Column[] columns = Header.Columns(header, width, index);
        string title = string.Join(" ", titles.Select(row => row.Text).Prepend(sheet.Description)).Trim();
        List<Row> leftOut = data.Count == dataAndFootnotes.Count ? [] : [.. dataAndFootnotes.Except(data)];
        IEnumerable<string> footnotes = dataAndFootnotes.Where(row => !HasIndex(row)).Take(MostFootnotes).Select(row => row.Text);
        IEnumerable<string> textsInData = data[0].Cells.Where(cell => !CellReader.LooksNumeric(cell)).Select(cell => cell.Text);
        string remarks = string.Join(" | ", footnotes.Concat(textsInData));
        (Column[] own, List<Row> records) = Panels.Joined(source, columns, index, data) ?? (columns, data);
        return new IndexedTable(source, sheet, own, index, records, axis)
        {
            Title = title,
            Remarks = remarks,
            LeftOut = leftOut,
        };
    }

    /// <summary>Refuses a number beyond the header's last column, which shows that a bare comma has split a cell.</summary>
    private void RefuseSplitNumbers(IndexedTable table, List<Row> header, List<Row> data)
    {
        if (!sheet.IsCommaSeparated || header.Count == 0)
        {
            return;
        }

        int width = header.Max(row => row.Cells.Length);
        Row? wide = data.Find(row => row.Cells.Length > width && row.Cells.Skip(width).Any(CellReader.LooksNumeric));
        if (wide is not null)
        {
            throw table.Reader.Wrong(wide, width, CellReader.TooManyCells);
        }
    }
}
