using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A table whose rows are told apart by an age or a time, freed of its titles and footnotes.</summary>
internal sealed class IndexedTable(Source source, Sheet sheet, Column[] columns, int index, List<Row> allRows, RowAxis axis)
{
    /// <summary>The role of a table's one column of values.</summary>
    public static readonly Role Value = new("value") { ShortKey = "column" };

    private readonly List<Row> summaryRows = [];
    private bool? endsMonths;

    public Source Source { get; } = source;

    public Sheet Sheet { get; } = sheet;

    /// <summary>The text above the table.</summary>
    public string Title { get; init; } = "";

    /// <summary>The text below the table, and in its columns of text.</summary>
    public string Remarks { get; init; } = "";

    /// <summary>The totals, footnotes and repeated headers among its rows.</summary>
    public List<Row> LeftOut { get; init; } = [];

    /// <summary>For a list, every row below the header in its order, with those marked that are no records.</summary>
    public IEnumerable<Row> Lines { get; init; } = [];

    /// <summary>The number of cells in its header; 0 if it has none.</summary>
    public int HeaderWidth { get; init; }

    /// <summary>Why it is not certain which column is the index; null if it is.</summary>
    public BadInputException? Doubt { get; set; }

    public ColumnRoles Roles => field ??= new ColumnRoles(Source, Sheet, Columns, allRows);

    public Column[] Columns { get; } = columns;

    /// <summary>The position of the column of ages or times.</summary>
    public int Index { get; } = index;

    public string IndexName => Columns[Index].Name;

    public CellReader Reader { get; private init; } = new(source, sheet);

    /// <summary>The rows that the filters keep, without those that sum up others.</summary>
    public List<Row> Rows => field ??= KeptRows();

    /// <summary>The columns that hold numbers and are no index, id or filter, narrowed by <c>column=</c>.</summary>
    public Column[] Values => field ??= new ValueColumns(this).Find();

    /// <summary>Whether the filters keep any row.</summary>
    public bool HasRows =>
        Source.Selectors.Filters.All(filter => Column.Matching(Columns, filter.Key).Length > 0)
        && (axis.Repeats ? Lines : allRows).Any(RowFilter.Of(Source, Columns, allRows).Keeps);

    /// <summary>Whether every time is a month's last day. A stock on 31 December is then that at the year's end.</summary>
    private bool EndsMonths => endsMonths ??= CheckMonthEnds();

    /// <summary>The same table read against the index column nearest to the left of a column, where tables stand side by side.</summary>
    public IndexedTable For(Column column)
    {
        Column? nearest = Array.FindLast(Columns, other => other.Position < column.Position && IsIndex(other));
        if (nearest is null || nearest.Position <= Index)
        {
            return this;
        }

        List<Row> rows = allRows.FindAll(row => !row[nearest.Position].IsBlank || !row[column.Position].IsBlank);
        return new IndexedTable(Source, Sheet, Columns, nearest.Position, rows, axis)
        {
            Title = Title,
            Remarks = Remarks,
            Reader = Reader,
        };
    }

    /// <summary>The table with some of its rows.</summary>
    public IndexedTable Part(List<Row> rows) =>
        new(Source, Sheet, Columns, Index, rows, axis) { Title = Title, Remarks = Remarks, Reader = Reader };

    /// <summary>This table, once it is known to be the one that is read. The account of the reading begins with it.</summary>
    public IndexedTable Opened()
    {
        Account account = Source.Account;
        var filter = RowFilter.Of(Source, Columns, allRows);
        account.Open(Sheet, Roles, Reader, filter);
        filter.TellHidden(Rows.Count(row => row.IsHidden));
        Roles.Take(axis.Role.Key, Roles.Profiles[Index]);
        LeftOut.ForEach(account.LeaveOut);
        account[RowFate.Used] = Rows.Count;
        account[RowFate.Filtered] = allRows.Count - Rows.Count - summaryRows.Count;
        summaryRows.ForEach(account.LeaveOut);
        return this;
    }

    /// <summary>Notes the role that a reader has given a column.</summary>
    public Column Take(string role, Column column) => Roles.Take(role, Roles.Profiles[column.Position]).Column;

    public AgeLabel Label(Row row)
    {
        Cell cell = row[Index];
        if (CellReader.LooksNumeric(cell) && !(axis.TakesDates && DateText.IsDate(cell)))
        {
            return new AgeLabel(Reader.Shareable(row, Index)!.Value);
        }

        if (axis.TakesDates && DateText.IsDate(cell))
        {
            return new AgeLabel(DateText.AsTime(DayIn(row).AddDays(EndsMonths ? 1 : 0)));
        }

        if (axis.TakesDates && FiscalYear.Of(cell.Text, mayBeRange: true) is { } year)
        {
            string first = Words.Shortened(allRows[0][Index].Text);
            Source.Account.Notice("fiscal-years", $"Fiscal years such as {first} are taken as the year in which they end.");
            return new AgeLabel(year);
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
                throw new RepeatedIndex(this).Error(rows[i - 1].Row, rows[i].Row);
            }
        }

