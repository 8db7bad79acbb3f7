namespace Bestand.Files.Grids;

/// <summary>The Society of Actuaries' CSV export of XTbML. Each table becomes a sheet, as in <see cref="XtbmlSheets"/>.</summary>
internal static class XtbmlExport
{
    /// <summary>The first cell of each table's header.</summary>
    private const string Corner = "Row\\Column";

    /// <summary>About twenty rows describe the file and its first table, so its corner is well within these.</summary>
    private const int RowsToCorner = 60;

    public static bool Matches(Sheet whole) => whole.Rows.Take(RowsToCorner).Any(IsHeader);

    public static List<Sheet> Split(Sheet whole)
    {
        var sheets = new List<Sheet>();
        Sheet described = whole with { Axes = ["Age"] };
        List<Row>? rows = null;
        foreach (Row row in Limits.Load(whole.Rows))
        {
            string key = row[0].Text.ToLowerInvariant();
            described = WithProperty(described, key, row);
            if (IsHeader(row))
            {
                rows = [Header(row, described.Axes)];
                sheets.Add(described with { Rows = rows });
            }
            else if (key.StartsWith("table #", StringComparison.Ordinal))
            {
                rows = null;
            }
            else
            {
                rows?.Add(row);
            }
        }

        return sheets;
    }

    private static bool IsHeader(Row row) => row[0].Text.Equals(Corner, StringComparison.OrdinalIgnoreCase);

    /// <summary>The sheet with what a row says of the tables below it, if it says anything.</summary>
    private static Sheet WithProperty(Sheet sheet, string key, Row row)
    {
        if (key.StartsWith("content type", StringComparison.Ordinal))
        {
            sheet = sheet with { ContentType = row[1].Text };
        }

        if (key.StartsWith("table description", StringComparison.Ordinal))
        {
            sheet = sheet with { Description = row[1].Text };
        }

        if (key.EndsWith("axisname:", StringComparison.Ordinal))
        {
            sheet = sheet with { Axes = [.. row.Cells.Skip(1).Select(cell => cell.Text).DefaultIfEmpty("Age")] };
        }

        return sheet;
    }

    private static Row Header(Row row, string[] axes)
    {
        Cell[] across = axes.Length > 1 ? row.Cells[1..] : [new Cell("value")];
        return row with { Cells = [new Cell(axes[0]), .. across] };
    }
}
