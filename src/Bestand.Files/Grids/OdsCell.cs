using System.Globalization;
using System.Xml;

namespace Bestand.Files.Grids;

/// <summary>One cell of an ods file, which holds both its value and the text that it shows.</summary>
internal static class OdsCell
{
    private const string Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private const string LibreOffice = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";
    private const double Percent = 100;

    /// <summary>The cell that the reader is at. The reader is left on its end.</summary>
    public static Cell Read(XmlReader xml, OdsStyles styles)
    {
        string? type = xml.GetAttribute("value-type", Office);
        string? value = xml.GetAttribute("value", Office);
        string? date = xml.GetAttribute("date-value", Office);
        string? truth = xml.GetAttribute("boolean-value", Office);
        string? text = xml.GetAttribute("string-value", Office);
        bool isMarkedError = type == "error" || xml.GetAttribute("value-type", LibreOffice) == "error";
        bool hasFormula = xml.GetAttribute("formula", OdsSheets.Table) is not null;
        string? shown = Shown(xml, styles);

        // An error may come with a value, which must not be read.
        if (isMarkedError || (hasFormula && IsError(shown)))
        {
            return Cell.Error(shown ?? text ?? "");
        }

        if (date is not null)
        {
            return StoredDate.OfText(date);
        }

        if (truth is not null)
        {
            return Cell.Of(truth is "true" or "1");
        }

        // A spreadsheet that has computed a formula also writes what it shows.
        if (hasFormula && shown is null && text is null && value is null or "" or "0")
        {
            return Cell.Uncomputed;
        }

        if (value is null || type == "string" || IsError(shown))
        {
            return Cell.Of(string.IsNullOrEmpty(text) ? shown : text);
        }

        double number = double.Parse(value, CultureInfo.InvariantCulture);
        return Cell.Of(number, type == "percentage" ? NumberFormat.Percent : FormatOf(number, shown ?? ""));
    }

    private static bool IsError(string? shown) =>
        shown is not null && (new Cell(shown).IsError || shown.StartsWith("Err:", StringComparison.Ordinal));

    private static NumberFormat FormatOf(double number, string shown)
    {
        if (shown.Contains('‰'))
        {
            return NumberFormat.PerMilleSign;
        }

        if (!shown.Contains('%'))
        {
            return NumberFormat.Plain;
        }

        return IsScaled(number, shown) ? NumberFormat.Percent : NumberFormat.PercentSign;
    }

    /// <summary>Some writers give a real percentage the type of a plain number. It shows a hundred times what it stores.</summary>
    private static bool IsScaled(double number, string shown)
    {
        string digits = shown.Replace('%', ' ').Replace(',', '.').Trim();
        return double.TryParse(digits, CultureInfo.InvariantCulture, out double seen)
            && Math.Abs(seen - Percent * number) < Math.Abs(seen - number);
    }

    /// <summary>The text of the cell's paragraphs, without comments and footnote marks; null if it has no paragraph.</summary>
    private static string? Shown(XmlReader xml, OdsStyles styles)
    {
        if (xml.IsEmptyElement)
        {
            return null;
        }

        RichText? text = null;
        int? raisedDepth = null;
        int depth = xml.Depth;
        while (SafeXml.NextWithin(xml, depth))
        {
            if (xml.Depth <= raisedDepth)
            {
                raisedDepth = null;
            }

            if (SafeXml.IsAt(xml, "annotation"))
            {
                SafeXml.Text(xml);
            }
            else if (SafeXml.IsAt(xml, "span"))
            {
                raisedDepth ??= styles.IsRaised(SafeXml.LocalAttribute(xml, "style-name")) ? xml.Depth : null;
            }
            else if (xml.NodeType == XmlNodeType.Element)
            {
                // Paragraphs, line breaks and tabs part words.
                text ??= new RichText();
                text.Add(" ", isRaised: false);
            }
            else
            {
                text?.Add(xml.Value, isRaised: raisedDepth is not null);
            }
        }

        return text?.ToString();
    }
}
