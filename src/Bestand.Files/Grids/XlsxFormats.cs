using System.IO.Compression;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>What a cell's number format means for its value.</summary>
internal enum NumberFormat
{
    Plain,
    Date,

    /// <summary>The sign is only written after the number. The usual format for percentages scales it too, and is plain.</summary>
    PercentSign,
    PerMilleSign,
}

/// <summary>The number formats of an xlsx workbook.</summary>
internal static class XlsxFormats
{
    /// <summary>The format of each style that cells can have.</summary>
    public static List<NumberFormat> Read(ZipArchive zip)
    {
        var formats = new List<NumberFormat>();
        var codes = new Dictionary<int, string?>();
        bool inCellStyles = false;
        foreach (XmlReader xml in XlsxParts.Elements(zip, "xl/styles.xml", "numFmt", "cellXfs", "cellStyleXfs", "dxfs", "xf"))
        {
            int id = XlsxParts.Whole(xml.GetAttribute("numFmtId"));
            if (xml.LocalName != "xf")
            {
                inCellStyles = xml.LocalName == "cellXfs";
            }

            if (xml.LocalName == "numFmt")
            {
                codes.TryAdd(id, xml.GetAttribute("formatCode"));
            }
            else if (xml.LocalName == "xf" && inCellStyles)
            {
                formats.Add(codes.GetValueOrDefault(id) is { } code ? OfCode(code) : BuiltIn(id));
            }
        }

        return formats;
    }

    /// <summary>These ids stand for dates in every workbook, which does not spell them out.</summary>
    private static NumberFormat BuiltIn(int id) => id is (>= 14 and <= 17) or 22 ? NumberFormat.Date : NumberFormat.Plain;

    private static NumberFormat OfCode(string code)
    {
        if (code.Contains('‰'))
        {
            return NumberFormat.PerMilleSign;
        }

        string forPositives = code.Split(';')[0];
        string unquoted = string.Concat(forPositives.Split('"').Where((_, i) => i % 2 == 0));
        bool isEscaped = unquoted.Contains("\\%", StringComparison.Ordinal);
        bool isQuoted = code.Contains('%') && !unquoted.Contains('%');
        if (isEscaped || isQuoted)
        {
            return NumberFormat.PercentSign;
        }

        return ShowsYearOrDay(WithoutBrackets(unquoted)) ? NumberFormat.Date : NumberFormat.Plain;
    }

    /// <summary>Brackets hold colours and locales, such as [Red], whose letters mean no date.</summary>
    private static string WithoutBrackets(string code)
    {
        string[] parts = code.Split('[');
        return parts[0] + string.Concat(parts.Skip(1).Select(part => part[(part.IndexOf(']') + 1)..]));
    }

    private static bool ShowsYearOrDay(string code)
    {
        for (int i = 0; i < code.Length; i++)
        {
            bool isEscaped = i > 0 && code[i - 1] == '\\';
            if (code[i] is 'y' or 'd' or 'Y' or 'D' && !isEscaped)
            {
                return true;
            }
        }

        return false;
    }
}
