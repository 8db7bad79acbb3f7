using System.Net;
using System.Text;
using Bestand.Files.Results;

namespace Bestand.Reports;

/// <summary>HTML as it is put together, line by line.</summary>
internal sealed class Markup
{
    private readonly StringBuilder lines = new();

    /// <summary>The one way for text to get into a page.</summary>
    public static string Escaped(string text) => WebUtility.HtmlEncode(XmlText.Of(text));

    public static string Tag(string name, string text, string? style = null) =>
        $"<{name}{(style is null ? "" : $" class=\"{style}\"")}>{Escaped(text)}</{name}>";

    /// <summary>Adds markup, which must hold no text of a user's that is not escaped.</summary>
    public void Add(string line) => lines.Append(line).Append('\n');

    public void Element(string name, string text, string? style = null) => Add(Tag(name, text, style));

    public void Caption(string text)
    {
        if (text.Length > 0)
        {
            Element("figcaption", text);
        }
    }

    public override string ToString() => lines.ToString();
}
