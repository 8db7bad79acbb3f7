using System.IO.Compression;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>The number formats of an xlsx workbook.</summary>
internal static class XlsxFormats
{
    /// <summary>The format of each style that cells can have.</summary>
    public static List<NumberFormat> Read(ZipArchive zip, string part)
    {
        var formats = new List<NumberFormat>();
        var codes = new Dictionary<int, string?>();
        bool inCellStyles = false;
        foreach (XmlReader xml in XlsxParts.Elements(zip, part, "numFmt", "cellXfs", "cellStyleXfs", "dxfs", "xf"))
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
                formats.Add(codes.GetValueOrDefault(id) is { } code ? FormatCode.Meaning(code) : FormatCode.BuiltIn(id));
            }
        }

        return formats;
    }
}
