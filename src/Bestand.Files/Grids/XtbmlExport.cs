namespace Bestand.Files.Grids;

/// <summary>The Society of Actuaries' CSV export of XTbML. Each table becomes a sheet, as in <see cref="XtbmlSheets"/>.</summary>
internal static class XtbmlExport
{
    /// <summary>The first cell of each table's header.</summary>
    private const string Corner = "Row\\Column";

    /// <summary>About twenty rows describe the file and its first table, so its corner is well within these.</summary>
    private const int RowsToCorner = 60;

    /// <summary>In a row that describes the axes, the cell of the one that runs across.</summary>
    private const int Across = 2;

    public static bool Matches(Sheet whole) => whole.Rows.Take(RowsToCorner).Any(IsHeader);

    public static List<Sheet> Split(Sheet whole)
    {
        var sheets = new List<Sheet>();
        var properties = new List<Row>();
        List<Row>? rows = null;
        foreach (Row row in Limits.Load(whole.Rows))
        {
            if (IsHeader(row))
            {
                Sheet described = Described(whole, properties, row, sheets.Count);
                rows = [Header(row, described.Axes)];
                sheets.Add(described with { Rows = rows });
            }
            else if (row[0].Text.StartsWith("table #", StringComparison.OrdinalIgnoreCase))
            {
                rows = null;

                // A range is that of one table only.
                properties.RemoveAll(property => Names(property, "ScaleValue:"));
            }
            else
            {
                (rows ?? properties).Add(row);
            }
        }

        return sheets;
    }

    private static bool IsHeader(Row row) => row[0].Text.Equals(Corner, StringComparison.OrdinalIgnoreCase);

    private static bool Names(Row row, string property) => row[0].Text.Contains(property, StringComparison.OrdinalIgnoreCase);

    /// <summary>The sheet with what the rows above its table say. Of two that say the same thing, the nearer one counts.</summary>
    private static Sheet Described(Sheet whole, List<Row> properties, Row header, int place)
    {
        Row Latest(string property) => properties.FindLast(row => Names(row, property)) ?? new Row(0, []);

        Row scaling = Latest("Scaling Factor");
        XtbmlFacts.RequireUnscaled(scaling[1].Text, scaling.Number);
        Row names = Latest("AxisName:");
        string[] axes = [.. names.Cells.Skip(1).Select(cell => cell.Text).DefaultIfEmpty("Age")];
        string lowest = Latest("MinScaleValue:")[Across].Text;
        string highest = Latest("MaxScaleValue:")[Across].Text;
        int? duration = header[Across].IsBlank ? XtbmlFacts.DurationOf(names[Across].Text, lowest, highest) : null;
        return whole with
        {
            ContentType = Latest("Content Type")[1].Text,
            Description = Latest("Table Description")[1].Text,
            Axes = duration is null ? axes : axes[..1],
            Facts = new XtbmlFacts(place, Latest("Comments")[1].Text, duration),
        };
    }

    private static Row Header(Row row, string[] axes)
    {
        Cell[] across = axes.Length > 1 ? row.Cells[1..] : [new Cell("value")];
        return row with { Cells = [new Cell(axes[0]), .. across] };
    }
}
