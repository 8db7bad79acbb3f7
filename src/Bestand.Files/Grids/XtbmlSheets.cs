using System.Globalization;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>
/// XTbML. Each table becomes a sheet with one header row. The values' own keys count, since declared ranges often disagree with
/// them.
/// </summary>
internal static class XtbmlSheets
{
    /// <summary>Reads the text and closes it.</summary>
    public static List<Sheet> Read(TextReader text)
    {
        // XML allows no space before its declaration, but files have it.
        while (char.IsWhiteSpace((char)text.Peek()))
        {
            text.Read();
        }

        using XmlReader xml = SafeXml.Open(text);
        if (xml.MoveToContent() != XmlNodeType.Element || !xml.LocalName.Equals("XTbML", StringComparison.OrdinalIgnoreCase))
        {
            throw Require.Bad("unreadable-file", "it is XML or HTML, but not XTbML. Save the table as CSV, xlsx, xls or ods.");
        }

        var sheets = new List<Sheet>();
        string contentType = "";
        string comments = "";
        string title = "";
        while (SafeXml.Next(xml))
        {
            if (SafeXml.IsAt(xml, "ContentType"))
            {
                contentType = SafeXml.Text(xml);
            }
            else if (SafeXml.IsAt(xml, "TableName"))
            {
                title = SafeXml.Text(xml);
            }
            else if (SafeXml.IsAt(xml, "Comments"))
            {
                comments = SafeXml.Text(xml);
            }
            else if (SafeXml.IsAt(xml, "Table") && !xml.IsEmptyElement)
            {
                Sheet sheet = new Table(xml).Read(sheets.Count, comments);
                sheets.Add(sheet with { ContentType = contentType, Facts = sheet.Facts! with { Title = title } });
            }
        }

        return sheets;
    }

    private static Cell Value(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? new Cell(text, number) : Cell.Of(text);
    }

    /// <summary>A row in the making, with the line of the file where it begins.</summary>
    private sealed record Line(int Number, List<Cell> Cells);

    /// <summary>One element Table. With one axis each Y is a row; with two, each Axis with a key is a row, and each Y a cell.</summary>
    private sealed class Table(XmlReader xml)
    {
        private readonly List<string> axes = [];
        private readonly Dictionary<string, int> columnsByKey = [];
        private readonly List<Line> lines = [];
        private string description = "";
        private string lowestKey = "";
        private int? declaredDuration;
        private bool hasTwoAxes;
        private long cellCount;

        public Sheet Read(int place, string comments)
        {
            int depth = xml.Depth;
            while (SafeXml.NextWithin(xml, depth))
            {
                if (xml.NodeType == XmlNodeType.Element)
                {
                    ReadElement();
                }
            }

            string down = axes.ElementAtOrDefault(0) ?? "Age";
            string[] names = hasTwoAxes ? [down, .. axes.Skip(1).DefaultIfEmpty("Duration")] : [down];
            string[] headers = hasTwoAxes ? [down, .. columnsByKey.Keys] : [down, "value"];
            var header = new Row(0, Array.ConvertAll(headers, text => new Cell(text)));
            IEnumerable<Row> rows = lines.Select(line => new Row(line.Number, [.. line.Cells]));
            var facts = new XtbmlFacts(place, comments, hasTwoAxes ? null : declaredDuration);
            return new Sheet("", [header, .. rows]) { Description = description, Axes = names, Facts = facts };
        }

        private void ReadElement()
        {
            string? key = xml.GetAttribute("t")?.Trim();
            int line = ((IXmlLineInfo)xml).LineNumber;
            switch (xml.LocalName)
            {
                case "TableDescription":
                    description = SafeXml.Text(xml);
                    break;
                case "AxisName":
                    axes.Add(SafeXml.Text(xml));
                    break;
                case "ScalingFactor":
                    XtbmlFacts.RequireUnscaled(SafeXml.Text(xml), line);
                    break;
                case "MinScaleValue":
                    lowestKey = SafeXml.Text(xml);
                    break;
                case "MaxScaleValue" when axes is [_, string across]:
                    declaredDuration = XtbmlFacts.DurationOf(across, lowestKey, SafeXml.Text(xml));
                    break;
                case "Axis" when key is not null:
                    hasTwoAxes = true;
                    lines.Add(new Line(line, [Value(key)]));
                    break;
                case "Y" when hasTwoAxes:
                    ReadCell(key ?? "", line);
                    break;
                case "Y":
                    lines.Add(new Line(line, [Value(key ?? ""), Value(SafeXml.Text(xml))]));
                    break;
            }
        }

        private void ReadCell(string key, int line)
        {
            columnsByKey.TryAdd(key, columnsByKey.Count + 1);
            int column = columnsByKey[key];
            List<Cell> row = lines[^1].Cells;
            int missing = Math.Max(0, column + 1 - row.Count);
            cellCount += missing;
            Limits.Check(cellCount, Limits.Cells, "cells in a table");
            row.AddRange(Enumerable.Repeat(Cell.Blank, missing));
            if (!row[column].IsBlank)
            {
                throw Require.Bad("unreadable-file", $"at line {line} the key {key} occurs twice.");
            }

            row[column] = Value(SafeXml.Text(xml));
        }
    }
}
