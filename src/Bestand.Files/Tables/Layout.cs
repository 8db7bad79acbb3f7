using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Finds the tables of a file by their structure: a column of ages or times, its header, and where the numbers end.</summary>
/// <param name="source">The file and its selectors.</param>
/// <param name="axis">What tells the rows apart.</param>
internal sealed class Layout(Source source, RowAxis axis)
{
    /// <summary>Of a longer list, only so many rows are held. They show its header and what its columns hold.</summary>
    public const int RowsHeld = 2000;

    /// <summary>The headers that selectors name. Any of them shows where a list's header is.</summary>
    private IEnumerable<string> Named =>
        axis.Repeats ? source.Selectors.NamedColumns.Concat(source.Selectors.Hints.Select(hint => hint.Header)) : [];

    /// <summary>The table that the selectors pick.</summary>
    public IndexedTable Pick() => Pick(source.Open());

    public IndexedTable Pick(IReadOnlyList<Sheet> sheets) => Find(sheets).Opened();

    /// <summary>The same, before anything is taken from it.</summary>
    public IndexedTable Find(IReadOnlyList<Sheet> sheets)
    {
        if (
            axis.Repeats
            && sheets.Count > 1
            && new SheetPair(source, sheets, sheet => Tables(sheet, isOnlyChoice: true)).Joined() is { } joined
        )
        {
            return Checked(Candidates(joined, isOnlyChoice: true)[0]);
        }

        return Checked(InNamedSheet(sheets) ?? AmongAll(sheets));
    }

    private IndexedTable Checked(Candidate picked)
    {
        IndexedTable table = picked.Table ?? throw NoTable(picked.Sheet);
        return table.Doubt is { } doubt ? throw doubt : table;
    }

    /// <summary>The tables of a sheet.</summary>
    /// <param name="sheet">The sheet.</param>
    /// <param name="isOnlyChoice">Whether no other sheet could be meant, so that it is worth a closer look.</param>
    public List<IndexedTable> Tables(Sheet sheet, bool isOnlyChoice = false)
    {
        List<Row>? head = HeadToStreamFrom(sheet);
        List<Row> rows = head ?? source.Shared(sheet.Rows, () => PackedKeys.Unpacked(Limits.Load(sheet.Rows)));
        if (axis.MayRunAcross && sheet.Axes.Length == 0 && AgesAcross.Find(rows) is { } across)
        {
            return TurnedTables(sheet, rows, across);
        }

        string? wanted = source.Selectors.ColumnsFor(axis.Role).LastOrDefault();
        var question = (rows, wanted, isOnlyChoice, axis.TakesDates, Names: string.Join(',', axis.Names.Concat(Named)));
        (IndexPlace? asked, IndexPlace? place) = source.Shared(question, () => Search(rows, wanted, isOnlyChoice));
        return place is null
            ? []
            : TablesAround(head is null ? sheet with { Rows = rows } : sheet, rows, place.Value, isSettled: asked is not null);
    }

    private static bool IsText(Row row) => row.Cells.Length == 1 || !Array.Exists(row.Cells, cell => cell.Text is [>= '0' and <= '9', ..]);

    /// <summary>
    /// The first rows of a long list; null if the sheet is held whole, as it is if other tables or other filters may follow.
    /// </summary>
    private List<Row>? HeadToStreamFrom(Sheet sheet)
    {
        if (!axis.Repeats || (!axis.IsOneTable && source.SharedWork is not null))
        {
            return null;
        }

        List<Row> head = [.. sheet.Rows.Take(RowsHeld)];
        bool HasOtherTable() => sheet.Rows.Skip(RowsHeld - 1).SkipWhile(row => !IsText(row)).Any(row => !IsText(row));
        bool isWhole = head.Count < RowsHeld;
        return PackedKeys.Unpacked(head) == head && (isWhole || axis.IsOneTable || !HasOtherTable()) ? head : null;
    }

    /// <summary>Where the column is that a selector asks for, and where that or else the likeliest one is.</summary>
    private (IndexPlace? Asked, IndexPlace? Best) Search(List<Row> rows, string? wanted, bool isOnlyChoice)
    {
        var search = new IndexSearch(rows, axis);
        IndexPlace? asked = wanted is null ? null : search.Asked(wanted);
        IndexPlace? ByNamed() => Named.Select(search.Asked).FirstOrDefault(place => place is not null);
        bool looksFurther = isOnlyChoice || wanted is null;
        return (
            asked,
            asked ?? (looksFurther ? search.ByUsualHeader() ?? ByNamed() ?? search.ByNumbers(onlyLeftmost: !isOnlyChoice) : null)
        );
    }

    /// <summary>Splits the rows by the column that was found, and again if the role is another's.</summary>
    private List<IndexedTable> TablesAround(Sheet sheet, List<Row> rows, IndexPlace place, bool isSettled)
    {
        TableSplitter SplitAt(IndexPlace index) =>
            new(source, sheet, rows, index, axis) { Streamed = sheet.Rows != rows && rows.Count == RowsHeld ? sheet.Rows : null };

        TableSplitter splitter = SplitAt(place);
        List<IndexedTable> tables = splitter.Tables();
        if (tables.Count == 0 || sheet.Axes.Length > 0 || (isSettled && !axis.Repeats))
        {
            return tables;
        }

        try
        {
            Column index = IndexOf(tables[0]);
            var better = new IndexPlace(index.Position, Below: index.HasHeader ? splitter.BelowFirstHeader : 0);
            bool staysPut = index.Position == place.Column && (place.Below > 0 || !axis.Repeats);
            return staysPut ? tables : SplitAt(better).Tables();
        }
        catch (BadInputException doubt)
        {
            // It matters only if this sheet is the one that is meant.
            tables.ForEach(table => table.Doubt = doubt);
            return tables;
        }
    }

