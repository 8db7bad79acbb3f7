using System.ComponentModel;
using Bestand.Files;

namespace Bestand.Studies;

/// <summary>Help for a program that shows Bestand's messages, and words its own like them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Messages
{
    /// <summary>A sentence that offers the name nearest to a misspelt one, or lists them all when none is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> names) => Spelling.Suggest(typed, names);

    /// <summary>The text with a space for each control character but the line end, so that a user's file cannot steer a terminal.</summary>
    public static string Printable(string text) => Words.Printable(text, '\n');
}
