using System.Globalization;
using System.Text.RegularExpressions;

namespace Bestand;

/// <summary>Numbers as they are typed in options and laws: 0.025, 2.5%, 1/40 or 112'000'000.</summary>
internal static partial class NumberSyntax
{
    /// <summary>The number that a text stands for; null if it is none, or is not finite.</summary>
    public static double? Parse(string text)
    {
        double? value = text.Split('/') switch
        {
            [string plain] => DecimalOrPercent(plain),
            [string above, string below] => DecimalOrPercent(above) / DecimalOrPercent(below),
            _ => null,
        };
        return value is { } number && double.IsFinite(number) ? number : null;
    }

    public static string WithoutGroupMarks(string text) => text.AsSpan().ContainsAny('\'', '’') ? Thousands.Replace(text, "") : text;

    /// <summary>A point or a comma between thousands could be decimal, but an apostrophe cannot.</summary>
    [GeneratedRegex(@"(?<=\d)['’](?=\d{3}(?!\d))")]
    private static partial Regex Thousands { get; }

    private static double? DecimalOrPercent(string text)
    {
        text = WithoutGroupMarks(text).Trim();

        // Shifting the decimal point gives 2.5% the very same double as 0.025; dividing by 100 may not.
        string digits = text.EndsWith('%') ? text[..^1].TrimEnd() + "e-2" : text;
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;
    }
}
