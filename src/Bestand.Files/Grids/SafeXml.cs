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

    /// <summary>The text inside the present element. The reader is left on its end.</summary>
    /// <param name="xml">The reader.</param>
    /// <param name="skipped">The name of elements whose text is left out.</param>
    /// <param name="spaced">Whether each element within, other than a span, stands for a space.</param>
    public static string Text(XmlReader xml, string? skipped = null, bool spaced = true)
    {
        if (xml.IsEmptyElement)
        {
            return "";
        }

        var text = new StringBuilder();
        int depth = xml.Depth;
        int? skippedDepth = null;
        while (NextWithin(xml, depth))
        {
            if (xml.Depth > skippedDepth)
            {
                continue;
            }

            skippedDepth = IsAt(xml, skipped) ? xml.Depth : null;
            if (skippedDepth is null)
            {
                bool isSpace = spaced && xml.NodeType == XmlNodeType.Element && xml.LocalName != "span";
                text.Append(isSpace ? " " : xml.Value);
            }
        }

        return text.ToString().Trim();
    }
}
