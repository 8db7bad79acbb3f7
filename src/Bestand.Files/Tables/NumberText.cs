using System.Globalization;

namespace Bestand.Files.Tables;

/// <summary>A number as people write it, read both ways: with a decimal point and with a decimal comma. A way that does not fit is NaN.</summary>
internal readonly record struct NumberText(double WithPoint, double WithComma)
{
    private const string Spacers = " '’‘`´\u00A0\u2009\u202F\u2007";

    private static readonly string[] Currencies = ["CHF", "EUR", "USD", "GBP", "Fr.", "€", "$", "£"];

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    public bool IsAmbiguous => !double.IsNaN(WithPoint) && !double.IsNaN(WithComma) && WithPoint != WithComma;

    /// <summary>The value, unless it is ambiguous.</summary>
    public double Value => double.IsNaN(WithPoint) ? WithComma : WithPoint;

    /// <summary>The decimal mark that the number shows its writer to use; 0 if it shows none.</summary>
    public char Mark =>
        double.IsNaN(WithPoint) == double.IsNaN(WithComma) ? '\0'
        : double.IsNaN(WithComma) ? '.'
        : ',';

    /// <summary>Whether the text is one of the usual marks for a missing value.</summary>
    public static bool IsMissing(string text) =>
        text
            is ""
                or "."
                or ".."
                or "..."
                or "…"
                or "-"
                or "–"
                or "—"
                or ":"
                or "NA"
                or "N/A"
                or "n/a"
                or "n.a."
                or "na"
                or "NULL"
                or "null";

    public static bool HasUnit(string text) => text is [.., '%' or '‰'];

    /// <summary>The text without a footnote's mark, or a letter for provisional, estimated, revised, a break or low reliability.</summary>
    public static string WithoutFlag(string text) =>
        text.TrimEnd("*†¹²³⁾".ToCharArray()) switch
        {
            [.. string rest, ' ', 'p' or 'e' or 'r' or 'b' or 'u'] => rest.TrimEnd(),
            [.. string rest, ' ', >= '1' and <= '9' or >= 'a' and <= 'z', ')'] => rest.TrimEnd(),
            [.. string rest, '(', >= 'a' and <= 'z', ')'] => rest.TrimEnd(),
            string rest => rest.TrimEnd(),
        };

    public static NumberText Of(string text)
    {
        // Nearly every cell is plain, and only "1.234" among the plain ones has a second reading.
        if (IsPlain(text, out double plain, out int decimals))
        {
            return new(
                plain,
                decimals == 0 ? plain
                    : decimals == 3 && text.Length <= 7 && text[0] is not ('0' or '.') ? Math.Round(1000 * plain)
                    : double.NaN
            );
        }

        if (text.Length > 100)
        {
            return new(double.NaN, double.NaN);
        }

        text = WithoutFlag(text);
        int shift =
            text is [.., '%'] ? 2
            : text is [.., '‰'] ? 3
            : 0;
        string bare = (shift > 0 ? text[..^1] : text).Replace('−', '-').Replace('–', '-');
        if (
            Array.Find(Currencies, sign =>
                bare.StartsWith(sign, StringComparison.Ordinal) || bare.EndsWith(sign, StringComparison.Ordinal)
            ) is
            { } currency
        )
        {
            bare = bare.Replace(currency, "", StringComparison.Ordinal);
        }

        return new(Read(bare.Trim(), '.', ',', shift), Read(bare.Trim(), ',', '.', shift));
    }

    /// <summary>Up to 15 digits and a point among them. The digits and their power of ten are exact, so one division rounds rightly.</summary>
    private static bool IsPlain(string text, out double value, out int decimals)
    {
        (double digits, double divisor, int point) = (0, 1, -1);
        (value, decimals) = (0, 0);
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '.' && point < 0 && i + 1 < text.Length)
            {
                point = i;
            }
            else if (char.IsAsciiDigit(text[i]) && i < 15)
            {
                (digits, divisor) = (10 * digits + (text[i] - '0'), point < 0 ? 1 : 10 * divisor);
            }
            else
            {
                return false;
            }
        }

        (value, decimals) = (digits / divisor, point < 0 ? 0 : text.Length - point - 1);
        return text.Length > 0;
    }

    private static double Read(string text, char mark, char grouping, int shift)
    {
        string[] parts = text.Split(['e', 'E'], 2),
            sides = parts[0].Split(mark, 2);
        string sign = sides[0] is ['-' or '+', ..] ? sides[0][..1] : "",
            fraction = sides.Length > 1 ? sides[1] : "";
        string[] groups = sides[0][sign.Length..].Split([.. Spacers, grouping]),
            decimals = fraction.Split([.. Spacers]);
        bool grouped =
            groups.Length == 1
            || (parts.Length == 1 && groups[0] is [not '0', ..] and { Length: <= 3 } && groups.Skip(1).All(group => group.Length == 3));
        string digits = string.Concat(groups) + "." + string.Concat(decimals);
        int exponent = 0;
        return
            grouped
            && decimals.SkipLast(1).All(group => group.Length == 3)
            && digits.Length > 1
            && digits.Count(letter => !char.IsAsciiDigit(letter)) == 1
            && (parts.Length == 1 || int.TryParse(parts[1], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent))
            && double.Parse(FormattableString.Invariant($"{sign}{digits}e{(long)exponent - shift}"), CultureInfo.InvariantCulture)
                is var value
            && double.IsFinite(value)
            ? value
            : double.NaN;
    }
}
