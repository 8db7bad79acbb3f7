using System.Globalization;

namespace Bestand.Files.Grids;

/// <summary>A cell as the file holds it: text, or a number or date that a spreadsheet has typed.</summary>
internal readonly record struct Cell(string Text, double? Number = null, bool IsDate = false)
{
    public static readonly Cell Blank = new("");

    /// <summary>A formula that was never computed. It is an error value, so that it is refused only where it is read.</summary>
    public static readonly Cell Uncomputed = new("#FORMULA without a stored result: recalculate and save");

    /// <summary>The byte-order mark, the space without width, and DOS's end of file.</summary>
    private const string Invisible = "\uFEFF\u200B\u001A";

    private const string FailureMark = "#FAILED ";

    /// <summary>Whether it repeats the merged cell above it. A label holds for each such row, but an amount is there only once.</summary>
    public bool IsCopy { get; init; }

    /// <summary>Whether its workbook shows it as a percentage, so that it holds the fraction whatever its header says.</summary>
    public bool IsPercent { get; init; }

    public bool IsBlank => Text.Length == 0;

    /// <summary>Whether it is a spreadsheet's error value, such as #DIV/0!.</summary>
    public bool IsError => Text is ['#', >= 'A' and <= 'Z', ..];

    /// <summary>Why the formula of a selector gave it no value; null for any other cell.</summary>
    public string? Failure => Text.StartsWith(FailureMark, StringComparison.Ordinal) ? Text[FailureMark.Length..] : null;

    public static Cell Failed(string why) => new(FailureMark + why);

    public static Cell Of(double number) => new(number.ToString(CultureInfo.InvariantCulture), number);

    /// <summary>The number, as text with its sign if its format writes one.</summary>
    public static Cell Of(double number, NumberFormat format) =>
        format switch
        {
            NumberFormat.Percent => Of(number) with { IsPercent = true },
            NumberFormat.PercentSign => WithSign(number, "%"),
            NumberFormat.PerMilleSign => WithSign(number, "‰"),
            _ => Of(number),
        };

    public static Cell Of(bool truth) => new(truth ? "true" : "false");

    public static Cell Of(DateTime date) => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), IsDate: true);

    /// <summary>Text without the spaces around it, or the apostrophe that keeps it from being a formula.</summary>
    public static Cell Of(ReadOnlySpan<char> text)
    {
        // Nearly every cell begins and ends with visible ASCII, and is spared the trimming.
        if (text is not [> ' ' and < '~', .., > ' ' and < '~'])
        {
            text = text.Trim().Trim(Invisible).Trim();
        }

        if (text is ['\'', '=' or '+' or '-' or '@', ..])
        {
            text = text[1..];
        }

        return text.IsEmpty ? Blank : new Cell(new string(text));
    }

    /// <summary>An error value, also where it is not shown as one, such as Err:502.</summary>
    public static Cell Error(string shown) => new Cell(shown) is { IsError: true } error ? error : new Cell($"#ERROR {shown}".TrimEnd());

    /// <summary>The exponent keeps the point from being taken to part thousands.</summary>
    private static Cell WithSign(double number, string sign) => new(number.ToString("E16", CultureInfo.InvariantCulture) + sign);
}
