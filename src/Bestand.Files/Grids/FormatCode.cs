using System.Text.RegularExpressions;

namespace Bestand.Files.Grids;

/// <summary>What a cell's number format means for its value.</summary>
internal enum NumberFormat
{
    Plain,
    Date,

    /// <summary>The sign is only written after the number. The usual format for percentages scales it too, and is plain.</summary>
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
            return NumberFormat.Plain;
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

    /// <summary>Quoted text, a colour or locale in brackets, a character with its prefix, or a character alone.</summary>
    [GeneratedRegex("""
        "[^"]*"?|\[[^\]]*\]?|[\\_*].|.
        """)]
    private static partial Regex Token();
}
