namespace Bestand.Files.Grids;

/// <summary>The notes below a table of separated text. Publishers leave stray quotes in them, which there can swallow no data.</summary>
internal static class ClosingNotes
{
    /// <summary>More lines than these are no notes.</summary>
    private const int MostLines = 200;

    /// <summary>The lines from one with a stray quote to the end; null if that one or any later may be data.</summary>
    /// <param name="text">Opens the file.</param>
    /// <param name="first">The number of the line with the quote.</param>
    /// <param name="separator">What parts the cells.</param>
    /// <param name="isSetApart">Whether a blank line or a caption has ended the table. Only then may a note begin with a number.</param>
    public static string[]? From(Func<TextReader> text, int first, char separator, bool isSetApart)
    {
        string[] lines = [.. Lines(text).Skip(first - 1).Take(MostLines + 1)];
        if (lines.Length is 0 or > MostLines || Array.Exists(lines, line => HasValues(line, separator)))
        {
            return null;
        }

        return isSetApart || !Array.Exists(lines, line => MayContinueTable(line, separator)) ? lines : null;
    }

    /// <summary>Digits and no letters.</summary>
    public static bool IsNumber(string text) => text.Any(char.IsAsciiDigit) && !text.Any(char.IsLetter);

    /// <summary>The first cell may number a note. In a sentence a space follows the comma, as in "revised in May, 2020".</summary>
    private static bool HasValues(string line, char separator)
    {
        string[] cells = line.Split(separator);
        bool isMostlyNumbers = cells.Count(IsNumber) * 2 > cells.Length;
        return isMostlyNumbers || cells.Skip(1).Any(cell => IsNumber(cell) && cell[0] != ' ');
    }

    private static bool MayContinueTable(string line, char separator) =>
        line.AsSpan().TrimStart("\" ") is [>= '0' and <= '9', ..] || line.Split(separator).Count(IsNumber) > 1;

    private static IEnumerable<string> Lines(Func<TextReader> text)
    {
        using TextReader reader = text();
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }
}
