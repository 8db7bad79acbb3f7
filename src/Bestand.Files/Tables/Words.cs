using System.Globalization;
using System.Text;

namespace Bestand.Files.Tables;

/// <summary>Compares headers whatever their case, accents and punctuation.</summary>
internal static class Words
{
    public static readonly string[] Ages =
    [
        "age",
        "alter",
        "ages",
        "x",
        "exact age",
        "attained age",
        "genaues alter",
        "vollendetes alter",
        "altersjahr",
        "lebensalter",
    ];

    /// <summary>Headers of the time since entry.</summary>
    public static readonly string[] Services =
    [
        "service",
        "tenure",
        "duration",
        "years of service",
        "service years",
        "length of service",
        "seniority",
        "policy year",
        "dienstjahre",
        "dienstjahr",
        "dienstalter",
        "betriebszugehorigkeit",
        "dauer",
        "anciennete",
        "annees de service",
        "duree",
    ];

    public static readonly string[] Times =
    [
        "t",
        "time",
        "year",
        "jahr",
        "annee",
        "zeit",
        "temps",
        "period",
        "periode",
        "an",
        "years",
        "duration",
        "dauer",
        "duree",
    ];

    /// <summary>Headers that say what a column holds, so that it is not taken for something else.</summary>
    public static readonly string[] Quantities =
    [
        "stock",
        "target",
        "entrants",
        "inflow",
        "exits",
        "married",
        "age difference",
        "qx",
        "lx",
        "count",
    ];

    private static readonly string[] Totals =
    [
        "total",
        "totals",
        "sum",
        "summe",
        "insgesamt",
        "gesamt",
        "zusammen",
        "ensemble",
        "all ages",
        "all causes",
    ];

    /// <summary>Lower-case words without accents, parted by single spaces.</summary>
    public static string Plain(string text)
    {
        const string Accented = "àâäáçéèêëîïíôöóùûüúµμ",
            Bare = "aaaaceeeeiiiooouuuumm";
        var plain = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            char lower = char.ToLowerInvariant(letter);
            if (Accented.IndexOf(lower) is >= 0 and var i)
            {
                plain.Append(Bare[i]).Append(Bare[i] == 'm' ? "u" : "");
            }
            else if (char.IsLetterOrDigit(lower))
            {
                plain.Append(lower);
            }
            else if (lower is not (>= '\u0300' and <= '\u036F' or '\u00AD') && plain is [.., not ' '])
            {
                plain.Append(' ');
            }
        }

        return plain.ToString().TrimEnd();
    }

    /// <summary>Whether a header is one of the names, apart from spaces and a unit in brackets.</summary>
    public static bool Is(string header, IEnumerable<string> names) => Rank(header, names) >= 0;

    /// <summary>The position among the names of the one that the header is; −1 if it is none.</summary>
    public static int Rank(string header, IEnumerable<string> names)
    {
        string whole = Squeezed(header),
            head = header.IndexOfAny(['(', '[']) is > 0 and var bracket ? Squeezed(header[..bracket]) : whole;
        return whole.Length == 0 ? -1 : names.Select(Squeezed).ToList().FindIndex(name => name == whole || name == head);
    }

    /// <summary>Whether the phrase stands in the text as whole words.</summary>
    public static bool Has(string text, string phrase) =>
        Plain(phrase) is { Length: > 0 } words && $" {Plain(text)} ".Contains($" {words} ", StringComparison.Ordinal);

    public static bool IsTotal(string text) => Is(text, Totals);

    public static string Of(double number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Text from a file, made fit for one line of a message.</summary>
    public static string Shortened(string text, int length = 60)
    {
        string line = string.Join(
            ' ',
            Printable(text[..Math.Min(text.Length, 4 * length)]).Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
        return line.Length <= length ? line : line[..(char.IsHighSurrogate(line[length - 2]) ? length - 2 : length - 1)] + "…";
    }

    /// <summary>The text with a space for each control character but one, so that a file cannot steer a terminal.</summary>
    public static string Printable(string text, char kept = ' ')
    {
        char[] letters = text.ToCharArray();
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = (char.IsControl(letters[i]) && letters[i] != kept) || letters[i] >= '\uFFFE' ? ' ' : letters[i];
        }

        return new string(letters);
    }

    private static string Squeezed(string text) => Plain(text).Replace(" ", "", StringComparison.Ordinal);
}
