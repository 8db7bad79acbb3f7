namespace Bestand.Files.Tables;

/// <summary>The units of rates as headers, titles and footnotes state them.</summary>
internal static class Units
{
    public const double Percent = 100;
    public const double PerMille = 1000;
    public const double PerTenThousand = 10_000;
    public const double PerHundredThousand = 100_000;

    private static readonly string[] PerMilleSigns =
    [
        "‰",
        "%o",
        "o/oo",
        "0/00",
        "°/oo",
        "promil",
        "por mil",
        "permille",
        "per-mille",
        "v.t.",
        "10^3",
        "10³",
        "10^-3",
        "10⁻³",
    ];

    /// <summary>The divisor that a text states: 1000 for "per mille" or "‰"; null if it states none.</summary>
    public static double? StatedIn(string text)
    {
        string plain = $" {Words.Plain(text)} "
            .Replace("0 000", "0000", StringComparison.Ordinal)
            .Replace("1 000", "1000", StringComparison.Ordinal);
        if (SaysPer(plain, "100000") || HasSign(text, "10^5", "10⁵", "10^-5"))
        {
            return PerHundredThousand;
        }

        if (SaysPer(plain, "10000"))
        {
            return PerTenThousand;
        }

        if (SaysPer(plain, "1000", "mille", "mil", "mill", "thousand", "tausend") || HasSign(text, PerMilleSigns))
        {
            return PerMille;
        }

        if (SaysPer(plain, "100", "hundert") || HasSign(text, "%", "percent", "per cent", "prozent", "procent", "por ciento", "pour cent"))
        {
            return Percent;
        }

        return null;
    }

    /// <summary>Warns that values below 1 under a header's % may be the fractions themselves.</summary>
    public static void DoubtFractions(Source source, Column column) =>
        source.Doubt(
            "percent-or-fraction",
            $"The values under '{Words.Shortened(column.Name)}' are taken in %, as the header says, but all look like fractions.",
            [new("per=1", "0.1 is 10 %"), new("per=100", "0.1 is 0.1 %")]
        );

    /// <summary>Whether plain words have one of the numbers after "per" or the like, or as a factor of q.</summary>
    private static bool SaysPer(string plain, params string[] numbers)
    {
        bool Says(string words) => plain.Contains(words, StringComparison.Ordinal);
        foreach (string number in numbers.Where(Says))
        {
            bool followsPer = Lexicon.Per.Any(word => Says($" {word} {number} "));
            bool multipliesRate = Says($" {number} q") || Says($" {number}q") || Says($"qx {number} ");
            if (followsPer || multipliesRate)
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasSign(string text, params string[] signs) => Array.Exists(signs, sign => IsUnitIn(text, sign));

    /// <summary>The sign in "2.5 %" belongs to its number, and is no unit. A power of ten is one wherever it stands.</summary>
    private static bool IsUnitIn(string text, string sign)
    {
        int at = text.IndexOf(sign, StringComparison.OrdinalIgnoreCase);
        if (at < 0)
        {
            return false;
        }

        bool isPowerOfTen = sign[0] == '1';
        bool followsNumber = text.AsSpan(0, at).TrimEnd() is [.., >= '0' and <= '9'];
        return isPowerOfTen || !followsNumber;
    }
}
