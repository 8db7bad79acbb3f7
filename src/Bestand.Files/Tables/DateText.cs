using System.Globalization;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A date as people write it.</summary>
internal static class DateText
{
    /// <summary>A year of fewer than four digits leaves its century open.</summary>
    public const int FirstYear = 1000;

    /// <summary>The calendar ends with this year.</summary>
    public const int LastYear = 9999;

    private const int Months = 12;
    private const int Century = 100;

    /// <summary>As serials, the days of 1905 to 2119. Smaller numbers are years or ages.</summary>
    private const double FirstSerial = 1828;
    private const double LastSerial = 80_000;

    /// <summary>Settles a century where it only matters whether some text is a date.</summary>
    public static readonly DateOnly AnyDay = new(2049, 12, 31);

    /// <summary>A first number above any day of a month is the year.</summary>
    private const int LongestMonth = 31;

    private const int DaysInYear = 365;

    private static readonly string[] OtherForms =
    [
        "d MMM yyyy",
        "d MMMM yyyy",
        "d-MMM-yyyy",
        "MMM d, yyyy",
        "MMMM d, yyyy",
        "MMM d yyyy",
        "yyyyMMdd",
    ];

    private static readonly string[] ShortForms = ["d MMM yy", "d-MMM-yy", "MMM d, yy", "ddMMMyy"];

    /// <summary>Whether a cell is a date beyond doubt. Eight digits alone could be any number.</summary>
    public static bool IsDate(Cell cell) =>
        cell.IsDate || (cell.Number is null && !cell.Text.All(char.IsAsciiDigit) && Of(cell.Text, AnyDay) is not (null, null));

    /// <summary>
    /// Whether a text is a date of three numbers with the year's four digits. That is quick to see, and makes it no number.
    /// </summary>
    public static bool IsThreeNumbers(string text) => ThreeNumbers(text) is not null && Of(text) is not (null, null);

    /// <summary>The day that a number stands for in a spreadsheet; null if it is none that a list would have.</summary>
    public static DateOnly? OfSerial(Cell cell) =>
        (cell.Number ?? NumberText.Of(cell.Text).Value) is >= FirstSerial and <= LastSerial and double days
            ? DateOnly.FromDateTime(DateTime.FromOADate(Math.Floor(days)))
            : null;

    /// <summary>A day that leaves no doubt, or with a bare year its first day; null for any other text.</summary>
    public static DateOnly? OfDayOrYear(string text)
    {
        if (ColumnProfile.IsYear(text))
        {
            return new DateOnly((int)NumberText.Of(text).Value, 1, 1);
        }

        (DateOnly? dayFirst, DateOnly? monthFirst) = Of(text);
        return dayFirst is not null && monthFirst is not null && dayFirst != monthFirst ? null : dayFirst ?? monthFirst;
    }

    /// <summary>The same as <see cref="Of(string)"/>, but a year of two digits is the latest that is not after some day.</summary>
    public static (DateOnly? DayFirst, DateOnly? MonthFirst) Of(string text, DateOnly latest)
    {
        if (Of(text) is var full and not (null, null))
        {
            return full;
        }

        DateOnly? Latest(int year, int month, int day)
        {
            int inCentury = latest.Year - latest.Year % Century + year;
            bool isAfter = (inCentury, month, day).CompareTo((latest.Year, latest.Month, latest.Day)) > 0;
            return Valid(isAfter ? inCentury - Century : inCentury, month, day);
        }

        ReadOnlySpan<char> date = WithoutTime(text);
        if (date is not [.., not (>= '0' and <= '9'), >= '0' and <= '9', >= '0' and <= '9'])
        {
            return (null, null);
        }

        if (ThreeNumbers(date) is (int first, int second, int third))
        {
            DateOnly? dayFirst = Latest(third, month: second, day: first);
            return (dayFirst, date.Contains('.') ? dayFirst : Latest(third, month: first, day: second));
        }

        bool isNamed = DateOnly.TryParseExact(date, ShortForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly named);
        DateOnly? only = isNamed ? Latest(named.Year % Century, named.Month, named.Day) : null;
        return (only, only);
    }

    /// <summary>
    /// Whole years, and the days since the last anniversary as a share of the days to the next. Negative if it is to come.
    /// </summary>
    public static double YearsBetween(DateOnly from, DateOnly to)
    {
        if (from > to)
        {
            return -YearsBetween(to, from);
        }

        int years = to.Year - from.Year;
        if (from.AddYears(years) > to)
        {
            years--;
        }

        // The calendar's last year has no next anniversary, and exports use that year for "never".
        int last = from.AddYears(years).DayNumber;
        int next = from.Year + years < LastYear ? from.AddYears(years + 1).DayNumber : last + DaysInYear;
        return years + (to.DayNumber - last) / (double)(next - last);
    }

    /// <summary>The beginning of a day as a calendar time. Every month is a twelfth, so that the same day is whole years apart.</summary>
    public static double AsTime(DateOnly day) =>
        day.Year + (day.Month - 1 + (day.Day - 1.0) / DateTime.DaysInMonth(day.Year, day.Month)) / Months;

    /// <summary>The date with the day first and with the month first. Forms that leave no doubt give the same for both.</summary>
    public static (DateOnly? DayFirst, DateOnly? MonthFirst) Of(string text)
    {
        ReadOnlySpan<char> date = WithoutTime(text);
        if (ThreeNumbers(date) is not (int first, int second, int third))
        {
            bool isDate = DateOnly.TryParseExact(date, OtherForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly day);
            return isDate ? (day, day) : (null, null);
        }

        if (first > LongestMonth)
        {
            DateOnly? yearFirst = Valid(year: first, month: second, day: third);
            return (yearFirst, yearFirst);
        }

        // Those who part a date by points write the day first.
        DateOnly? dayFirst = Valid(year: third, month: second, day: first);
        DateOnly? monthFirst = date.Contains('.') ? dayFirst : Valid(year: third, month: first, day: second);
        return (dayFirst, monthFirst);
    }

    /// <summary>The day as it is written: neither a time nor a zone after it moves it.</summary>
    private static ReadOnlySpan<char> WithoutTime(ReadOnlySpan<char> text)
    {
        int colon = text.IndexOf(':');
        if (colon < 0)
        {
            return text is [.., >= '0' and <= '9', 'Z'] ? text[..^1] : text;
        }

        int end = text.IndexOfAny('T', ' ');
        if (end > 0 && ThreeNumbers(text[..end]) is not null)
        {
            return text[..end];
        }

        // A month's name may hold a T or a space, and a zone may follow without a time. So the hours mark the end.
        ReadOnlySpan<char> beforeHours = text[..colon].TrimEnd("0123456789");
        return beforeHours.TrimEnd("Tt ,+-");
    }

    private static (int, int, int)? ThreeNumbers(ReadOnlySpan<char> date)
    {
        // The fourth place shows that there are more than three.
        Span<Range> parts = stackalloc Range[4];
        if (date.SplitAny(parts, "-./") == 3
            && int.TryParse(date[parts[0]], CultureInfo.InvariantCulture, out int first)
            && int.TryParse(date[parts[1]], CultureInfo.InvariantCulture, out int second)
            && int.TryParse(date[parts[2]], CultureInfo.InvariantCulture, out int third))
        {
            return (first, second, third);
        }

        return null;
    }

    private static DateOnly? Valid(int year, int month, int day)
    {
        if (year is < FirstYear or > LastYear || month is < 1 or > Months)
        {
            return null;
        }

        return day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null;
    }
}
