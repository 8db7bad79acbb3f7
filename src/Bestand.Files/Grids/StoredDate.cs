using System.Globalization;

namespace Bestand.Files.Grids;

/// <summary>Dates as workbooks store them: as a count of days, or as ISO 8601 text.</summary>
internal static class StoredDate
{
    private const string IsoDay = "yyyy-MM-dd";

    /// <summary>A day in the year 7375. Larger numbers are no dates, whatever their format.</summary>
    private const double LastDay = 2e6;

    /// <summary>The days from the usual day 0 to that of workbooks that count from 1904.</summary>
    private const int DaysTo1904 = 1462;

    /// <summary>Excel takes 1900 for a leap year, so the days before this one are a day off.</summary>
    private const int FirstOfMarch1900 = 61;

    /// <summary>The day that is written, whatever time and zone follow it. Anything else stays text.</summary>
    public static Cell OfText(string text)
    {
        ReadOnlySpan<char> day = text.AsSpan(0, Math.Min(text.Length, IsoDay.Length));
        bool isDay = DateTime.TryParseExact(day, IsoDay, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date);
        return isDay ? Cell.Of(date) : Cell.Of(text);
    }

    /// <summary>A date if the number's format says so, and else the number.</summary>
    public static Cell OrNumber(double number, NumberFormat format, bool from1904)
    {
        if (format != NumberFormat.Date || number is not (>= 1 and < LastDay))
        {
            return Cell.Of(number, format);
        }

        if (from1904)
        {
            return Cell.Of(DateTime.FromOADate(number + DaysTo1904));
        }

        return Cell.Of(DateTime.FromOADate(number < FirstOfMarch1900 ? number + 1 : number));
    }
}
