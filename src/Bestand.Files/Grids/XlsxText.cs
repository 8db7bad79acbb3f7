using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>Text as xlsx stores it: in runs, and with <c>_xHHHH_</c> for a character that XML cannot hold.</summary>
internal static partial class XlsxText
{
    /// <summary>The string that the reader is at, without its phonetic guide and its footnote marks.</summary>
    public static string Read(XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            return "";
        }

        var text = new RichText();
        bool isRaised = false;
        int depth = xml.Depth;
        while (SafeXml.NextWithin(xml, depth))
        {
            if (SafeXml.IsAt(xml, "rPh"))
            {
                SafeXml.Text(xml);
            }
            else if (SafeXml.IsAt(xml, "vertAlign"))
            {
                isRaised = xml.GetAttribute("val") == "superscript";
            }
            else if (SafeXml.IsAt(xml, "t"))
            {
                text.Add(Unescaped(SafeXml.Content(xml)), isRaised);
                isRaised = false;
            }
        }

        return text.ToString();
    }

    public static string Unescaped(string text) => MayHaveEscape(text) ? Escape().Replace(text, Character) : text;

    /// <summary>Text that only looks like an escape gets its underscore escaped, so that it is read back as it was.</summary>
    public static string Escaped(string text) => MayHaveEscape(text) ? StartOfEscape().Replace(text, "_x005F_") : text;

    private static bool MayHaveEscape(string text) => text.Contains("_x", StringComparison.Ordinal);

    /// <summary>A carriage return only doubles the line feed after it.</summary>
    private static string Character(Match escape)
    {
        char letter = (char)int.Parse(escape.Groups[1].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return letter == '\r' ? "" : letter.ToString();
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex StartOfEscape();
}
