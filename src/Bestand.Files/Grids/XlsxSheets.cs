using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>
/// xlsx, Strict OOXML included, since only local names count. It is read here because ExcelDataReader gives an error cell, a formula
/// that was never computed, and the whole of a Strict workbook as blank, and a blank is often a valid input.
/// </summary>
internal sealed class XlsxSheets
{
    /// <summary>Larger sheets are read anew each time rather than kept.</summary>
    private const int KeptBytes = 4 << 20;

    private readonly List<string> strings = [];
    private readonly List<string> formats = [];
    private bool from1904;

    public static List<Sheet> Read(ZipArchive zip, Func<Stream> open)
    {
        var book = new XlsxSheets();
        var parts = new Dictionary<string, string>();
        var sheets = new List<Sheet>();
        book.strings.AddRange(Elements(zip, "xl/sharedStrings.xml", "si").Select(xml => TextOf(xml)));
        book.ReadFormats(zip);
        foreach (XmlReader xml in Elements(zip, "xl/_rels/workbook.xml.rels", "Relationship"))
        {
            parts[xml.GetAttribute("Id") ?? ""] = xml.GetAttribute("Target") is ['/', .. string rooted]
                ? rooted
                : "xl/" + xml.GetAttribute("Target");
        }

        long kept = 0;
        foreach (XmlReader xml in Elements(zip, "xl/workbook.xml", "workbookPr", "sheet"))
        {
            book.from1904 |= xml.GetAttribute("date1904") is "1" or "true";
            if (xml.LocalName == "sheet")
            {
                string name = xml.GetAttribute("name") ?? "",
                    part = parts[LocalAttribute(xml, "id")];
                long bytes = Entry(zip, part)?.Length ?? throw Require.Bad($"it is damaged: its sheet {name} is missing.");
                bool keep = bytes <= KeptBytes && (kept += bytes) <= 16 * KeptBytes;
                sheets.Add(new Sheet(name, keep ? Limits.Load(book.Rows(zip, part)) : Workbook.Guarded(book.Streamed(open, part))));
                Limits.Check(sheets.Count, Limits.Sheets, "sheets");
            }
        }

        return sheets;
    }

