using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A table whose rows are told apart by an age or a time, freed of its titles and footnotes.</summary>
internal sealed class IndexedTable
{
    private readonly List<Row> allRows;

    public IndexedTable(Source source, Sheet sheet, Column[] columns, int index, List<Row> rows)
    {
        (Source, Sheet, Columns, Index, allRows, Reader) = (source, sheet, columns, index, rows, new CellReader(source, sheet));
    }

    public Source Source { get; }

    public Sheet Sheet { get; }

    /// <summary>The text above the table.</summary>
    public string Title { get; init; } = "";

    /// <summary>The text below the table, and in its columns of text.</summary>
    public string Remarks { get; init; } = "";

    public Column[] Columns { get; }

    public int Index { get; }

    public CellReader Reader { get; }

    /// <summary>The rows that the filters keep.</summary>
    public List<Row> Rows =>
        field ??=
            RowFilter.Of(Source, Columns) is var keep && allRows.FindAll(keep.Keeps) is { Count: > 0 } kept
                ? kept
                : throw keep.NothingLeft(allRows);

    /// <summary>The columns that hold numbers and are neither an index nor filtered on, narrowed by <c>column=</c>.</summary>
    public Column[] Values => field ??= Source.All("column").Aggregate(Numeric(), Narrow);

    /// <summary>Whether the filters keep any row.</summary>
    public bool HasRows =>
        Source.Filters.All(filter => Column.Matching(Columns, filter.Key).Length > 0)
        && allRows.Exists(RowFilter.Of(Source, Columns).Keeps);

    public string Where => Sheet.Name.Length > 0 ? $"sheet {Sheet.Name}" : "";

    /// <summary>The same table read against the index column nearest to the left of a column, where tables stand side by side.</summary>
    public IndexedTable For(Column column) =>
        Array.FindLast(Columns, other => other.Position < column.Position && IsIndex(other)) is { } nearer && nearer.Position > Index
            ? new IndexedTable(
                Source,
                Sheet,
                Columns,
                nearer.Position,
                allRows.FindAll(row => !row[nearer.Position].IsBlank || !row[column.Position].IsBlank)
            )
            {
                Title = Title,
                Remarks = Remarks,
            }
            : this;

    public AgeLabel Label(Row row) =>
        CellReader.LooksNumeric(row[Index])
            ? new AgeLabel(Reader.Number(row, Index, "the age"))
            : AgeLabel.Of(row[Index])
                ?? throw Reader.Wrong(
                    row,
                    Index,
                    row[Index].IsBlank ? "the age or time is missing." : $"'{Words.Shortened(row[Index].Text)}' is not an age or a time."
                );

    /// <summary>The index of a row that must be one point, not a range.</summary>
    public double Point(Row row) =>
        Label(row) is { To: null, IsOpen: false } label
            ? label.From
            : throw Reader.Wrong(row, Index, $"'{row[Index].Text}' is a range, but one exact age or time is needed here.");

    /// <summary>The rows by rising index. If an index repeats, the error offers the filters that would tell the rows apart.</summary>
    public Row[] Sorted()
    {
        List<KeyedRow> rows = Rows.ConvertAll(row => new KeyedRow(Label(row).From, row));
        rows.Sort((a, b) => a.Key == b.Key ? a.Row.Number - b.Row.Number : a.Key.CompareTo(b.Key));
        for (int i = 1; i < rows.Count; i++)
        {
            if (rows[i].Key == rows[i - 1].Key)
            {
                throw Repeated(rows[i - 1].Row, rows[i].Row);
            }
        }

        return [.. rows.Select(keyed => keyed.Row)];
    }

