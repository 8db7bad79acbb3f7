using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Finds the tables of a file by their structure: a column of ages or times, its header, and where the numbers end.</summary>
/// <param name="source">The file and its selectors.</param>
/// <param name="indexNames">What the index column may be called, the likeliest first.</param>
/// <param name="mayRunAcross">Whether the index may also run along a row.</param>
internal sealed class Layout(Source source, string[] indexNames, bool mayRunAcross = false)
{
    /// <summary>The table that the selectors pick.</summary>
    public IndexedTable Pick() => Pick(source.Open());

    public IndexedTable Pick(IReadOnlyList<Sheet> sheets)
    {
        Finding picked = InNamedSheet(sheets) ?? AmongAll(sheets);
        return picked.Table ?? throw NoTable(picked.Sheet);
    }

    public List<IndexedTable> Tables(Sheet sheet)
    {
        List<Row> rows = Limits.Load(sheet.Rows);
        if (mayRunAcross && sheet.Axes.Length == 0 && AgesAcross.Find(rows) is { } across)
        {
            return TurnedTables(sheet, rows, across);
        }

        if (IndexSearch.Find(rows, indexNames, wanted: source["index"]) is not { } index)
        {
            return [];
        }

        return new TableSplitter(source, sheet with { Rows = rows }, rows, index, indexNames).Tables();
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
        return new TableSplitter(source, turned, turnedRows, index, indexNames).Tables();
    }

    /// <summary>A sheet named outright spares the search through the others, unless it holds several tables.</summary>
    private Finding? InNamedSheet(IReadOnlyList<Sheet> sheets)
    {
        Sheet[] named = [.. sheets.Where(sheet => SheetChoice.IsNamed(sheet.Name, source["sheet"]))];
        return named.Length == 1 && Findings(named[0]) is [Finding only] ? only : null;
    }

    private Finding AmongAll(IReadOnlyList<Sheet> sheets)
    {
        Finding[] all = [.. sheets.SelectMany(Findings)];
        bool[] hidden = [.. all.Select(found => found.Sheet.IsHidden)];
        var choice = new SheetChoice(source, [.. all.Select(found => found.Sheet.Name)], [.. all.Select(found => found.Remark)], hidden);
        return all[choice.Pick(place => all[place].Table is { HasRows: true })];
    }

    private Finding[] Findings(Sheet sheet) => [.. Tables(sheet).DefaultIfEmpty().Select(table => new Finding(sheet, table))];

    private BadInputException NoTable(Sheet sheet)
    {
        string subject = sheet.Name.Length > 0 && source.Has("sheet") ? $"sheet {sheet.Name}" : "it";
        string indices = indexNames[0] == "age" ? "ages" : "times";
        string advice = $"It must hold plain numbers, one a row, under the header '{indexNames[0]}' or one named with #index=.";
        return Require.Bad($"{subject} has no table with a column of {indices}. {advice}");
    }

    /// <summary>A table of a sheet, or the sheet alone if it has none.</summary>
    private sealed record Finding(Sheet Sheet, IndexedTable? Table)
    {
        public string Remark => Sheet.Description.Length > 0 ? Sheet.Description : Table?.Title ?? "";
    }
}
