using System.Text.RegularExpressions;

namespace Bestand.Files.Grids;

/// <summary>What a cell's number format means for its value.</summary>
internal enum NumberFormat
{
    Plain,
    Date,

    /// <summary>A fraction that is shown as a hundred times as much.</summary>
    Percent,

    /// <summary>The sign is only written after the number.</summary>
    PercentSign,
    PerMilleSign,
}

/// <summary>The codes of number formats, such as <c>0.00"‰"</c>, which xlsx and xls share.</summary>
internal static partial class FormatCode
{
    public static NumberFormat Meaning(string code)
    {
        string[] forPositives = [.. Token().Matches(code).Select(token => token.Value).TakeWhile(token => token != ";")];
        if (forPositives.Contains("%"))
        {
            return NumberFormat.Percent;
        }

        // After _ or * a sign only sets a width or fills the cell.
        string shown = string.Concat(forPositives.Where(token => token is not ['_' or '*', _]));
        if (shown.Contains('‰'))
        {
            return NumberFormat.PerMilleSign;
        }

        if (shown.Contains('%'))
        {
            return NumberFormat.PercentSign;
        }

        return forPositives.Any(token => token is "y" or "d" or "Y" or "D") ? NumberFormat.Date : NumberFormat.Plain;
    }

    /// <summary>The meaning of a format that a workbook gives by its id alone.</summary>
    public static NumberFormat BuiltIn(int id)
    {
        if (id is 9 or 10)
        {
            return NumberFormat.Percent;
        }

        bool isUsualDate = id is (>= 14 and <= 17) or 22;

        // Some of these are a time of day in China and a date in Japan. A time is less than 1, and so is never taken for a date.
        bool isEastAsianDate = id is (>= 27 and <= 31) or (>= 34 and <= 36) or (>= 50 and <= 58);
        bool isThaiDate = id is (>= 71 and <= 74) or 77 or 81;
        return isUsualDate || isEastAsianDate || isThaiDate ? NumberFormat.Date : NumberFormat.Plain;
    }

    /// <summary>Quoted text, a colour or locale in brackets, a character with its prefix, or a character alone.</summary>
    [GeneratedRegex("""
        "[^"]*"?|\[[^\]]*\]?|[\\_*].|.
        """)]
    private static partial Regex Token();
}
