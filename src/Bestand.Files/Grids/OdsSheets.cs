using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>
/// OpenDocument spreadsheets. They repeat blank rows and cells up to the sheet's edge, so only filled ones are spelt out.
/// </summary>
internal sealed class OdsSheets
{
    private const string Table = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private const string Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";

    private readonly List<Sheet> sheets = [];
    private List<Row> rows = [];
    private long nextRow = 1;
    private long cellCount;

    public static List<Sheet> Read(ZipArchiveEntry content)
    {
        using XmlReader xml = SafeXml.Open(new StreamReader(content.Open()));
        var book = new OdsSheets();
        while (SafeXml.Next(xml))
        {
            if (SafeXml.IsAt(xml, "table") && xml.NamespaceURI == Table)
            {
                book.BeginSheet(xml.GetAttribute("name", Table) ?? "");
            }
            else if (SafeXml.IsAt(xml, "table-row"))
            {
                book.AddRows(xml);
            }
        }

        return book.sheets;
    }

    private static int Repeats(XmlReader xml, string name) =>
        Math.Max(1, int.Parse(xml.GetAttribute(name, Table) ?? "1", CultureInfo.InvariantCulture));

    private static Cell[] CellsOf(XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            return [];
        }

        var cells = new List<Cell>();
        long column = 0;
        int depth = xml.Depth;
        while (SafeXml.NextWithin(xml, depth))
        {
            if (!SafeXml.IsAt(xml, "table-cell") && !SafeXml.IsAt(xml, "covered-table-cell"))
            {
                continue;
            }

            int repeats = Repeats(xml, "number-columns-repeated");
            Cell cell = CellOf(xml);
            if (!cell.IsBlank)
            {
                Limits.Check(column + repeats, Limits.Columns, "columns");
                cells.AddRange(Enumerable.Repeat(Cell.Blank, (int)column - cells.Count));
                cells.AddRange(Enumerable.Repeat(cell, repeats));
            }

            column += repeats;
        }

        return [.. cells];
    }

    private static Cell CellOf(XmlReader xml)
    {
        string? value = xml.GetAttribute("value", Office);
        string? date = xml.GetAttribute("date-value", Office);
        string text = SafeXml.Text(xml, skipped: "annotation");
        if (date is not null)
        {
            return Cell.Of(DateTime.Parse(date, CultureInfo.InvariantCulture));
        }

        // An error such as #DIV/0! may come with a value, which must not be read.
        if (value is null || text.StartsWith('#'))
        {
            return Cell.Of(text);
        }

        return Cell.Of(double.Parse(value, CultureInfo.InvariantCulture));
    }

    private void BeginSheet(string name)
    {
        rows = [];
        nextRow = 1;
        sheets.Add(new Sheet(name, rows));
        Limits.Check(sheets.Count, Limits.Sheets, "sheets");
    }

    /// <summary>Adds the present row, as often as it is repeated.</summary>
    private void AddRows(XmlReader xml)
    {
        int repeats = Repeats(xml, "number-rows-repeated");
        if (Row.Of(0, CellsOf(xml)) is { } row)
        {
            cellCount += (long)repeats * row.Cells.Length;
            Limits.Check(nextRow + repeats, Limits.Rows, "rows in a sheet");
            Limits.Check(cellCount, Limits.Cells, "cells in a workbook");
            for (int i = 0; i < repeats; i++)
            {
                rows.Add(row with { Number = (int)nextRow + i });
            }
        }

        nextRow += repeats;
    }
}
