using System.Globalization;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>
/// Reads the cells of one sheet as numbers and dates. A cell with two readings, such as 1,234 or 01/02/1960, follows what the
/// rest of the sheet shows, for a number first its own column; if nothing does, it is an error.
/// </summary>
internal sealed class CellReader(Source source, Sheet sheet)
{
    private static readonly string[] NamedMonths =
    [
        "d MMM yyyy",
        "d MMMM yyyy",
        "d-MMM-yyyy",
        "MMM d, yyyy",
        "MMMM d, yyyy",
        "MMM d yyyy",
        "yyyyMMdd",
    ];

    private readonly string? decimalMark = source.Choice("decimal", "point", "comma"),
        dateOrder = source.Choice("dates", "dmy", "mdy");
    private readonly Lazy<Signs[]> evidence = new(() => Evidence(sheet));

    public static bool LooksNumeric(Cell cell) => cell.Number is not null || (!cell.IsBlank && NumberText.Of(cell.Text).IsNumber);

    public BadInputException Wrong(Row row, int column, string problem) =>
        Require.Bad($"{(sheet.Name.Length > 0 ? $"sheet {sheet.Name}, " : "")}{sheet.Place(row, column)}: {problem}");

    /// <summary>The number in a cell, or null if it is missing.</summary>
    public double? Optional(Row row, int column)
    {
        Cell cell = row[column];
        if (cell.Number is not null || NumberText.IsMissing(cell.Text))
        {
            return cell.Number;
        }

        var number = NumberText.Of(cell.Text);
        double value =
            decimalMark == "point" ? number.WithPoint
            : decimalMark == "comma" ? number.WithComma
            : number.Value;
        if (double.IsNaN(value))
        {
            throw Wrong(row, column, $"'{Words.Shortened(cell.Text)}' is not a number.");
        }

        if (!number.IsAmbiguous || decimalMark is not null)
        {
            return value;
        }

        Signs? mark = Only(evidence.Value[column], Signs.Point, Signs.Comma) ?? Only(evidence.Value[^1], Signs.Point, Signs.Comma);
        return (mark ?? (sheet.IsCommaSeparated && cell.Text.Contains('.') ? Signs.Point : null)) switch
        {
            Signs.Point => number.WithPoint,
            Signs.Comma => number.WithComma,
            _ => throw source.Ambiguous(
                Wrong(row, column, $"'{cell.Text}' can be read in two ways.").Message,
                [("decimal=point", Words.Of(number.WithPoint)), ("decimal=comma", Words.Of(number.WithComma))]
            ),
        };
    }

    public double Number(Row row, int column, string what) => Optional(row, column) ?? throw Wrong(row, column, $"{what} is missing.");

    /// <summary>The date in a cell, or null if it is missing.</summary>
    public DateOnly? Date(Row row, int column)
    {
        string text = row[column].Text;
        if (NumberText.IsMissing(text))
        {
            return null;
        }

        (DateOnly? dayFirst, DateOnly? monthFirst) = Dates(text);
        Signs? order =
            dateOrder == "mdy" ? Signs.MonthFirst
            : dateOrder == "dmy" || dayFirst == monthFirst ? Signs.DayFirst
            : Only(evidence.Value[^1], Signs.DayFirst, Signs.MonthFirst);
        return order is null
            ? throw source.Ambiguous(
                Wrong(
                    row,
                    column,
                    dayFirst is null || monthFirst is null
                        ? $"'{text}' has its day and month the other way round than other dates of the file."
                        : $"in '{text}' the day and the month could be either way round."
                ).Message,
                [("dates=dmy", "the day comes first"), ("dates=mdy", "the month comes first")]
            )
            : (order == Signs.DayFirst ? dayFirst : monthFirst)
                ?? throw Wrong(
                    row,
                    column,
                    $"'{Words.Shortened(text)}' is not a date. Write it like 1960-02-28, with all four digits of the year."
                );
    }

    /// <summary>A date read with the day first and with the month first. Forms that leave no doubt give the same for both.</summary>
    public static (DateOnly? DayFirst, DateOnly? MonthFirst) Dates(string text)
    {
        static DateOnly? Valid(int year, int month, int day) =>
            year is >= 1000 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
                ? new DateOnly(year, month, day)
                : null;
        ReadOnlySpan<char> date =
            text.Contains(':') && text.AsSpan().IndexOfAny('T', ' ') is > 0 and var time ? text.AsSpan(0, time) : text;
        Span<Range> parts = stackalloc Range[4];
        if (
            date.SplitAny(parts, "-./") == 3
            && int.TryParse(date[parts[0]], CultureInfo.InvariantCulture, out int a)
            && int.TryParse(date[parts[1]], CultureInfo.InvariantCulture, out int b)
            && int.TryParse(date[parts[2]], CultureInfo.InvariantCulture, out int c)
        )
        {
            return a > 31 ? (Valid(a, b, c), Valid(a, b, c)) : (Valid(c, b, a), date.Contains('.') ? Valid(c, b, a) : Valid(c, a, b));
        }

        return DateOnly.TryParseExact(date, NamedMonths, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly named)
            ? (named, named)
            : (null, null);
    }

    /// <summary>The one of two rival signs that is shown without the other.</summary>
    private static Signs? Only(Signs shown, Signs one, Signs other) =>
        (shown & (one | other)) is var found && (found == one || found == other) ? found : null;

    /// <summary>What each column shows beyond doubt, and in the last place what the whole sheet shows.</summary>
    private static Signs[] Evidence(Sheet sheet)
    {
        var shown = new Signs[Limits.Columns + 1];
        foreach (Row row in sheet.Rows)
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (row[column] is { Number: null, Text: [>= '0' and <= '9' or '-' or '.' or '$' or '€' or '£', ..] text })
                {
                    Signs sign = SignOf(text);
                    shown[column] |= sign;
                    shown[^1] |= sign;
                }
            }
        }

        return shown;
    }

    private static Signs SignOf(string text) =>
        text.AsSpan().Count('/') == 2 || text.AsSpan().Count('-') == 2
            ? Dates(text) switch
            {
                (null, not null) => Signs.MonthFirst,
                (not null, null) => Signs.DayFirst,
                _ => Signs.None,
            }
            : NumberText.Of(text).Mark switch
            {
                '.' => Signs.Point,
                ',' => Signs.Comma,
                _ => Signs.None,
            };

    /// <summary>The decimal mark, and the order of day and month.</summary>
    [Flags]
    private enum Signs
    {
        None = 0,
        Point = 1,
        Comma = 2,
        DayFirst = 4,
        MonthFirst = 8,
    }
}
