using System.Globalization;
using System.Text.RegularExpressions;

namespace Bestand.Cli.Page;

/// <summary>Numbers and days as people type them in any country. What has two readings is refused.</summary>
internal static partial class Typed
{
    private static readonly string[] DayForms = ["yyyy-M-d", "d.M.yyyy", "d. M. yyyy", "yyyy/M/d"];

    /// <summary>Null for text that is no number, or could be two.</summary>
    public static decimal? Number(string text)
    {
        string plain = GroupMark.Replace(text.Trim().TrimEnd('%', ' '), "");
        if (TwoReadings.IsMatch(plain))
        {
            return null;
        }

        // Of a point and a comma the later is the decimal one. A mark that recurs parts thousands.
        char mark = plain.LastIndexOf(',') > plain.LastIndexOf('.') ? ',' : '.';
        bool hasDecimals = plain.Count(letter => letter == mark) == 1;
        string[] parts = hasDecimals ? plain.Split(mark) : [plain];
        if (!WholePart.IsMatch(parts[0]))
        {
            return null;
        }

        parts[0] = string.Concat(parts[0].Split(',', '.'));
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return decimal.TryParse(string.Join('.', parts), Plain, CultureInfo.InvariantCulture, out decimal number) ? number : null;
    }

    /// <summary>Whether its one point or comma could part thousands, or decimals.</summary>
    public static bool IsAmbiguous(string text) => TwoReadings.IsMatch(text.Trim().TrimEnd('%', ' '));

    public static DateOnly? Day(string text)
    {
        DateOnly? In(params string[] forms) =>
            DateOnly.TryParseExact(text.Trim(), forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly day) ? day : null;

        (DateOnly? dayFirst, DateOnly? monthFirst) = (In("d/M/yyyy"), In("M/d/yyyy"));
        bool hasTwoReadings = dayFirst is not null && monthFirst is not null && dayFirst != monthFirst;
        return hasTwoReadings ? null : In(DayForms) ?? dayFirst ?? monthFirst;
    }

    [GeneratedRegex(@"(?<=\d)['’\s](?=\d{3}(?!\d))")]
    private static partial Regex GroupMark { get; }

    [GeneratedRegex(@"^-?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex TwoReadings { get; }

    [GeneratedRegex(@"^[-+]?(\d*|\d{1,3}([.,]\d{3})+)$")]
    private static partial Regex WholePart { get; }
}
