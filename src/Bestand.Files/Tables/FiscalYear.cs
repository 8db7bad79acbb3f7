using System.Globalization;

namespace Bestand.Files.Tables;

/// <summary>A business year, which counts as the calendar year in which it ends: FY2027, FY27, 2026/27 and 2026-27 are all 2027.</summary>
internal static class FiscalYear
{
    private const int Century = 100;

    /// <summary>FY27 is of this century, and FY98 of the last.</summary>
    private const int LatestShortYear = 2069;

    private static readonly string[] Marks = ["FY", "SFY", "GJ", "WJ"];

    /// <summary>Null if the text is none.</summary>
    /// <param name="text">The text.</param>
    /// <param name="mayBeRange">Whether 2026-2027 is one too. In a list that is a band of two years.</param>
    public static int? Of(string text, bool mayBeRange = false)
    {
        string? mark = Array.Find(Marks, own => text.StartsWith(own, StringComparison.OrdinalIgnoreCase));
        string[] parts = text[(mark?.Length ?? 0)..].TrimStart(' ', '\'').Split('/', '-', '–');
        if (parts.Length > 2 || !parts.All(part => part.Length is 2 or 4 && part.All(char.IsAsciiDigit)))
        {
            return null;
        }

        int[] numbers = Array.ConvertAll(parts, part => int.Parse(part, CultureInfo.InvariantCulture));
        int first = mark is not null && parts[0].Length == 2 ? LatestShortYear - (LatestShortYear - numbers[0]) % Century : numbers[0];
        if (!ColumnProfile.IsCalendarYear(first))
        {
            return null;
        }

        if (parts.Length == 1)
        {
            return mark is null ? null : first;
        }

        bool isRange = parts[1].Length == 4 && mark is null && !text.Contains('/');
        bool follows = numbers[1] == (parts[1].Length == 2 ? (first + 1) % Century : first + 1);
        return follows && (mayBeRange || !isRange) ? first + 1 : null;
    }
}
