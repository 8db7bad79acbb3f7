using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>The styles of an ods file that change what is read: raised text and hidden sheets.</summary>
internal sealed class OdsStyles
{
    private readonly HashSet<string> raised = [];
    private readonly HashSet<string> hidden = [];
    private string present = "";

    public bool IsRaised(string style) => raised.Contains(style);

    public bool IsHidden(string style) => hidden.Contains(style);

    /// <summary>Takes note of the element that the reader is at, if it is part of a style.</summary>
    public void Note(XmlReader xml)
    {
        if (SafeXml.IsAt(xml, "style"))
        {
            present = SafeXml.LocalAttribute(xml, "name");
        }
        else if (SafeXml.IsAt(xml, "text-properties") && IsAboveLine(SafeXml.LocalAttribute(xml, "text-position")))
        {
            raised.Add(present);
        }
        else if (SafeXml.IsAt(xml, "table-properties") && SafeXml.LocalAttribute(xml, "display") == "false")
        {
            hidden.Add(present);
        }
    }

    /// <summary>A position is "super", "sub" or a percentage of the font's height, and then the size.</summary>
    private static bool IsAboveLine(string position) =>
        position.StartsWith("super", StringComparison.Ordinal) || position is [>= '1' and <= '9', ..];
}
