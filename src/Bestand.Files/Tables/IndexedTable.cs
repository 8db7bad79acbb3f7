using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A table whose rows are told apart by an age or a time, freed of its titles and footnotes.</summary>
internal sealed class IndexedTable(Source source, Sheet sheet, Column[] columns, int index, List<Row> allRows)
{
    /// <summary>From a table of more than twice as many rows, about so many are enough to tell which columns hold numbers.</summary>
    private const int SampleRows = 200;

    /// <summary>A column holds numbers if one in so many of its filled cells does. The others are then reported as mistyped.</summary>
    private const int CellsPerNumber = 4;

    /// <summary>Offering a column takes a search through all of them, so a very wide table offers only its first.</summary>
    private const int MostOffers = 200;

    /// <summary>A longer label is no handy selector.</summary>
    private const int LongestOfferedLabel = 40;

    public Source Source { get; } = source;

    public Sheet Sheet { get; } = sheet;

    /// <summary>The text above the table.</summary>
    public string Title { get; init; } = "";

    /// <summary>The text below the table, and in its columns of text.</summary>
    public string Remarks { get; init; } = "";

    public Column[] Columns { get; } = columns;

    /// <summary>The position of the column of ages or times.</summary>
    public int Index { get; } = index;

    public string IndexName => Columns[Index].Name;

    public CellReader Reader { get; } = new(source, sheet);

    /// <summary>The rows that the filters keep.</summary>
    public List<Row> Rows => field ??= FilteredRows();

    /// <summary>The columns that hold numbers and are neither an index nor filtered on, narrowed by <c>column=</c>.</summary>
    public Column[] Values => field ??= ValueColumns();

    /// <summary>Whether the filters keep any row.</summary>
    public bool HasRows =>
        Source.Filters.All(filter => Column.Matching(Columns, filter.Key).Length > 0)
        && allRows.Exists(RowFilter.Of(Source, Columns).Keeps);

    /// <summary>The same table read against the index column nearest to the left of a column, where tables stand side by side.</summary>
    public IndexedTable For(Column column)
    {
        Column? nearest = Array.FindLast(Columns, other => other.Position < column.Position && IsIndex(other));
        if (nearest is null || nearest.Position <= Index)
        {
            return this;
        }

        List<Row> rows = allRows.FindAll(row => !row[nearest.Position].IsBlank || !row[column.Position].IsBlank);
        return new IndexedTable(Source, Sheet, Columns, nearest.Position, rows) { Title = Title, Remarks = Remarks };
    }

    public AgeLabel Label(Row row)
    {
        Cell cell = row[Index];
        if (CellReader.LooksNumeric(cell))
        {
            return new AgeLabel(Reader.Number(row, Index, "the age"));
        }

        if (AgeLabel.Of(cell) is { } label)
        {
            return label;
        }

        string problem = cell.IsBlank ? "the age or time is missing." : $"'{Words.Shortened(cell.Text)}' is not an age or a time.";
        throw Reader.Wrong(row, Index, problem);
    }

    /// <summary>The index of a row that must be one point, not a range.</summary>
    public double Point(Row row)
    {
        AgeLabel label = Label(row);
        if (label.To is not null || label.IsOpen)
        {
            throw Reader.Wrong(row, Index, $"'{row[Index].Text}' is a range, but one exact age or time is needed here.");
        }

        return label.From;
    }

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

    /// <summary>The one column of values: that of <c>column=</c>, or the one with one of these names, or the only one.</summary>
    public Column Single(params string[] names)
    {
        Column[] named = Array.FindAll(Values, column => Words.Is(column.Name, names));
        Column[] candidates = named.Length > 0 ? named : Values;
        if (candidates.Length != 1)
        {
            throw candidates.Length == 0 ? NoValues() : SeveralColumns(candidates);
        }

        Column only = candidates[0];
        bool isGuessed = names.Length > 0 && named.Length == 0 && !Source.Has("column");
        if (isGuessed && Words.Is(only.Name, Words.Quantities))
        {
            throw Ambiguous(candidates, $"a column '{names[0]}' is wanted, but its only one is headed '{only.Name}'.");
        }

        return only;
    }

    /// <summary>Makes something of a row's values, and puts the row in front of whatever is wrong with them.</summary>
    public T InRow<T>(Row row, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (BadInputException problem)
        {
            throw Reader.Wrong(row, Index, $"in this row, {problem.Message}");
        }
    }

