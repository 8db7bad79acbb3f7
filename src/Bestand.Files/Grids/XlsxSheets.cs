using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>
/// xlsx, Strict OOXML included. It is read here because ExcelDataReader gives an error cell, a formula that was never computed,
/// and the whole of a Strict workbook as blank, and a blank is often a valid input.
/// </summary>
internal sealed class XlsxSheets
{
    /// <summary>Larger sheets are read anew each time rather than kept.</summary>
    private const int KeptBytes = 4 << 20;

    /// <summary>Many small sheets must not fill the memory either.</summary>
    private const int KeptBytesInAll = 16 * KeptBytes;

    private readonly List<string> strings;
    private readonly List<NumberFormat> formats;
    private readonly bool from1904;

    /// <summary>Whether the workbook asks to be computed when it is opened. Its writer then stores 0 for each formula.</summary>
    private readonly bool awaitsCalculation;

    private long smallSheetBytes;

    private XlsxSheets(ZipArchive zip, string workbook, XlsxLinks links)
    {
        strings = [.. XlsxParts.Elements(zip, links.OfType("sharedStrings", "xl/sharedStrings.xml"), "si").Select(XlsxText.Read)];
        formats = XlsxFormats.Read(zip, links.OfType("styles", "xl/styles.xml"));
        foreach (XmlReader xml in XlsxParts.Elements(zip, workbook, "workbookPr", "calcPr"))
        {
            from1904 |= xml.GetAttribute("date1904") is "1" or "true";
            awaitsCalculation |= xml.GetAttribute("fullCalcOnLoad") is "1" or "true";
        }
    }

    public static List<Sheet> Read(ZipArchive zip, string workbook, Func<Stream> open)
    {
        var links = new XlsxLinks(zip, workbook);
        var book = new XlsxSheets(zip, workbook, links);
        var sheets = new List<Sheet>();
        foreach (XmlReader xml in XlsxParts.Elements(zip, workbook, "sheet"))
        {
            string name = XlsxText.Unescaped(xml.GetAttribute("name") ?? "");
            string id = SafeXml.LocalAttribute(xml, "id");
            bool isHidden = xml.GetAttribute("state") is "hidden" or "veryHidden";
            string? part = links.WithId(id);

            // A module of macros that was removed stays in the list of sheets, with nothing behind it.
            if (part is null && (id.Length == 0 || isHidden))
            {
                continue;
            }

            if (part is null)
            {
                throw Require.Bad("unreadable-file", $"it is damaged: its sheet {name} is missing.");
            }

            sheets.Add(book.SheetOf(zip, open, name, part) with { IsHidden = isHidden });
            Limits.Check(sheets.Count, Limits.Sheets, "sheets");
        }

        return sheets;
    }

    /// <summary>The value that the present cell stores, null if it has none, and whether it has a formula.</summary>
    private static (string? Value, bool HasFormula) ContentOf(XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            return (null, false);
        }

        string? value = null;
        bool hasFormula = false;
        int depth = xml.Depth;
        while (SafeXml.NextWithin(xml, depth))
        {
            hasFormula |= xml.LocalName == "f";
            if (SafeXml.IsAt(xml, "v"))
            {
                value = XlsxText.Unescaped(SafeXml.Content(xml)).Trim();
            }
            else if (SafeXml.IsAt(xml, "is"))
            {
                value = XlsxText.Read(xml);
            }
        }

        return (value, hasFormula);
    }

    private static List<MergedRange> Merges(Func<Stream> open, string part)
    {
        using var zip = new ZipArchive(open());
        return XlsxMerges.Read(XlsxParts.Entry(zip, part)!);
    }

    private Sheet SheetOf(ZipArchive zip, Func<Stream> open, string name, string part)
    {
        ZipArchiveEntry entry = XlsxParts.Entry(zip, part)!;
        if (entry.Length <= KeptBytes)
        {
            smallSheetBytes += entry.Length;
            if (smallSheetBytes <= KeptBytesInAll)
            {
                return new Sheet(name, Limits.Load(MergedCells.Filled(Rows(zip, part), () => XlsxMerges.Read(entry))));
            }
        }

        var merges = new Lazy<List<MergedRange>>(() => Merges(open, part));
        return new Sheet(name, Damage.Guarded(MergedCells.Filled(Streamed(open, part), () => merges.Value)));
    }

    private IEnumerable<Row> Streamed(Func<Stream> open, string part)
    {
        using var zip = new ZipArchive(open());
        foreach (Row row in Rows(zip, part))
        {
            yield return row;
        }
    }

    private IEnumerable<Row> Rows(ZipArchive zip, string part)
    {
        var cells = new List<Cell>();
        int number = 0;
        long blanks = 0;
        foreach (XmlReader xml in XlsxParts.Elements(zip, part, "row"))
        {
            number = xml.GetAttribute("r") is { } own ? XlsxParts.Whole(own) : number + 1;
            bool isHidden = xml.GetAttribute("hidden") is "1" or "true";
            cells.Clear();
            ReadCells(xml, cells, ref blanks);
            if (Row.Of(number, [.. cells]) is { } row)
            {
                yield return isHidden ? row with { IsHidden = true } : row;
            }
        }
    }

    /// <summary>Reads the present row, and counts the blank cells that it leaves out between filled ones.</summary>
    private void ReadCells(XmlReader xml, List<Cell> cells, ref long blanks)
    {
        if (xml.IsEmptyElement)
        {
            return;
        }

        int depth = xml.Depth;
        int column = -1;
        while (SafeXml.NextWithin(xml, depth))
        {
            if (!SafeXml.IsAt(xml, "c"))
            {
                continue;
            }

            column = xml.GetAttribute("r") is { } place ? Sheet.Column(place.AsSpan().TrimEnd("0123456789")) : column + 1;
            Cell cell = CellOf(xml);
            if (cell.IsBlank)
            {
                continue;
            }

            int gap = column - cells.Count;
            blanks += gap;
            Limits.Check(column, Limits.Columns, "columns");
            Limits.Check(blanks, Limits.BlankCells, "cells in a sheet");
            cells.AddRange(Enumerable.Repeat(Cell.Blank, gap));
            cells.Add(cell);
        }
    }

    private Cell CellOf(XmlReader xml)
    {
        string? type = xml.GetAttribute("t");
        int style = XlsxParts.Whole(xml.GetAttribute("s"));
        (string? value, bool hasFormula) = ContentOf(xml);
        if (string.IsNullOrEmpty(value))
        {
            bool givesEmptyText = value is not null && type == "str";
            return hasFormula && !givesEmptyText ? Cell.Uncomputed : Cell.Blank;
        }

        if (hasFormula && awaitsCalculation && value is "0" or "0.0")
        {
            return Cell.Uncomputed;
        }

        return type switch
        {
            "s" => Cell.Of(strings[XlsxParts.Whole(value)]),
            "b" => Cell.Of(value == "1"),
            "d" => StoredDate.OfText(value),
            "e" => Cell.Error(value),
            "str" or "inlineStr" => Cell.Of(value),
            _ => Formatted(double.Parse(value, CultureInfo.InvariantCulture), style),
        };
    }

    private Cell Formatted(double number, int style)
    {
        NumberFormat format = style < formats.Count ? formats[style] : NumberFormat.Plain;
        return StoredDate.OrNumber(number, format, from1904);
    }
}
