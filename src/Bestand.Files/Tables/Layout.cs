using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Finds the tables in a sheet by their structure: a column of ages or times, the headers above it, and where the numbers end.</summary>
/// <param name="source">The file and its selectors.</param>
/// <param name="indexNames">What the index column may be called, the likeliest first.</param>
/// <param name="mayRunAcross">Whether the index may also run along a row.</param>
internal sealed class Layout(Source source, string[] indexNames, bool mayRunAcross = false)
{
    /// <summary>The table that the selectors pick.</summary>
    public IndexedTable Pick() => Pick(source.Open());

    public IndexedTable Pick(IReadOnlyList<Sheet> sheets)
    {
        // A sheet named outright spares the search through the others.
        Sheet[] named = [.. sheets.Where(sheet => sheet.Name.Trim().Equals(source["sheet"], StringComparison.OrdinalIgnoreCase))];
        List<Finding> Found(IEnumerable<Sheet> some) =>
            [.. some.SelectMany(sheet => Tables(sheet).DefaultIfEmpty().Select(table => new Finding(sheet, table)))];
        (Sheet sheet, IndexedTable? table) =
            named.Length == 1 && Found(named) is [var only]
                ? only
                : source.Pick(
                    Found(sheets),
                    found => found.Sheet.Name,
                    found => found.Sheet.Description.Length > 0 ? found.Sheet.Description : found.Table?.Title ?? "",
                    found => found.Table is { HasRows: true }
                );
        return table
            ?? throw Require.Bad(
                $"{(sheet.Name.Length > 0 && source["sheet"] is not null ? $"sheet {sheet.Name}" : "it")} has no table with a column of {(indexNames[0] == "age" ? "ages" : "times")}. It must hold plain numbers, one a row, under the header '{indexNames[0]}' or one named with #index=."
            );
    }

    public List<IndexedTable> Tables(Sheet sheet)
    {
        List<Row> rows = Limits.Load(sheet.Rows);
        sheet = sheet with { Rows = rows };
        if (mayRunAcross && sheet.Axes.Length == 0 && AcrossRow(rows) is >= 0 and var across)
        {
            string title = string.Join(" ", rows[..across].Select(row => row.Text));
            List<Row> turned = Transposed(rows[across..]);
            return Blocks(
                sheet with
                {
                    Rows = turned,
                    IsTransposed = true,
                    IsCommaSeparated = false,
                    Description = title,
                },
                turned,
                rows[across].Number - 1,
                0
            );
        }

        return IndexOf(rows) is var (column, below) ? Blocks(sheet, rows, column, below) : [];
    }

    private static bool IsAge(Cell cell) => AgeLabel.Of(cell) is { From: >= 0 and <= 150 } label && double.IsInteger(label.From);

    private static List<Row> Transposed(List<Row> rows)
    {
        rows = [.. rows.Where(row => row.Filled > 1)];
        int width = rows.Max(row => row.Cells.Length);
        Limits.Check((long)width * rows[^1].Number, Limits.Cells, "cells in a table");
        Limits.Check(rows[^1].Number, Limits.Columns, "rows in a table whose ages run across");
        return
        [
            .. Enumerable
                .Range(0, width)
                .Select(column =>
                {
                    var cells = new Cell[rows[^1].Number];
                    Array.Fill(cells, Cell.Blank);
                    rows.ForEach(row => cells[row.Number - 1] = row[column]);
                    return Row.Of(column + 1, cells);
                })
                .OfType<Row>(),
        ];
    }

    /// <summary>The first row in which ages rise from left to right, unless ages also run down beside it; −1 if there is none.</summary>
    private static int AcrossRow(List<Row> rows)
    {
        for (int i = 0; i < Math.Min(rows.Count - 1, Limits.HeaderRows); i++)
        {
            int first = Array.FindIndex(rows[i].Cells, IsAge);
            Cell[] ages = first < 0 ? [] : rows[i].Cells[first..];
            if (
                first > 0
                && ages.Length >= 3
                && ages.All(IsAge)
                && ages.Zip(ages.Skip(1)).All(pair => AgeLabel.Of(pair.Second)?.From > AgeLabel.Of(pair.First)?.From)
            )
            {
                return rows[i + 1].Cells.Take(first).Any(IsAge) ? -1 : i;
            }

            if (first >= 0 && rows[i].Cells.Count(CellReader.LooksNumeric) > 1)
            {
                return -1;
            }
        }

        return -1;
    }

