using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>OpenDocument spreadsheets. They repeat blank rows and cells up to the sheet's edge, so only filled ones are spelt out.</summary>
internal static class OdsSheets
{
    private const string Table = "urn:oasis:names:tc:opendocument:xmlns:table:1.0",
        Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";

    public static List<Sheet> Read(ZipArchiveEntry content)
    {
        using XmlReader xml = SafeXml.Open(new StreamReader(content.Open()));
        var sheets = new List<Sheet>();
        List<Row> rows = [];
        long number = 1,
            cells = 0;
        while (SafeXml.Next(xml))
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "table", NamespaceURI: Table })
            {
                (rows, number) = ([], 1);
                sheets.Add(new Sheet(xml.GetAttribute("name", Table) ?? "", rows));
                Limits.Check(sheets.Count, Limits.Sheets, "sheets");
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "table-row" })
            {
                int repeats = Repeats(xml, "number-rows-repeated");
                if (Row.Of(0, CellsOf(xml)) is { } row)
                {
                    Limits.Check(number + repeats, Limits.Rows, "rows in a sheet");
                    Limits.Check(cells += (long)repeats * row.Cells.Length, Limits.Cells, "cells in a workbook");
                    rows.AddRange(Enumerable.Range((int)number, repeats).Select(each => row with { Number = each }));
                }

                number += repeats;
            }
        }

        return sheets;
    }

    private static int Repeats(XmlReader xml, string name) =>
        Math.Max(1, int.Parse(xml.GetAttribute(name, Table) ?? "1", CultureInfo.InvariantCulture));

    private static Cell[] CellsOf(XmlReader xml)
    {
        var cells = new List<Cell>();
        long column = 0;
        int depth = xml.Depth;
        for (bool open = !xml.IsEmptyElement; open && SafeXml.Next(xml) && xml.Depth > depth;)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "table-cell" or "covered-table-cell" })
            {
                continue;
            }

            int repeats = Repeats(xml, "number-columns-repeated");
            (string? value, string? date) = (xml.GetAttribute("value", Office), xml.GetAttribute("date-value", Office));
            string text = SafeXml.Text(xml, skipped: "annotation");
            Cell cell =
                date is not null ? Cell.Of(DateTime.Parse(date, CultureInfo.InvariantCulture))
                : value is not null && !text.StartsWith('#') ? Cell.Of(double.Parse(value, CultureInfo.InvariantCulture))
                : Cell.Of(text);
            if (!cell.IsBlank)
            {
                Limits.Check(column + repeats, Limits.Columns, "columns");
                cells.AddRange(Enumerable.Repeat(Cell.Blank, (int)column - cells.Count).Concat(Enumerable.Repeat(cell, repeats)));
            }

            column += repeats;
        }

        return [.. cells];
    }
}