    private Column IndexOf(IndexedTable table)
    {
        if (table.Roles.Find(axis.Role) is { } found)
        {
            RefuseStandIn(table, found);
            return found.Column;
        }

        // Where any column serves, it may well be one that a selector names for another role.
        if (axis.Role.TakesFirst)
        {
            return table.Columns[table.Index];
        }

        IEnumerable<ColumnProfile> possible = table.Roles.Profiles.Where(column => column.AreWhole || (axis.TakesDates && column.HasDates));

        // A table's only column of numbers cannot be both its index and its values.
        if (!axis.Repeats && table.Roles.Profiles.Count(column => column.HasLabels || column.HasDates) == 1)
        {
            throw NoTable(table.Sheet);
        }

        throw table.Roles.Undecided(axis.Role, $"no column is clearly the {axis.Role.Key}. {table.Roles.Shown()}", possible);
    }

    /// <summary>Where the real ages or times are written in an unknown way, the next column of numbers must not take their place.</summary>
    private void RefuseStandIn(IndexedTable table, ColumnProfile found)
    {
        if (
            axis.Role.TakesFirst
            || table.Roles.IsAsked(axis.Role)
            || !found.HasUnknownHeader
            || found.Is(axis.Names)
            || found.Mentions(Lexicon.AgeWords)
        )
        {
            return;
        }

        bool wantsTimes = axis.TakesDates && !axis.Repeats;
        bool isGuess = !found.HasDates && !found.HasCalendarYears;
        bool HasBetterClaim(ColumnProfile other) =>
            other is { IsEmpty: false, IsConstant: false, HasLabels: false, HasDates: false }
            && (other.Is(axis.Names) || (wantsTimes && other.SpeaksOfYears));
        if (isGuess && Array.Find(table.Roles.Profiles, HasBetterClaim) is { } meant)
        {
            string cause = $"the column {meant.Column.Name} seems to hold the {axis.Role.Key}s, but '{meant.Example}' is not understood.";
            bool hasOtherValues = axis.Repeats || table.Roles.Profiles.Count(column => column.HasNumbers) > 1;
            throw table.Roles.Undecided(axis.Role, cause, hasOtherValues ? [found] : []);
        }
    }

    /// <summary>The tables of a sheet whose ages run across one of its rows.</summary>
    private List<IndexedTable> TurnedTables(Sheet sheet, List<Row> rows, int across)
    {
        List<Row> turnedRows = AgesAcross.Transposed(rows[across..]);
        Sheet turned = sheet with
        {
            Rows = turnedRows,
            IsTransposed = true,
            IsCommaSeparated = false,
            Description = string.Join(" ", rows[..across].Select(row => row.Text)),
        };
        var index = new IndexPlace(Column: rows[across].Number - 1, Below: 0);
        return new TableSplitter(source, turned, turnedRows, index, axis).Tables();
    }

    /// <summary>A sheet named outright spares the search through the others, unless it holds several tables.</summary>
    private Candidate? InNamedSheet(IReadOnlyList<Sheet> sheets)
    {
        Sheet[] named = [.. sheets.Where(sheet => SheetChoice.IsNamed(sheet.Name, source.Selectors["sheet"]))];
        return named.Length == 1 && Candidates(named[0], isOnlyChoice: true) is [Candidate only] ? only : null;
    }

    private Candidate AmongAll(IReadOnlyList<Sheet> sheets)
    {
        Candidate[] all = [.. sheets.SelectMany(sheet => Candidates(sheet, isOnlyChoice: sheets.Count == 1))];
        var choice = new SheetChoice(source, [.. all.Select(found => found.Sheet)], [.. all.Select(found => found.Remark)]);
        return all[choice.Pick(place => all[place].Table is { HasRows: true })];
    }

    private Candidate[] Candidates(Sheet sheet, bool isOnlyChoice) =>
        [.. Tables(sheet, isOnlyChoice).DefaultIfEmpty().Select(table => new Candidate(sheet, table))];

    private BadInputException NoTable(Sheet sheet)
    {
        if (sheet.Rows.Take(Limits.HeaderRows).ToList() is [.., Row last] && last.Cells.Any(cell => axis.Names.Names(cell.Text)))
        {
            return Require.Bad("no-table", "it has no rows of data.");
        }

        string subject = sheet.Name.Length > 0 && source.Selectors.Has("sheet") ? $"sheet {sheet.Name}" : "it";
        string advice = $"It must hold plain numbers, one a row, under the header '{axis.Names[0]}' or one named with #index=.";
        return Require.Bad("no-table", $"{subject} has no table with a column of {axis.Role.Key}s. {advice}{Unreadable(sheet)}");
    }

    /// <summary>Names the first cell under a usual header, if that cell is what could not be read.</summary>
    private string Unreadable(Sheet sheet)
    {
        Row[] top = [.. sheet.Rows.Take(Limits.HeaderRows)];
        foreach ((Row header, Row below) in top.Zip(top.Skip(1)))
        {
            int column = Array.FindIndex(header.Cells, cell => axis.Names.Names(cell.Text));
            if (column >= 0 && !below[column].IsBlank && !axis.IsKey(below[column]))
            {
                string dates = axis.TakesDates ? " Write a date like 1960-02-28, with all four digits of the year." : "";
                return $" In {sheet.Place(below, column)}, '{Words.Shortened(below[column].Text)}' is not understood.{dates}";
            }
        }

        return "";
    }

    /// <summary>A table of a sheet, or the sheet alone if it has none.</summary>
    private sealed record Candidate(Sheet Sheet, IndexedTable? Table)
    {
        public string Remark => Sheet.Description.Length > 0 ? Sheet.Description : Table?.Title ?? "";
    }
}
