using System.Globalization;
using System.Text;

namespace Bestand.Files;

/// <summary>Users' text, made fit to compare and to quote.</summary>
internal static class Words
{
    /// <summary>A cell quoted in a message leaves room for the rest of the line.</summary>
    private const int QuotedLength = 60;

    /// <summary>Runs of spaces shrink, so this many times the length is looked at, and not the whole of a huge cell.</summary>
    private const int ShrinkingAllowed = 4;

    /// <summary>Letters with accents, and below them the same without.</summary>
    private const string Accented = "àâäáçéèêëîïíôöóùûüú";
    private const string Unaccented = "aaaaceeeeiiiooouuuu";

    /// <summary>The text with plain letters for the full-width ones that East Asian keyboards type.</summary>
    public static string Narrowed(string text)
    {
        const char FirstWide = '\uFF01';
        const char LastWide = '\uFF5E';
        return string.Concat(text.Select(sign => sign is >= FirstWide and <= LastWide ? (char)(sign - FirstWide + '!') : sign));
    }

    /// <summary>Lower-case words without accents, parted by single spaces.</summary>
    public static string Plain(string text)
    {
        // Most of the words that headers are compared with are plain already.
        if (!text.AsSpan().ContainsAnyExceptInRange('a', 'z'))
        {
            return text;
        }

        var plain = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            char lower = char.ToLowerInvariant(letter);
            int accented = Accented.IndexOf(lower);
            if (accented >= 0)
            {
                plain.Append(Unaccented[accented]);
            }
            else if (lower is 'µ' or 'μ')
            {
                plain.Append("mu");
            }
            else if (char.IsLetterOrDigit(lower))
            {
                plain.Append(lower);
            }
            else if (!IsAccentOrSoftHyphen(lower) && plain is [.., not ' '])
            {
                plain.Append(' ');
            }
        }

        return plain.ToString().TrimEnd();
    }

    /// <summary>Whether the phrase stands in the text as whole words.</summary>
    public static bool Has(string text, string phrase) => Term.Of(phrase).IsIn(text);

    public static string Of(double number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Counted(double count, string noun) =>
        FormattableString.Invariant($"{count:#,0.######} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>Text from a file, made fit for one line of a message.</summary>
    public static string Shortened(string text, int length = QuotedLength)
    {
        string start = text[..Math.Min(text.Length, ShrinkingAllowed * length)];
        string line = string.Join(' ', Printable(start).Split(' ', StringSplitOptions.RemoveEmptyEntries));
        if (line.Length <= length)
        {
            return line;
        }

        // The ellipsis takes the last place, and must not follow half a character.
        int kept = char.IsHighSurrogate(line[length - 2]) ? length - 2 : length - 1;
        return line[..kept] + "…";
    }

    /// <summary>The text with a space for each control character but one, so that a file cannot steer a terminal.</summary>
    public static string Printable(string text, char kept = ' ')
    {
        char[] letters = text.ToCharArray();
        for (int i = 0; i < letters.Length; i++)
        {
            bool isControl = char.IsControl(letters[i]) && letters[i] != kept;
            bool isNoCharacter = letters[i] >= '\uFFFE';
            if (isControl || isNoCharacter)
            {
                letters[i] = ' ';
            }
        }

        return new string(letters);
    }

    private static bool IsAccentOrSoftHyphen(char letter) => letter is (>= '\u0300' and <= '\u036F') or '\u00AD';
}
