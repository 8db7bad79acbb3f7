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

    /// <summary>The text inside the present element, by default with a space for each element within. The reader is left on its end.</summary>
    public static string Text(XmlReader xml, string? skipped = null, bool spaced = true)
    {
        var text = new System.Text.StringBuilder();
        int depth = xml.Depth,
            hiddenBelow = int.MaxValue;
        for (bool open = !xml.IsEmptyElement; open && Next(xml) && xml.Depth > depth;)
        {
            hiddenBelow =
                xml.Depth > hiddenBelow ? hiddenBelow
                : xml.NodeType == XmlNodeType.Element && xml.LocalName == skipped ? xml.Depth
                : int.MaxValue;
            text.Append(
                hiddenBelow < int.MaxValue ? ""
                : spaced && xml.NodeType == XmlNodeType.Element && xml.LocalName != "span" ? " "
                : xml.Value
            );
        }

        return text.ToString().Trim();
    }
}