    /// <summary>The index column, and the first row below its header.</summary>
    private (int Column, int Below)? IndexOf(List<Row> rows)
    {
        List<Row> top = [.. rows.Take(Limits.HeaderRows)];
        string? wanted = source["index"];
        int Rank(string header) =>
            header.Length is 0 or > 100 || char.IsAsciiDigit(header[0]) ? -1
            : wanted is not null
                ? header == wanted ? 0
                    : Words.Is(header, [wanted]) ? 1
                    : -1
            : Words.Rank(header, indexNames) is >= 0 and var exact ? 2 * exact
            : indexNames
                .Take(2)
                .Concat(["genaues alter", "exact age"])
                .Any(name =>
                    name.Length > 2 && indexNames.Contains(name) && Words.Plain(header).StartsWith(name + " ", StringComparison.Ordinal)
                )
                ? 2 * Words.Ages.Length - 1
            : -1;
        bool HasIndexBelow(int column, int row) => top.Skip(row).Take(15).Any(below => AgeLabel.Of(below[column]) is not null);
        (int Column, int Below)? headed = null;
        for (int i = 0, best = int.MaxValue; i < top.Count; i++)
        {
            for (int column = 0; column < top[i].Cells.Length; column++)
            {
                if (Rank(top[i][column].Text) is >= 0 and var rank && rank < best && HasIndexBelow(column, i + 1))
                {
                    (best, headed) = (rank, (column, i + 1));
                }
            }
        }

        if (headed is not null)
        {
            return headed;
        }

        if (wanted is not null)
        {
            int lettered = Sheet.Column(wanted);
            return lettered >= 0 && HasIndexBelow(lettered, 0) ? (lettered, 0) : null;
        }

        // Without a header, only the first filled column can be the index, and its numbers must count up.
        int leftmost = top.Select(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank)).DefaultIfEmpty(0).Min();
        double[] keys =
        [
            .. top.Select(row => AgeLabel.Of(row[leftmost]) is { To: not > 150 } label ? label.From : double.NaN)
                .Where(key => !double.IsNaN(key)),
        ];
        bool bare = keys.Length == top.Count && top.TrueForAll(row => row.Filled <= 2);
        return bare || (keys.Length > 1 && keys.Length * 2 > top.Count - 15 && keys.All(double.IsInteger) && keys.Distinct().Count() > 1)
            ? (leftmost, 0)
            : null;
    }

    /// <summary>Splits the rows into tables: text followed by an index that has been seen already begins a new one.</summary>
    private List<IndexedTable> Blocks(Sheet sheet, List<Row> rows, int index, int below)
    {
        bool alone = !rows.Skip(below).Any(row => row.Filled > 1 && AgeLabel.Of(row[index]) is not null);
        bool IsData(Row row) => AgeLabel.Of(row[index]) is not null && (alone || below > 0 || row.Filled > 1);
        var tables = new List<IndexedTable>();
        List<Row> header = [];
        for (int next = 0, first; (first = rows.FindIndex(Math.Max(next, below), IsData)) >= 0;)
        {
            // A first row whose age is mistyped is no header.
            while (
                first > Math.Max(next, below)
                && (below > 0 || first > 1)
                && HasValues(rows[first - 1], index)
                && (rows[first - 1].Cells.Any(IsFraction) || rows[first - 1][index].Text.Any(char.IsAsciiDigit))
            )
            {
                first--;
            }

            List<Row> above = rows[next..first],
                titles = Titles(above, index, alone);
            header = above.Except(titles).ToList() is [_, ..] own ? own : header;
            (List<Row> data, next) = Body(rows, first, index, header, IsData);
            int width = data.Concat(header).Max(row => row.Cells.Length);
            Column[] columns = Column.Under(header, width, index);
            string title = string.Join(" ", titles.Select(row => row.Text).Prepend(sheet.Description)).Trim();
            IEnumerable<Row> footnotes = rows[first..next].Where(row => AgeLabel.Of(row[index]) is null).Take(50);
            string remarks = string.Join(
                " | ",
                footnotes
                    .Select(row => row.Text)
                    .Concat(data[0].Cells.Where(cell => !CellReader.LooksNumeric(cell)).Select(cell => cell.Text))
            );
            tables.Add(new IndexedTable(source, sheet, columns, index, data) { Title = title, Remarks = remarks });
            Limits.Check(tables.Count, Limits.Sheets, "tables in a sheet");
            RefuseSplitNumbers(tables[^1], header, data);
        }

        return tables;
    }

    /// <summary>The rows above a table that head no column: one cell at the left, or a phrase at the left that a blank row or its length sets apart.</summary>
    private List<Row> Titles(List<Row> above, int index, bool alone)
    {
        bool NamesIndex(Row row) =>
            Words.Is(row[index].Text, indexNames)
            || Words.Ages.Any(name => name.Length > 2 && Words.Has(row[index].Text, name) && row.Filled > 2);
        bool IsApart(int i) => above[i + 1].Number > above[i].Number + 1 || above[i].Cells[0].Text.Length > 25;
        return
        [
            .. above.Where(
                (row, i) =>
                    !NamesIndex(row)
                    && (
                        row.Filled == 1
                            ? row.Cells.Length <= index + 1 && !(alone && i + 1 == above.Count)
                            : i + 1 < above.Count && !row.Cells[0].IsBlank && IsApart(i)
                    )
            ),
        ];
    }

    private static bool IsFraction(Cell cell) =>
        CellReader.LooksNumeric(cell) && !double.IsInteger(cell.Number ?? NumberText.Of(cell.Text).Value);

    private static bool HasValues(Row row, int index) =>
        row.Cells.Where((_, column) => column != index).Any(CellReader.LooksNumeric) && !row.Cells[0].Text.EndsWith(':');

    /// <summary>A table's rows, and where the next table's titles begin. Rows with numbers but a wrong index are kept, to be reported.</summary>
    private static (List<Row> Data, int Next) Body(List<Row> rows, int first, int index, List<Row> header, Func<Row, bool> isData)
    {
        var data = new List<Row>();
        var seen = new HashSet<string>();
        string[] headerTexts = [.. header.Select(row => row.Text)];
        bool alone = rows[first].Filled == 1;
        int text = -1;
        for (int i = first; i < rows.Count; i++)
        {
            Row row = rows[i];
            if (isData(row) && !seen.Add(row[index].Text) && text >= 0 && !alone)
            {
                return (data, text);
            }

            bool footnote =
                !isData(row)
                && row.Cells[0].Text.Count(char.IsLetter) > 3
                && (row.Cells[0].Text.Contains(':') || (i > 0 && row.Number > rows[i - 1].Number + 1));
            bool remark =
                footnote
                || row.Cells[0].Text is ['#', not (>= 'A' and <= 'Z'), ..]
                || row.Cells.Take(index + 1).Any(cell => cell.Number is null && Words.IsTotal(cell.Text) && !isData(row))
                || headerTexts.Contains(isData(row) ? null : row.Text);
            bool belongs =
                !remark && (AgeLabel.Of(row[index]) is not null || HasValues(row, index) || (alone && row[index].Text.Length < 12));
            data.AddRange(belongs ? [row] : []);
            text =
                belongs ? -1
                : text < 0 ? i
                : text;
        }

        return (data, rows.Count);
    }

    private static void RefuseSplitNumbers(IndexedTable table, List<Row> header, List<Row> data)
    {
        int width = header.Select(row => row.Cells.Length).DefaultIfEmpty(int.MaxValue).Max();
        if (
            table.Sheet.IsCommaSeparated
            && data.Find(row => row.Cells.Length > width && row.Cells.Skip(width).Any(CellReader.LooksNumeric)) is { } wide
        )
        {
            throw table.Reader.Wrong(wide, width, RecordTable.TooManyCells);
        }
    }

    /// <summary>A table of a sheet, or the sheet alone if it has none.</summary>
    private sealed record Finding(Sheet Sheet, IndexedTable? Table);
}
