using System.Buffers;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A day or a calendar year in a cell, as evidence of what its column holds. Nothing here refuses a cell.</summary>
internal static class Moment
{
    /// <summary>A day from this year on stands for "never".</summary>
    private const int FarFuture = 2099;

    /// <summary>The days that spreadsheets and databases begin their calendars with, and write for "none".</summary>
    private static readonly DateOnly[] FirstDays = [new(1900, 1, 1), new(1899, 12, 30), new(1899, 12, 31), new(1753, 1, 1)];

    /// <summary>Any text for such a day has one of these in it, so other cells need not be parsed.</summary>
    private static readonly SearchValues<string> TheirYears =
        SearchValues.Create(["1900", "1899", "1753", "9999", "2099", "2100", "2199", "2999", "3000", "4712"], StringComparison.Ordinal);

    /// <summary>Its calendar time, with the day first where it could be either; null if it is neither a day nor a year.</summary>
    public static double? Of(Cell cell)
    {
        if (!DateText.IsDate(cell) && !IsCompactDate(cell))
        {
            return AgeLabel.Of(cell) is { To: null } label && ColumnProfile.IsCalendarYear(label.From) ? label.From : null;
        }

        return DayOf(cell) is { } day ? DateText.AsTime(day) : null;
    }

    public static bool IsCompactDate(Cell cell) =>
        cell.Text is ['1' or '2', _, _, _, _, _, _, _]
            && cell.Text.All(char.IsAsciiDigit)
            && ColumnProfile.IsCalendarYear(DayOf(cell)?.Year ?? 0);

    public static DateOnly? DayOf(Cell cell)
    {
        (DateOnly? dayFirst, DateOnly? monthFirst) = DateText.Of(cell.Text, DateText.AnyDay);
        return dayFirst ?? monthFirst;
    }

    /// <summary>Whether a cell of days or years is blank, or has what a system writes where there is none.</summary>
    public static bool IsNone(Cell cell) => NumberText.IsMissing(cell.Text) || IsPlaceholder(cell);

    public static bool IsPlaceholder(Cell cell)
    {
        // The third is the last day of a spreadsheet's calendar, as a serial.
        if (
            cell.Text is "0" or "9999" or "2958465" or "00000000" or "1900-01-00" or "00.01.1900" or "1/0/1900" or
            [
                '0', '0', '0', '1', '-', ..,
            ]
        )
        {
            return true;
        }

        return cell.Text.AsSpan().ContainsAny(TheirYears)
            && DayOf(cell) is { } day
            && (day.Year >= FarFuture || FirstDays.Contains(day));
    }
}
