using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>The XML files inside an xlsx archive. Only local names count, so Strict OOXML reads like the usual kind.</summary>
internal static class XlsxParts
{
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

    /// <summary>A whole number; 0 for an attribute that is left out.</summary>
    public static int Whole(string? text) => int.Parse(text ?? "0", CultureInfo.InvariantCulture);
}
