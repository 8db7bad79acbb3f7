using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>The XML files inside an xlsx archive. Only local names count, so Strict OOXML reads like the usual kind.</summary>
internal static class XlsxParts
{
    public const string Workbook = "xl/workbook.xml";

    /// <summary>Some writers use backslashes, or another letter case.</summary>
    public static ZipArchiveEntry? Entry(ZipArchive zip, string part) =>
        zip.GetEntry(part)
        ?? zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase));

    /// <summary>The reader at each element of these names; nothing if the part is missing.</summary>
    public static IEnumerable<XmlReader> Elements(ZipArchive zip, string part, params string[] names)
    {
        if (Entry(zip, part) is not { } entry)
        {
            yield break;
        }

        using XmlReader xml = SafeXml.Open(new StreamReader(entry.Open()));
        while (SafeXml.Next(xml))
        {
            if (xml.NodeType == XmlNodeType.Element && Array.IndexOf(names, xml.LocalName) >= 0)
            {
                yield return xml;
            }
        }
    }

    /// <summary>The names of the workbook's parts, by the ids that it calls them by.</summary>
    public static Dictionary<string, string> ById(ZipArchive zip)
    {
        var parts = new Dictionary<string, string>();
        foreach (XmlReader xml in Elements(zip, "xl/_rels/workbook.xml.rels", "Relationship"))
        {
            string id = xml.GetAttribute("Id") ?? "";
            string target = xml.GetAttribute("Target") ?? "";
            parts[id] = target.StartsWith('/') ? target[1..] : "xl/" + target;
        }

        return parts;
    }

    /// <summary>A whole number; 0 for an attribute that is left out.</summary>
    public static int Whole(string? text) => int.Parse(text ?? "0", CultureInfo.InvariantCulture);
}
