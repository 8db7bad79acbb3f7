using System.Globalization;

namespace Bestand.Files.Grids;

/// <summary>A cell as the file holds it: text, or a number or date that a spreadsheet has typed.</summary>
internal readonly record struct Cell(string Text, double? Number = null, bool IsDate = false)
{
    public static readonly Cell Blank = new("");

    /// <summary>The byte-order mark, the space without width, and DOS's end of file.</summary>
    private const string Invisible = "\uFEFF\u200B\u001A";

    public bool IsBlank => Text.Length == 0;

    /// <summary>Whether it is a spreadsheet's error value, such as #DIV/0!.</summary>
    public bool IsError => Text is ['#', >= 'A' and <= 'Z', ..];

    public static Cell Of(double number) => new(number.ToString(CultureInfo.InvariantCulture), number);

    public static Cell Of(DateTime date) => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), IsDate: true);

    /// <summary>Text without the spaces around it, or the apostrophe that keeps it from being a formula.</summary>
    public static Cell Of(ReadOnlySpan<char> text)
    {
        // Nearly every cell begins and ends with visible ASCII, and is spared the trimming.
        if (text is not [> ' ' and < '~', .., > ' ' and < '~'])
        {
            text = text.Trim().Trim(Invisible).Trim();
        }

        if (text is ['\'', '=' or '+' or '-' or '@', ..])
        {
            text = text[1..];
        }

        return text.IsEmpty ? Blank : new Cell(new string(text));
    }
}
