using System.Globalization;

namespace Bestand.Files.Tables;

/// <summary>
/// A number as people write it, read both ways: with a decimal point and with a decimal comma. A way that does not fit is NaN.
/// </summary>
internal readonly record struct NumberText(double WithPoint, double WithComma)
{
    /// <summary>What parts groups of digits, whichever the decimal mark is.</summary>
    private const string Spacers = " '’‘`´\u00A0\u2009\u202F\u2007";

    /// <summary>Digits are grouped by thousands.</summary>
    private const int GroupLength = 3;

    /// <summary>Longer text is no number, and is spared the attempt.</summary>
    private const int LongestNumber = 100;

    /// <summary>A double holds every whole number of this many digits exactly.</summary>
    private const int ExactDigits = 15;

    private static readonly string[] Currencies = ["CHF", "EUR", "USD", "GBP", "Fr.", "€", "$", "£"];
    private static readonly char[] FootnoteMarks = ['*', '†', '¹', '²', '³', '⁾'];

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    public bool IsAmbiguous => !double.IsNaN(WithPoint) && !double.IsNaN(WithComma) && WithPoint != WithComma;

    /// <summary>The value, unless it is ambiguous.</summary>
    public double Value => double.IsNaN(WithPoint) ? WithComma : WithPoint;

    /// <summary>Whether the number shows that its writer uses a decimal point.</summary>
    public bool ShowsPoint => !double.IsNaN(WithPoint) && double.IsNaN(WithComma);

    /// <summary>Whether the number shows that its writer uses a decimal comma.</summary>
    public bool ShowsComma => double.IsNaN(WithPoint) && !double.IsNaN(WithComma);

    /// <summary>Whether the text is one of the usual marks for a missing value.</summary>
    public static bool IsMissing(string text) =>
        text is "" or "." or ".." or "..." or "…" or "-" or "–" or "—" or ":"
            or "NA" or "N/A" or "n/a" or "n.a." or "na" or "NULL" or "null"
            or "00.00.0000" or "0000-00-00" or "00/00/0000";

    public static bool HasUnit(string text) => text is [.., '%' or '‰'];

    /// <summary>The text without a footnote's mark, or a letter for provisional, estimated, revised, a break or low reliability.</summary>
    public static string WithoutFlag(string text) =>
        text.TrimEnd(FootnoteMarks) switch
        {
            [.. string rest, ' ', 'p' or 'e' or 'r' or 'b' or 'u'] => rest.TrimEnd(),
            [.. string rest, ' ', >= '1' and <= '9' or >= 'a' and <= 'z', ')'] => rest.TrimEnd(),
            [.. string rest, '(', >= 'a' and <= 'z', ')'] => rest.TrimEnd(),
            string rest => rest.TrimEnd(),
        };

    public static NumberText Of(string text)
    {
        // Nearly every cell is plain, and takes the quick way.
        if (TryPlain(text, '.', out double plain, out int decimals))
        {
            return new NumberText(plain, OtherReading(text, plain, decimals));
        }

        if (TryPlain(text, ',', out plain, out decimals))
        {
            return new NumberText(OtherReading(text, plain, decimals), plain);
        }

        if (text.Length > LongestNumber || !text.AsSpan().ContainsAnyInRange('0', '9') || DateText.IsThreeNumbers(text))
        {
            return new NumberText(double.NaN, double.NaN);
        }

        string bare = WithoutFlag(text);
        int shift = PlacesOfUnit(bare);
        if (shift > 0)
        {
            bare = bare[..^1];
        }

        bare = WithoutEmptyCents(WithoutCurrency(bare.Replace('−', '-').Replace('–', '-').Replace('—', '-')).Trim());
        return new NumberText(Read(bare, mark: '.', grouping: ',', shift), Read(bare, mark: ',', grouping: '.', shift));
    }

    /// <summary>
    /// Up to 15 digits with a mark among them. The digits and their power of ten are exact, so one division rounds rightly.
    /// </summary>
    private static bool TryPlain(string text, char mark, out double value, out int decimals)
    {
        value = 0;
        decimals = 0;
        double digits = 0;
        double divisor = 1;
        int point = -1;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == mark && point < 0 && i + 1 < text.Length)
            {
                point = i;
            }
            else if (char.IsAsciiDigit(text[i]) && i < ExactDigits)
            {
                digits = 10 * digits + (text[i] - '0');
                divisor = point < 0 ? 1 : 10 * divisor;
            }
            else
            {
                return false;
            }
        }

        value = digits / divisor;
        decimals = point < 0 ? 0 : text.Length - point - 1;
        return text.Length > 0;
    }

    /// <summary>
    /// To those who write the other decimal mark, this one parts thousands. In a plain number it can do so only as in "1.234".
    /// </summary>
    private static double OtherReading(string text, double plain, int decimals)
    {
        if (decimals == 0)
        {
            return plain;
        }

        bool mayPartThousands = decimals == GroupLength && text.Length <= 2 * GroupLength + 1 && text[0] is >= '1' and <= '9';
        return mayPartThousands ? Math.Round(1000 * plain) : double.NaN;
    }

    /// <summary>By how many places a sign at the end moves the decimal mark.</summary>
    private static int PlacesOfUnit(string text) =>
        text switch
        {
            [.., '%'] => 2,
            [.., '‰'] => 3,
            _ => 0,
        };

    /// <summary>A dash for the cents, as in 18'000.–, is two zeros. It shows the decimal mark as they would.</summary>
    private static string WithoutEmptyCents(string text) =>
        text.EndsWith('-') && text.TrimEnd('-') is [.., >= '0' and <= '9', '.' or ','] whole ? whole + "00" : text;

    private static string WithoutCurrency(string text)
    {
        foreach (string sign in Currencies)
        {
            if (text.StartsWith(sign, StringComparison.Ordinal) || text.EndsWith(sign, StringComparison.Ordinal))
            {
                return text.Replace(sign, "", StringComparison.Ordinal);
            }
        }

        return text;
    }

    /// <summary>The number by one convention, divided by 10^shift; NaN if it does not follow the convention.</summary>
    private static double Read(string text, char mark, char grouping, int shift)
    {
        string[] parts = text.Split(['e', 'E'], 2);
        bool hasExponent = parts.Length > 1;
        int exponent = 0;
        if (hasExponent && !int.TryParse(parts[1], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent))
        {
            return double.NaN;
        }

        string[] sides = parts[0].Split(mark, 2);
        string sign = sides[0] is ['-' or '+', ..] ? sides[0][..1] : "";
        string fraction = sides.Length > 1 ? sides[1] : "";
        string[] wholeGroups = sides[0][sign.Length..].Split([.. Spacers, grouping]);
        string[] fractionGroups = fraction.Split([.. Spacers]);
        bool isWellGrouped = wholeGroups.Length == 1 || (!hasExponent && AreThousands(wholeGroups));
        if (!isWellGrouped || !AreFull(fractionGroups.AsSpan(..^1)))
        {
            return double.NaN;
        }

        string digits = string.Concat(wholeGroups) + "." + string.Concat(fractionGroups);
        if (!IsDigitsAndPoint(digits))
        {
            return double.NaN;
        }

        // Moving the exponent, rather than dividing, rounds only once.
        double value = double.Parse(FormattableString.Invariant($"{sign}{digits}e{(long)exponent - shift}"), CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : double.NaN;
    }

    private static bool AreThousands(string[] groups) =>
        groups[0] is [not '0', ..] and { Length: <= GroupLength } && AreFull(groups.AsSpan(1));

    private static bool AreFull(ReadOnlySpan<string> groups)
    {
        foreach (string group in groups)
        {
            if (group.Length != GroupLength)
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsDigitsAndPoint(string text) => text.Length > 1 && text.Count(letter => !char.IsAsciiDigit(letter)) == 1;
}