    public BadInputException NoValues() => Require.Bad($"it has no column of numbers beside {IndexName}.");

    public BadInputException SeveralColumns(Column[] candidates) => Ambiguous(candidates, "several columns could be meant.");

    /// <summary>The error that offers each of some columns, and then any other readings.</summary>
    public BadInputException Ambiguous(Column[] candidates, string cause, params Reading[] others) =>
        Source.Ambiguous(cause, [.. Offers(candidates), .. others]);

    private IEnumerable<Reading> Offers(Column[] candidates) => candidates.Take(MostOffers).Select(column => Offer(column, candidates));

    /// <summary>A column by a label that picks it alone, or else by its letter.</summary>
    private Reading Offer(Column column, Column[] candidates)
    {
        foreach (string label in column.Labels)
        {
            bool canBePasted = label.Length <= LongestOfferedLabel && !label.AsSpan().ContainsAny("=\n\"");
            if (canBePasted && Column.Matching(candidates, label).Length == 1)
            {
                return new Reading("column=" + label);
            }
        }

        return new Reading("column=" + column.Address(Sheet.IsTransposed), string.Join(", ", column.NearestLabels));
    }

    private bool IsIndex(Column column) => column.Position == Index || (column.HasHeader && Columns[Index].Labels.Contains(column.Name));

    private List<Row> FilteredRows()
    {
        var filter = RowFilter.Of(Source, Columns);
        List<Row> kept = allRows.FindAll(filter.Keeps);
        return kept.Count > 0 ? kept : throw filter.NothingLeft(allRows);
    }

    private Column[] ValueColumns()
    {
        int[] filtered = RowFilter.Of(Source, Columns).Positions;
        int step = Rows.Count <= 2 * SampleRows ? 1 : Rows.Count / SampleRows;
        Row[] sample = [.. Rows.Where((_, i) => i % step == 0)];
        bool HoldsValues(Column column) => !IsIndex(column) && !filtered.Contains(column.Position) && IsNumeric(column, sample);
        Column[] values = Array.FindAll(Columns, HoldsValues);
        foreach (string wanted in Source.All("column"))
        {
            values = Narrowed(values, wanted);
        }

        return values;
    }

    private static bool IsNumeric(Column column, Row[] sample)
    {
        // A spreadsheet's error stands where a number should, and is reported when the column is read.
        Cell[] cells = Array.ConvertAll(sample, row => row[column.Position]);
        int numbers = cells.Count(cell => CellReader.LooksNumeric(cell) || cell.IsError);
        int filled = cells.Count(cell => !NumberText.IsMissing(cell.Text));
        return numbers > 0 && CellsPerNumber * numbers >= filled;
    }

    private Column[] Narrowed(Column[] values, string wanted)
    {
        Column[] found = [.. Column.Matching(Columns, wanted, Sheet.IsTransposed).Intersect(values)];
        if (found.Length == 0)
        {
            throw Source.Ambiguous($"it has no column of numbers '{wanted}'.", Offers(values), replaced: new Selector("column", wanted));
        }

        return found;
    }

    private BadInputException Repeated(Row first, Row second)
    {
        if (Splitter(first, second) is not { } splitter)
        {
            return Reader.Wrong(second, Index, $"{second[Index].Text} occurs twice; it is also in {Sheet.Place(first, Index)}.");
        }

        IEnumerable<Reading> filters = TextsIn(splitter).Select(text => new Reading($"{splitter.Name}={Words.Shortened(text)}"));
        return Source.Ambiguous($"it holds a table for each {splitter.Name}.", filters);
    }

    /// <summary>
    /// A column that tells two rows of one index apart and has few values, as a year or a sex has. Words go before numbers.
    /// </summary>
    private Column? Splitter(Row first, Row second)
    {
        // Each value must have at least two rows, and on average half as many as there are indices.
        int indices = TextsIn(Columns[Index]).Length;
        int mostValues = Math.Min(Rows.Count / 2, 2 * Rows.Count / indices);
        return Columns
            .Where(column => column.HasHeader && column.Position != Index)
            .Where(column => first[column.Position].Text != second[column.Position].Text)
            .Where(column => TextsIn(column).Length <= mostValues)
            .OrderBy(column => TextsIn(column).All(text => NumberText.Of(text).IsNumber))
            .FirstOrDefault();
    }

    private string[] TextsIn(Column column) => [.. Rows.Select(row => row[column.Position].Text).Distinct()];

    private sealed record KeyedRow(double Key, Row Row);
}
