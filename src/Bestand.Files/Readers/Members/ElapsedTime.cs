using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>
/// A column that gives a time gone by, such as an age or a service: as a number, or by the date or the year it counts from.
/// </summary>
internal sealed class ElapsedTime
{
    private readonly CellReader cells;
    private readonly ListRequest request;

    public ElapsedTime(ColumnProfile column, CellReader cells, ListRequest request)
    {
        this.cells = cells;
        this.request = request;
        Column = column;
        bool isSpan =
            column.Mentions(Lexicon.AgeWords + Lexicon.Services - Term.Of("service")) || column.Is(Lexicon.Ages + Lexicon.Services);
        bool isMoment =
            column.Is(Lexicon.BirthDates + Lexicon.BirthYears + Lexicon.Hires + Lexicon.Exits)
            || (!isSpan && column.Mentions(Lexicon.BirthDates));
        bool hasYears = column.HasCalendarYears || (column.Numbers.Any(ColumnProfile.IsCalendarYear) && column.Numbers.All(IsYearOrNone));
        IsYears = !column.HasDates && !column.IsEmpty && (column.Is(Lexicon.BirthYears) || (hasYears && !isSpan));
        IsDates =
            !IsYears
            && (column.HasDates || isMoment || (column.HasCompactDates && !isSpan) || (cells.TakesSerials && column.HasSerials && !isSpan));
    }

    public ColumnProfile Column { get; }

    public bool IsDates { get; }

    /// <summary>Whether it holds calendar years.</summary>
    public bool IsYears { get; }

    /// <summary>Whether it gives the day or the year that the time counts from.</summary>
    public bool IsMoments => IsDates || IsYears;

    /// <summary>Whether it gives days or years, and the day or the year of the start is known too.</summary>
    public bool HasKnownStart => IsDates ? request.ValuationDate is not null : IsYears && request.StartYear is not null;

    private DateOnly ValuationDate =>
        request.ValuationDate
        ?? throw Require.Bad(
            "option-needed",
            $"the column {Column.Column.Name} holds dates, so the day of the start is needed: give {Mentioned.ValuationDate}."
        );

    private int StartYear =>
        request.StartYear
        ?? throw Require.Bad(
            "option-needed",
            $"the column {Column.Column.Name} holds calendar years, so the year of the start is needed: give {Mentioned.StartYear}."
        );

    /// <summary>Refuses dates or years for which the start is not known, before any row is read.</summary>
    public void RequireStart() => _ = IsDates ? ValuationDate.Year : IsYears ? StartYear : 0;

    public DateOnly? DateIn(Row row) => cells.Date(row, Column.Position, latest: request.ValuationDate);

    /// <summary>The years up to the start; negative for a day or a year after it, and null for a blank cell.</summary>
    public double? In(Row row)
    {
        if (IsDates)
        {
            DateOnly? latest = DateText.IsDate(row[Column.Position]) ? ValuationDate : request.ValuationDate;
            return cells.Date(row, Column.Position, latest) is { } day ? DateText.YearsBetween(day, ValuationDate) : null;
        }

        double? number = cells.Shareable(row, Column.Position);
        return IsYears && number is { } year ? Since(row, year) : number;
    }

    /// <summary>The calendar year of a row's day or year; null for a blank cell.</summary>
    public double? YearIn(Row row) => IsDates ? DateIn(row)?.Year : cells.Shareable(row, Column.Position);

    /// <summary>The years from this column's day or year to another's. Two dates give them exactly. Null if either is blank.</summary>
    public double? Until(ElapsedTime later, Row row)
    {
        if (!IsDates || !later.IsDates)
        {
            return later.YearIn(row) - YearIn(row);
        }

        return DateIn(row) is { } first && later.DateIn(row) is { } second ? DateText.YearsBetween(first, second) : null;
    }

    public double Since(Row row, double year)
    {
        if (year is < DateText.FirstYear or > DateText.LastYear)
        {
            throw cells.Wrong(row, Column.Position, $"'{row[Column.Position].Text}' is no calendar year. Write all four digits.");
        }

        return StartYear - year;
    }

    private static bool IsYearOrNone(double number) => number is 0 or DateText.LastYear || ColumnProfile.IsCalendarYear(number);
}
