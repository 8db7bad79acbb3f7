using System.Globalization;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>
/// XTbML and its CSV export. Each table becomes a sheet with one header row. The values' own keys count, since declared ranges
/// often disagree with them, and ScalingFactor is ignored, since it is 0 whatever the unit.
/// </summary>
internal static class ExchangeSheets
{
    private const string Corner = "Row\\Column";

    public static List<Sheet> FromXml(TextReader text)
    {
        using XmlReader xml = SafeXml.Open(text);
        if (xml.MoveToContent() != XmlNodeType.Element || !xml.LocalName.Equals("XTbML", StringComparison.OrdinalIgnoreCase))
        {
            throw Require.Bad($"it is XML or HTML, but not XTbML. Save the table as CSV, xlsx, xls or ods.");
        }

        var sheets = new List<Sheet>();
        string contentType = "";
        while (SafeXml.Next(xml))
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "ContentType" })
            {
                contentType = SafeXml.Text(xml);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "Table", IsEmptyElement: false })
            {
                sheets.Add(Table(xml) with { ContentType = contentType });
            }
        }

        return sheets;
    }

    public static bool IsExport(IEnumerable<Row> rows) =>
        rows.Take(60).Any(row => row[0].Text.Equals(Corner, StringComparison.OrdinalIgnoreCase));

    public static List<Sheet> FromExport(Sheet whole)
    {
        var sheets = new List<Sheet>();
        List<Row>? rows = null;
        (string contentType, string description, string[] axes) = ("", "", []);
        foreach (Row row in Limits.Load(whole.Rows))
        {
            string key = row[0].Text.ToLowerInvariant();
            contentType = key.StartsWith("content type", StringComparison.Ordinal) ? row[1].Text : contentType;
            description = key.StartsWith("table description", StringComparison.Ordinal) ? row[1].Text : description;
            axes = key.EndsWith("axisname:", StringComparison.Ordinal) ? [.. row.Cells.Skip(1).Select(cell => cell.Text)] : axes;
            if (key.Equals(Corner, StringComparison.OrdinalIgnoreCase))
            {
                axes = axes.Length > 0 ? axes : ["Age"];
                rows = [row with { Cells = [new(axes[0]), .. axes.Length > 1 ? row.Cells[1..] : [new("value")]] }];
                sheets.Add(whole with { Rows = rows, Description = description, ContentType = contentType, Axes = axes });
            }
            else
            {
                rows = key.StartsWith("table #", StringComparison.Ordinal) ? null : rows;
                rows?.Add(row);
            }
        }

        return sheets;
    }

    private static Sheet Table(XmlReader xml)
    {
        var axes = new List<string>();
        var across = new Dictionary<string, int>();
        var rows = new List<Line>();
        string description = "";
        bool nested = false;
        long cells = 0;
        for (int depth = xml.Depth; SafeXml.Next(xml) && xml.Depth > depth;)
        {
            string? key = xml.NodeType == XmlNodeType.Element ? xml.GetAttribute("t")?.Trim() : null;
            int line = ((IXmlLineInfo)xml).LineNumber;
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "TableDescription":
                    description = SafeXml.Text(xml);
                    break;
                case "AxisName":
                    axes.Add(SafeXml.Text(xml));
                    break;
                case "Axis" when key is not null:
                    nested = true;
                    rows.Add(new Line(line, [Value(key)]));
                    break;
                case "Y" when nested:
                    across.TryAdd(key ?? "", across.Count + 1);
                    List<Cell> row = rows[^1].Cells;
                    int column = across[key ?? ""],
                        missing = Math.Max(0, column + 1 - row.Count);
                    Limits.Check(cells += missing, Limits.Cells, "cells in a table");
                    row.AddRange(Enumerable.Repeat(Cell.Blank, missing));
                    row[column] = row[column].IsBlank
                        ? Value(SafeXml.Text(xml))
                        : throw Require.Bad($"at line {line} the key {key} occurs twice.");
                    break;
                case "Y":
                    rows.Add(new Line(line, [Value(key ?? ""), Value(SafeXml.Text(xml))]));
                    break;
            }
        }

        string[] names = [axes.ElementAtOrDefault(0) ?? "Age", .. nested ? axes.Skip(1).DefaultIfEmpty("Duration") : []];
        var header = new Row(0, [new(names[0]), .. nested ? across.Keys.Select(key => new Cell(key)) : [new("value")]]);
        return new Sheet("", [header, .. rows.Select(row => new Row(row.Number, [.. row.Cells]))])
        {
            Description = description,
            Axes = names,
        };
    }

    private static Cell Value(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? new Cell(text, number)
            : Cell.Of(text);

    private sealed record Line(int Number, List<Cell> Cells);
}