        return [.. rows.Select(keyed => keyed.Row)];
    }

    /// <summary>The one column of values: that of <c>column=</c>, or the one with one of these names, or the only one.</summary>
    public Column Single(Term names)
    {
        Clue[] clues =
        [
            column => Values.Contains(column.Column) && column.Is(names),
            column => Values.Contains(column.Column) && column.Is(Term.Of("obs value")),
            column => Values.Contains(column.Column) && !column.Is(Lexicon.Quantities),
        ];
        var role = new Role(names.Count > 0 ? names[0] : Value.Key, clues);
        if (Values.Length > 0 && Roles.IsAsked(Value))
        {
            return Values.Length == 1 ? Take(role.Key, Values[0]) : throw SeveralColumns(Values);
        }

        if (names.Count == 0 && Values.Length == 1)
        {
            return Take(role.Key, Values[0]);
        }

        if (Roles.Assign(role with { ShortKey = Value.ShortKey }) is { } found)
        {
            DoubtBorrowed(found, names);
            return found.Column;
        }

        throw Values.Length == 0 ? NoValues() : Ambiguous(Values, $"a column '{role.Key}' is wanted, but it has only '{Values[0].Name}'.");
    }

    /// <summary>Makes something of a row's values, and puts the row in front of whatever is wrong with them.</summary>
    public T InRow<T>(Row row, Func<T> make) =>
        BadInputException.Placed(make, finding => finding.After("in this row, ") with { Cell = Sheet.Place(row, Index) });

    public BadInputException NoValues() => Require.Bad("bad-table", $"it has no column of numbers beside {IndexName}.");

    public BadInputException SeveralColumns(Column[] candidates) => Ambiguous(candidates, "several columns could be meant.");

    /// <summary>The error that offers each of some columns, and then any other readings.</summary>
    public BadInputException Ambiguous(Column[] candidates, string cause, params Reading[] others) =>
        Source.Ask("unclear-column", cause, [.. Offers(candidates), .. others]);

    public bool IsIndex(Column column) => column.Position == Index || (column.HasHeader && Columns[Index].Labels.Contains(column.Name));

    public IEnumerable<Reading> Offers(Column[] candidates) => Roles.Offers("column", candidates, among: candidates);

    private void DoubtBorrowed(ColumnProfile column, Term names)
    {
        if (
            names.Count > 0
            && !column.Mentions(names - Term.Of("rate"))
            && column.Mentions(Lexicon.KindsOfValues)
            && !Roles.IsAsked(new Role(names[0]))
        )
        {
            string text = $"The column {Words.Shortened(column.Header)} is taken as the {names[0]}, although its header says otherwise.";
            Source.Doubt("column-of-other-role", text, Offers([column.Column]).Select(offer => offer with { Remark = "it is meant" }));
        }
    }

    private DateOnly DayIn(Row row)
    {
        DateOnly day = Reader.Date(row, Index)!.Value;
        return day.Year < DateText.LastYear ? day : throw Reader.Wrong(row, Index, $"{row[Index].Text} is too late to be a time.");
    }

    private bool CheckMonthEnds()
    {
        bool areEnds = Rows.TrueForAll(row => DateText.IsDate(row[Index]) && DayIn(row).AddDays(1).Day == 1);
        if (areEnds)
        {
            Source.Account.Notice(
                "month-ends",
                "Its dates are last days of months, and are taken at their end: 31 December 2030 is the time 2031."
            );
        }

        return areEnds;
    }

    private List<Row> KeptRows()
    {
        var filter = RowFilter.Of(Source, Columns, allRows);
        List<Row> kept = allRows.FindAll(filter.Keeps);
        if (kept.Count == 0)
        {
            throw filter.NothingLeft(allRows);
        }

        return WithoutSummaries(kept);
    }

    /// <summary>A total that shares its age with other rows stays: it is one of several tables, and the user must choose.</summary>
    private List<Row> WithoutSummaries(List<Row> rows)
    {
        var rule = new SummaryRows(Columns, rows[..Math.Min(rows.Count, ColumnRoles.SampleRows)]);
        ILookup<string, Row> summaries = rows.Where(rule.IsSummary).ToLookup(row => row[Index].Text);
        rule.Tell(Source.Account);
        if (summaries.Count == 0 || rows.Count(row => summaries.Contains(row[Index].Text)) > summaries.Count)
        {
            return rows;
        }

        summaryRows.AddRange(summaries.SelectMany(own => own));

        return rows.FindAll(row => !summaries.Contains(row[Index].Text));
    }

    private sealed record KeyedRow(double Key, Row Row);
}
