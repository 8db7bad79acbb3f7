using System.IO.Compression;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>The relationships of one part of an xlsx archive. They say where the other parts are, which may have any names.</summary>
internal sealed class XlsxLinks
{
    private const string UsualWorkbook = "xl/workbook.xml";

    private readonly List<(string Type, string Part)> links = [];
    private readonly Dictionary<string, string> partsById = [];
    private readonly ZipArchive zip;
    private readonly string folder;

    /// <summary>Reads the links of a part. Those of the archive itself have an empty name.</summary>
    public XlsxLinks(ZipArchive zip, string part)
    {
        this.zip = zip;
        folder = part[..(part.LastIndexOf('/') + 1)];
        foreach (XmlReader xml in XlsxParts.Elements(zip, $"{folder}_rels/{part[folder.Length..]}.rels", "Relationship"))
        {
            string target = Resolved(xml.GetAttribute("Target") ?? "");
            partsById[xml.GetAttribute("Id") ?? ""] = target;
            links.Add((xml.GetAttribute("Type") ?? "", target));
            Limits.Check(links.Count, Limits.Parts, "parts");
        }
    }

    /// <summary>The name of the archive's workbook; null if it has none, as a text document or a binary workbook does not.</summary>
    public static string? WorkbookIn(ZipArchive zip)
    {
        string part = new XlsxLinks(zip, "").OfType("officeDocument", UsualWorkbook);
        bool isBinary = part.EndsWith(".bin", StringComparison.OrdinalIgnoreCase);
        return !isBinary && XlsxParts.Elements(zip, part, "workbook").Any() ? part : null;
    }

    /// <summary>The part that has this id; null if the archive lacks it.</summary>
    public string? WithId(string id) => partsById.TryGetValue(id, out string? part) ? Stored(part) : null;

    /// <summary>The part of a type, whose last word is the same in Strict OOXML. Some writers rely on its usual name instead.</summary>
    public string OfType(string type, string usualPart)
    {
        string? linked = links.Find(link => link.Type.EndsWith("/" + type, StringComparison.Ordinal)).Part;
        return Stored(linked ?? usualPart) ?? usualPart;
    }

    /// <summary>A target is a URI, and writers differ in whether the archive's names keep its escapes.</summary>
    private string? Stored(string part) =>
        Array.Find([part, Uri.UnescapeDataString(part)], name => XlsxParts.Entry(zip, name) is not null);

    /// <summary>The path from the archive's root, without its steps "." and "..".</summary>
    private string Resolved(string target)
    {
        string path = target is ['/' or '\\', ..] ? target : folder + target;
        var steps = new Stack<string>();
        foreach (string step in path.Split('/', '\\'))
        {
            if (step == "..")
            {
                steps.TryPop(out _);
            }
            else if (step is not ("" or "."))
            {
                steps.Push(step);
            }
        }

        return string.Join('/', steps.Reverse());
    }
}
