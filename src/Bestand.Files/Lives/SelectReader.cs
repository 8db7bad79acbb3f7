using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Reads the select table of an exchange file: ages at entry down, durations across, and the ultimate rates after it.</summary>
internal static class SelectReader
{
    /// <summary>An exchange file's values begin right beside the ages.</summary>
    private const int FirstRate = 1;

    public static bool IsSelect(Sheet sheet) =>
        sheet.Axes is [string down, string across] && Words.Is(down, Words.Ages) && Words.Has(across, "duration");

    public static SelectTable Read(IndexedTable table, IReadOnlyList<Sheet> sheets, Layout layout, FractionalAges fractional, Notes notes)
    {
        var selectRates = new Dictionary<int, double[]>();
        foreach (Row row in RowsWithRates(table))
        {
            int age = Age(table, row);
            int durations = Array.FindLastIndex(row.Cells, cell => !cell.IsBlank);
            selectRates[age] = [.. Enumerable.Range(FirstRate, durations).Select(column => Rate(table, row, column))];
        }

        if (UltimateAfter(table.Sheet, sheets, layout) is not { } ultimate)
        {
            notes.Add("It is a select table: the life follows the entry age's row.");
            return SelectTable.FromRates(selectRates, new Dictionary<int, double>(), fractional);
        }

        notes.Add("It is a select table: the life follows the entry age's row, then the ultimate rates.");
        var ultimateRates = RowsWithRates(ultimate).ToDictionary(row => Age(ultimate, row), row => Rate(ultimate, row, FirstRate));
        return SelectTable.FromRates(selectRates, ultimateRates, fractional);
    }

    /// <summary>The table that follows the select one, if it has one axis.</summary>
    private static IndexedTable? UltimateAfter(Sheet select, IReadOnlyList<Sheet> sheets, Layout layout)
    {
        bool IsOther(Sheet sheet) => sheet.Description != select.Description || !IsSelect(sheet);
        Sheet? next = sheets.SkipWhile(IsOther).Skip(1).FirstOrDefault();
        return next?.Axes.Length == 1 ? layout.Tables(next).FirstOrDefault() : null;
    }

    private static IEnumerable<Row> RowsWithRates(IndexedTable table) => table.Sorted().Where(row => !row[FirstRate].IsBlank);

    private static int Age(IndexedTable table, Row row)
    {
        double age = table.Point(row);
        return AgeColumn.IsWholeAge(age) ? (int)age : throw table.Reader.Wrong(row, table.Index, "a whole age is needed.");
    }

    private static double Rate(IndexedTable table, Row row, int column)
    {
        double rate = table.Reader.Number(row, column, "the rate");
        return rate is >= 0 and <= 1
            ? rate
            : throw table.Reader.Wrong(row, column, $"{row[column].Text} is no probability, so this is no life table.");
    }
}
