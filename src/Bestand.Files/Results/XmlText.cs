using System.Text;

namespace Bestand.Files.Results;

/// <summary>Users' text as XML can hold it.</summary>
internal static class XmlText
{
    /// <summary>The text with a space for each control character but the line feed, and U+FFFD for each half of a character.</summary>
    public static string Of(string text)
    {
        string printable = Words.Printable(text, '\n');
        bool hasSurrogates = printable.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF');

        // Encoding replaces the surrogates that have no partner.
        return hasSurrogates ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(printable)) : printable;
    }
}