    /// <summary>The one column of values: that of <c>column=</c>, or the one with one of these names, or the only one. Null if there is none.</summary>
    public Column? Single(params string[] names)
    {
        Column[] named = Array.FindAll(Values, column => Words.Is(column.Name, names)),
            candidates = named.Length > 0 ? named : Values;
        if (
            named.Length == 0
            && names.Length > 0
            && Source["column"] is null
            && candidates is [Column only]
            && Words.Is(only.Name, Words.Quantities)
        )
        {
            throw Ambiguous(candidates, $"a column '{names[0]}' is wanted, but its only one is headed '{only.Name}'.");
        }

        return candidates.Length > 1 ? throw Ambiguous(candidates, "several columns could be meant.") : candidates.FirstOrDefault();
    }

    /// <summary>The error that offers each column by a label that picks it alone, or else by its letter.</summary>
    public BadInputException Ambiguous(Column[] candidates, string cause, params (string, string)[] others) =>
        Source.Ambiguous(cause, Readings(candidates, others));

    private (string, string)[] Readings(Column[] candidates, params (string, string)[] others) =>
        [
            .. candidates
                .Take(200)
                .Select(column =>
                    column.Labels.FirstOrDefault(label =>
                        label.Length <= 40 && !label.AsSpan().ContainsAny("=\n\"") && Column.Matching(candidates, label).Length == 1
                    )
                        is { } own
                        ? ("column=" + own, "")
                        : (
                            "column=" + (Sheet.IsTransposed ? Words.Of(column.Position + 1) : Sheet.Letter(column.Position)),
                            string.Join(", ", column.Labels.Take(3))
                        )
                ),
            .. others,
        ];

    private bool IsIndex(Column column) =>
        column.Position == Index || (column.Labels.Length > 0 && Columns[Index].Labels.Contains(column.Name));

    private Column[] Numeric()
    {
        int[] filtered = RowFilter.Of(Source, Columns).Positions;
        List<Row> sample = Rows.Count <= 400 ? Rows : [.. Rows.Where((_, i) => i % (Rows.Count / 200) == 0)];

        // A spreadsheet's error stands where a number should, and is reported when the column is read.
        bool IsNumeric(Column column) =>
            sample.Count(row => CellReader.LooksNumeric(row[column.Position]) || row[column.Position].Text is ['#', >= 'A' and <= 'Z', ..])
                is > 0
                    and var numbers
            && 4 * numbers >= sample.Count(row => !NumberText.IsMissing(row[column.Position].Text));
        return Array.FindAll(Columns, column => !IsIndex(column) && !filtered.Contains(column.Position) && IsNumeric(column));
    }

    private Column[] Narrow(Column[] columns, string wanted) =>
        Column.Matching(Columns, wanted, Sheet.IsTransposed).Intersect(columns).ToArray() is [_, ..] found
            ? found
            : throw Source.Ambiguous(
                $"it has no column of numbers '{wanted}'.",
                Readings(columns),
                replaced: new Selector("column", wanted)
            );

    private BadInputException Repeated(Row first, Row second)
    {
        // A column tells the rows apart if it has few values, and no index repeats among the rows that share one.
        int distinct = Rows.DistinctBy(row => row[Index].Text).Count();
        (Column Column, string[] Values)[] splitters =
        [
            .. Columns
                .Where(column =>
                    column.Labels.Length > 0 && column.Position != Index && first[column.Position].Text != second[column.Position].Text
                )
                .Select(column => (column, Values: Rows.Select(row => row[column.Position].Text).Distinct().ToArray()))
                .Where(pair => pair.Values.Length <= 2 * Rows.Count / distinct && pair.Values.Length * 2 <= Rows.Count)
                .OrderBy(pair => pair.Values.All(value => NumberText.Of(value).IsNumber)),
        ];
        BadInputException twice = Reader.Wrong(
            second,
            Index,
            $"{second[Index].Text} occurs twice; it is also in {Sheet.Place(first, Index)}."
        );
        return splitters is [var (by, values), ..]
            ? Source.Ambiguous($"it holds a table for each {by.Name}.", values.Select(value => ($"{by.Name}={Words.Shortened(value)}", "")))
            : twice;
    }

    private sealed record KeyedRow(double Key, Row Row);
}