    public static ZipArchiveEntry? Entry(ZipArchive zip, string part) =>
        zip.GetEntry(part)
        ?? zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase));

    /// <summary>The reader at each element of these names; nothing if the part is missing.</summary>
    private static IEnumerable<XmlReader> Elements(ZipArchive zip, string part, params string[] names)
    {
        using XmlReader? xml = Entry(zip, part) is { } entry ? SafeXml.Open(new StreamReader(entry.Open())) : null;
        while (xml is not null && SafeXml.Next(xml))
        {
            if (xml.NodeType == XmlNodeType.Element && Array.IndexOf(names, xml.LocalName) >= 0)
            {
                yield return xml;
            }
        }
    }

    private static string LocalAttribute(XmlReader xml, string name)
    {
        string value = "";
        while (xml.MoveToNextAttribute())
        {
            value = xml.LocalName == name ? xml.Value : value;
        }

        xml.MoveToElement();
        return value;
    }

    private static int Whole(string? text) => int.Parse(text ?? "0", CultureInfo.InvariantCulture);

    /// <summary>The runs of a string without its phonetic guide.</summary>
    private static string TextOf(XmlReader xml) =>
        SafeXml.Text(xml, skipped: "rPh", spaced: false).Replace("_x000D_", "", StringComparison.Ordinal);

    /// <summary>What a number format means for the value: "date", a sign of a unit that is only written after it, or nothing.</summary>
    private static string Meaning(int id, string? code)
    {
        string[] parts = (code ?? "").Split(';')[0].Split('"');
        string bare = string.Concat(parts.Where((_, i) => i % 2 == 0)),
            symbols = string.Concat(bare.Split('[').Select((part, i) => i == 0 ? part : part[(part.IndexOf(']') + 1)..]));
        return code is null
            ? id is (>= 14 and <= 17) or 22
                ? "date"
                : ""
            : code.Contains('‰')
                ? "‰"
                : bare.Contains("\\%", StringComparison.Ordinal) || (code.Contains('%') && !bare.Contains('%'))
                    ? "%"
                    : symbols.Where((letter, i) => letter is 'y' or 'd' or 'Y' or 'D' && (i == 0 || symbols[i - 1] != '\\')).Any()
                        ? "date"
                        : "";
    }

    private void ReadFormats(ZipArchive zip)
    {
        var codes = new Dictionary<int, string?>();
        bool ofCells = false;
        foreach (XmlReader xml in Elements(zip, "xl/styles.xml", "numFmt", "cellXfs", "cellStyleXfs", "dxfs", "xf"))
        {
            int id = Whole(xml.GetAttribute("numFmtId"));
            ofCells = xml.LocalName == "xf" ? ofCells : xml.LocalName == "cellXfs";
            if (xml.LocalName == "numFmt")
            {
                codes.TryAdd(id, xml.GetAttribute("formatCode"));
            }
            else if (xml.LocalName == "xf" && ofCells)
            {
                formats.Add(Meaning(id, codes.GetValueOrDefault(id)));
            }
        }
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
        long spelt = 0;
        foreach (XmlReader xml in Elements(zip, part, "row"))
        {
            number = xml.GetAttribute("r") is { } own ? Whole(own) : number + 1;
            cells.Clear();
            int depth = xml.Depth,
                column = -1;
            for (bool open = !xml.IsEmptyElement; open && SafeXml.Next(xml) && xml.Depth > depth;)
            {
                if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
                {
                    continue;
                }

                column = xml.GetAttribute("r") is { } place ? Sheet.Column(place.AsSpan().TrimEnd("0123456789")) : column + 1;
                if (CellOf(xml) is { IsBlank: false } cell)
                {
                    Limits.Check(column, Limits.Columns, "columns");
                    Limits.Check(spelt += column - cells.Count, 5L * Limits.Cells, "cells in a sheet");
                    cells.AddRange(Enumerable.Repeat(Cell.Blank, column - cells.Count));
                    cells.Add(cell);
                }
            }

            if (Row.Of(number, [.. cells]) is { } row)
            {
                yield return row;
            }
        }
    }

    private Cell CellOf(XmlReader xml)
    {
        (string? type, int style, int depth) = (xml.GetAttribute("t"), Whole(xml.GetAttribute("s")), xml.Depth);
        (string? value, bool formula) = (null, false);
        for (bool open = !xml.IsEmptyElement; open && SafeXml.Next(xml) && xml.Depth > depth;)
        {
            formula |= xml.LocalName == "f";
            value = xml is { NodeType: XmlNodeType.Element, LocalName: "v" or "is" } ? TextOf(xml) : value;
        }

        return type switch
        {
            _ when string.IsNullOrEmpty(value) => formula && (value is null || type != "str")
                ? new Cell("#FORMULA without a stored result")
                : Cell.Blank,
            "s" => Cell.Of(strings[Whole(value)]),
            "b" => new Cell(value == "1" ? "true" : "false"),
            "d" => Cell.Of(DateTime.Parse(value, CultureInfo.InvariantCulture)),
            "str" or "inlineStr" or "e" => Cell.Of(value),
            _ => Formatted(double.Parse(value, CultureInfo.InvariantCulture), style < formats.Count ? formats[style] : ""),
        };
    }

    /// <summary>Excel takes 1900 for a leap year, so its first two months are a day off.</summary>
    private Cell Formatted(double number, string format) =>
        format switch
        {
            "date" when number is >= 1 and < 2e6 => Cell.Of(
                DateTime.FromOADate(
                    number
                        + (
                            from1904 ? 1462
                            : number < 61 ? 1
                            : 0
                        )
                )
            ),
            "‰" or "%" => new Cell(number.ToString("E16", CultureInfo.InvariantCulture) + format),
            _ => Cell.Of(number),
        };
}
