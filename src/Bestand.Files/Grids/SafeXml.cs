using System.Text;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>XML that never resolves a DTD or an outside entity, and is not nested without end.</summary>
internal static class SafeXml
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        CloseInput = true,
    };

    public static XmlReader Open(TextReader text) => XmlReader.Create(text, Settings);

    public static bool Next(XmlReader xml)
    {
        Limits.Check(xml.Depth, Limits.XmlDepth, "levels of nesting");
        return xml.Read();
    }

    /// <summary>Moves on, and says whether the reader is still inside the element that began at this depth.</summary>
    public static bool NextWithin(XmlReader xml, int depth) => Next(xml) && xml.Depth > depth;

    /// <summary>Whether the reader is at the start of an element of this local name.</summary>
    public static bool IsAt(XmlReader xml, string? name) => xml.NodeType == XmlNodeType.Element && xml.LocalName == name;

    /// <summary>An attribute of any namespace; empty if there is none.</summary>
    public static string LocalAttribute(XmlReader xml, string name)
    {
        string value = "";
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName == name)
            {
                value = xml.Value;
            }
        }

        xml.MoveToElement();
        return value;
    }

    /// <summary>The text of an element that holds no other, with its spaces. The reader is left on its end.</summary>
    public static string Content(XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            return "";
        }

        int depth = xml.Depth;
        string first = NextWithin(xml, depth) ? xml.Value : "";
        StringBuilder? whole = null;
        while (xml.Depth > depth && NextWithin(xml, depth))
        {
            whole ??= new StringBuilder(first);
            whole.Append(xml.Value);
        }

        return whole?.ToString() ?? first;
    }

    /// <summary>The text inside the present element, with a space for each element within. The reader is left on its end.</summary>
    public static string Text(XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            return "";
        }

        var text = new StringBuilder();
        int depth = xml.Depth;
        while (NextWithin(xml, depth))
        {
            text.Append(xml.NodeType == XmlNodeType.Element ? " " : xml.Value);
        }

        return text.ToString().Trim();
    }
}
