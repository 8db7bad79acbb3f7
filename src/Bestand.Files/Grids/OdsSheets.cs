using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>
/// OpenDocument spreadsheets. They repeat blank rows and cells up to the sheet's edge, so only filled ones are spelt out.
/// </summary>
internal sealed class OdsSheets
{
    public const string Table = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";

    private readonly List<Sheet> sheets = [];
    private readonly OdsStyles styles = new();
    private List<Row> rows = [];
    private List<MergedRange> merges = [];
    private long nextRow = 1;
    private long cellCount;

    public static List<Sheet> Read(ZipArchive zip)
    {
        var book = new OdsSheets();
        book.ReadPart(zip.GetEntry("styles.xml"));
        book.ReadPart(zip.GetEntry("content.xml"));
        return book.sheets;
    }

    private static int Repeats(XmlReader xml, string name) =>
        Math.Max(1, int.Parse(xml.GetAttribute(name, Table) ?? "1", CultureInfo.InvariantCulture));

    private void ReadPart(ZipArchiveEntry? part)
    {
        if (part is null)
        {
            return;
        }

        using XmlReader xml = SafeXml.Open(new StreamReader(part.Open()));
        while (SafeXml.Next(xml))
        {
            if (SafeXml.IsAt(xml, "table") && xml.NamespaceURI == Table)
            {
                BeginSheet(xml);
            }
            else if (SafeXml.IsAt(xml, "table-row"))
            {
                AddRows(xml);
            }
            else
            {
                styles.Note(xml);
            }
        }
    }

    private Cell[] CellsOf(XmlReader xml)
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
            // A cell under a merge may still store what it held before, but shows nothing.
            bool isCovered = SafeXml.IsAt(xml, "covered-table-cell");
            if (!isCovered && !SafeXml.IsAt(xml, "table-cell"))
            {
                continue;
            }

            int repeats = Repeats(xml, "number-columns-repeated");
            int height = Repeats(xml, "number-rows-spanned");
            Cell cell = OdsCell.Read(xml, styles);
            if (!cell.IsBlank && !isCovered)
            {
                Limits.Check(column + repeats, Limits.Columns, "columns");
                cells.AddRange(Enumerable.Repeat(Cell.Blank, (int)column - cells.Count));
                cells.AddRange(Enumerable.Repeat(cell, repeats));
                AddMerges((int)column, repeats, height);
            }

            column += repeats;
        }

        return [.. cells];
    }

    private void AddMerges(int first, int columns, int height)
    {
        if (height == 1)
        {
            return;
        }

        Limits.Check(nextRow + height, Limits.Rows, "rows in a sheet");
        int top = (int)nextRow;
        merges.AddRange(Enumerable.Range(first, columns).Select(column => new MergedRange(column, column, top, top + height - 1)));
    }

    private void BeginSheet(XmlReader xml)
    {
        List<MergedRange> ownMerges = [];
        merges = ownMerges;
        rows = [];
        nextRow = 1;
        string name = xml.GetAttribute("name", Table) ?? "";
        bool isHidden = styles.IsHidden(xml.GetAttribute("style-name", Table) ?? "");
        sheets.Add(new Sheet(name, MergedCells.Filled(rows, () => ownMerges)) { IsHidden = isHidden });
        Limits.Check(sheets.Count, Limits.Sheets, "sheets");
    }

    /// <summary>Adds the present row, as often as it is repeated.</summary>
    private void AddRows(XmlReader xml)
    {
        int repeats = Repeats(xml, "number-rows-repeated");
        bool isHidden = xml.GetAttribute("visibility", Table) is "collapse" or "filter";
        if (Row.Of(0, CellsOf(xml)) is { } row)
        {
            cellCount += (long)repeats * row.Cells.Length;
            Limits.Check(nextRow + repeats, Limits.Rows, "rows in a sheet");
            Limits.Check(cellCount, Limits.Cells, "cells in a workbook");
            for (int i = 0; i < repeats; i++)
            {
                rows.Add(row with { Number = (int)nextRow + i, IsHidden = isHidden });
            }
        }

        nextRow += repeats;
    }
}
