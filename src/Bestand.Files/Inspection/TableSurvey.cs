using System.Text.RegularExpressions;
using Bestand.Files.Grids;
using Bestand.Files.Lives;
using Bestand.Files.Readers;
using Bestand.Files.Tables;

namespace Bestand.Files.Inspection;

/// <summary>Finds the tables of a file of any kind, and gathers the facts of each.</summary>
internal sealed partial class TableSurvey(Source source)
{
    private const int FirstRows = 6;

    /// <summary>A file with more tables is a collection, of which <c>sheet=</c> picks one.</summary>
    private const int MostTables = 40;

    public TableFacts[] Tables()
    {
        IReadOnlyList<Sheet> sheets = source.Open();
        var layout = new Layout(source, RecordRoles.Schema.Axis);
        if (source.Selectors.Has("sheet"))
        {
            return [FactsOf(layout.Find(sheets), "")];
        }

        if (sheets.Count > 1 && new SheetPair(source, sheets, sheet => layout.Tables(sheet, isOnlyChoice: true)).Joined() is { } joined)
        {
            return [FactsOf(layout.Tables(joined, isOnlyChoice: true)[0], "")];
        }

        // A sheet without a table counts for the numbers by which tables are picked.
        IndexedTable?[] all = [.. sheets.Take(MostTables).SelectMany(sheet => TablesIn(sheet, layout).DefaultIfEmpty())];
        int count = all.OfType<IndexedTable>().Count();
        string SelectorOf(IndexedTable table, int place)
        {
            string name = table.Sheet.Name;
            bool isNamed = name.Length > 0 && !name.Contains('=') && all.Count(other => other?.Sheet.Name == name) == 1;
            return count == 1 && !table.Sheet.IsHidden ? "" : "sheet=" + (isNamed ? name : Words.Of(place + 1));
        }

        return count == 0
            ? throw Require.Bad("no-table", "it has no table with a column of numbers or dates.")
            :
            [
                .. from own in all.Index()
                .Take(MostTables) where own.Item is not null select FactsOf(own.Item, SelectorOf(own.Item, own.Index)),
            ];
    }

    [GeneratedRegex(@"\d{4}-\d\d-\d\d|\d\d?\.\d\d?\.\d{4}")]
    private static partial Regex DayInText { get; }

    private static DateOnly? OnlyDayIn(string text) =>
        DayInText.Matches(text).Select(day => DateText.Of(day.Value).DayFirst).Distinct().ToList() is [DateOnly only] ? only : null;

    /// <summary>A short sheet may hold several tables by age. Any other is one list.</summary>
    private List<IndexedTable> TablesIn(Sheet sheet, Layout ofLists)
    {
        bool isShort = !sheet.Rows.Skip(Layout.RowsHeld).Any();
        if (isShort && sheet.Axes.Length == 0 && WithYearsAcross(sheet) is { } series)
        {
            return [series];
        }

        List<IndexedTable> lists = ofLists.Tables(sheet, isOnlyChoice: true);
        if (!isShort || lists.Exists(list => list.Roles.Profiles.Any(column => column.IsId || column.HasDates)))
        {
            return lists;
        }

        List<IndexedTable> byAge = new Layout(source, LifeAxis.Rows).Tables(sheet);
        return byAge.Count > 1 || byAge is [{ Sheet.IsTransposed: true }] ? byAge : lists;
    }

    /// <summary>A header of years looks like a row of data, so it is looked for apart.</summary>
    private IndexedTable? WithYearsAcross(Sheet sheet)
    {
        static bool IsHeader(Row row) =>
            row.Cells.Count(cell => ColumnProfile.IsYear(cell.Text)) is > 2 and int years
                && years == row.Cells.Count(CellReader.LooksNumeric);

        List<Row> rows = PackedKeys.Unpacked([.. sheet.Rows]);
        int header = rows.FindIndex(row => row.Cells.Count(CellReader.LooksNumeric) > 2);
        if (header < 0 || header == rows.Count - 1 || !IsHeader(rows[header]))
        {
            return null;
        }

        List<Row> body = rows[(header + 1)..];
        Column[] columns = Header.Columns([rows[header]], rows[header].Cells.Length, index: -1);
        return new IndexedTable(source, sheet, columns, index: 0, body, RowAxis.Times)
        {
            Title = string.Join(' ', rows[..header].Select(row => row.Text)),
            Lines = body,
        };
    }

    private TableFacts FactsOf(IndexedTable table, string selector)
    {
        ColumnProfile[] columns = Array.FindAll(table.Roles.Profiles, column => column.Column.HasHeader || !column.IsEmpty);
        ColumnTally[] tallies = Array.ConvertAll(columns, column => new ColumnTally(column, table));
        var filter = RowFilter.Of(source, table.Columns, table.Roles.Rows);
        var firstRows = new List<IReadOnlyList<string>>();
        long count = 0;
        foreach (Row row in table.Lines.Where(row => !row.IsRemark && filter.Keeps(row)))
        {
            Array.ForEach(tallies, tally => tally.Add(row));
            if (count++ < FirstRows)
            {
                firstRows.Add(Array.ConvertAll(columns, column => row[column.Position].Text));
            }
        }

        var evidence = new RoleEvidence(table);
        ColumnFacts WithRoles(ColumnTally tally) =>
            tally.Facts() with { Roles = evidence.PossibleRoles(tally.Column), LikelyRole = evidence.LikelyRole(tally.Column) };

        return new TableFacts(table.Sheet.Name, selector, count)
        {
            Title = table.Title,
            Columns = Array.ConvertAll(tallies, WithRoles),
            FirstRows = firstRows,
            DayOfExport = DayOfExport(table, tallies, evidence),
        };
    }

    private DateOnly? DayOfExport(IndexedTable table, ColumnTally[] tallies, RoleEvidence evidence)
    {
        DateOnly? latest = tallies.Where(own => evidence.LikelyRole(own.Column) is "start" or "exit").Max(own => own.LatestDay);
        DateOnly?[] stated =
        [
            .. from own in tallies where own.Column is
            {
                HasDates: true,
                IsConstant: true,
                HasGaps: false,
                Filled: > 1,
            } select own.LatestDay,
            OnlyDayIn(table.Title),
            OnlyDayIn(table.Remarks.Split(" | ")[0]),
            OnlyDayIn(Path.GetFileName(source.Path)),
        ];

        // A member is still there on the day of their exit, so an export that shows one is of a later day.
        bool endsWithExit = tallies.Any(own => evidence.LikelyRole(own.Column) is "exit" && own.LatestDay == latest);
        return Array.Find(stated, day => day is not null && !(day < latest)) ?? latest?.AddDays(endsWithExit ? 1 : 0);
    }
}
