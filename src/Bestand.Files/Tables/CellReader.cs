using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>
/// Reads the cells of one sheet as numbers and dates. A cell with two readings, such as 1,234 or 01/02/1960, follows what the
/// rest of the sheet shows, for a number first its own column; if nothing does, it is an error.
/// </summary>
internal sealed class CellReader(Source source, Sheet sheet)
{
    public const string TooManyCells =
        "the row has more cells than the header. A comma inside a number or a law splits it: "
        + "put the cell in quotes, or use a decimal point.";

    private const string Serial = "serial";

    private readonly Convention? chosenMark = source.Selectors.Choice("decimal", "point", "comma") switch
    {
        "point" => Convention.Point,
        "comma" => Convention.Comma,
        _ => null,
    };

    private readonly Convention? chosenOrder = source.Selectors.Choice("dates", "dmy", "mdy", Serial) switch
    {
        "dmy" => Convention.DayFirst,
        "mdy" => Convention.MonthFirst,
        _ => null,
    };

    /// <summary>Finding them takes a pass through the sheet, which most files never need.</summary>
    private readonly Lazy<Conventions> conventions = new(() =>
    {
        Sheet given = sheet is { AsGiven: { } raw, IsJoined: false, IsTransposed: false } ? raw : sheet;
        return source.Shared((nameof(Conventions), given.Rows), () => new Conventions(given));
    });

    private readonly bool[] isRead = new bool[Limits.Columns + 1];

    private bool hasToldCentury;

    /// <summary>Whether numbers in a column of dates are days, as a spreadsheet counts them.</summary>
    public bool TakesSerials { get; } = Serial.Equals(source.Selectors["dates"], StringComparison.OrdinalIgnoreCase);

    public static bool LooksNumeric(Cell cell) => cell.Number is not null || (!cell.IsBlank && NumberText.Of(cell.Text).IsNumber);

    /// <summary>Whether a number or a date has been read from a column.</summary>
    public bool HasRead(int column) => isRead[column];

    public BadInputException Wrong(Row row, int column, Phrase problem) => BadInputException.Of(At(row, column, "bad-cell", problem));

    public Finding At(Row row, int column, string code, Phrase problem) =>
        new(code, Severity.Error, problem) { Cell = sheet.Place(row, column) };

    /// <summary>The number in a cell, or null if it is missing. A count or an amount that is merged over rows is refused.</summary>
    public double? Optional(Row row, int column)
    {
        if (row[column].IsCopy && LooksNumeric(row[column]))
        {
            const string Advice = "so it could be for each of these rows or for all together. Give each row its own.";
            throw Wrong(row, column, $"the number {row[column].Text} is merged with the cell above, {Advice}");
        }

        return Shareable(row, column);
    }

    /// <summary>A number that several rows can share, as members can an age; null if it is missing.</summary>
    public double? Shareable(Row row, int column)
    {
        isRead[column] = true;
        Cell cell = row[column];
        if (cell.Number is not null || NumberText.IsMissing(cell.Text))
        {
            return cell.Number;
        }

        var number = NumberText.Of(cell.Text);
        Convention? mark = chosenMark;
        if (mark is null && number.IsAmbiguous)
        {
            mark = ShownMark(cell, column) ?? throw TwoNumbers(row, column, number);
        }

        double value = mark switch
        {
            Convention.Point => number.WithPoint,
            Convention.Comma => number.WithComma,
            _ => number.Value,
        };
        if (double.IsNaN(value))
        {
            throw Wrong(row, column, cell.Failure ?? $"'{Words.Shortened(cell.Text)}' is not a number.");
        }

        return value;
    }

    /// <summary>A number as its column most likely means it, for a check that must neither refuse nor count the column as read.</summary>
    public double Peek(NumberText number, int column) =>
        number.IsAmbiguous && (chosenMark ?? conventions.Value.DecimalMark(column)) == Convention.Comma ? number.WithComma : number.Value;

    public double Number(Row row, int column, string what) => Optional(row, column) ?? throw Wrong(row, column, $"{what} is missing.");

    public double NotNegative(Row row, int column, string what) => NotNegative(row, column, Number(row, column, what));

    /// <summary>A value that was read from this cell, unless it is negative.</summary>
    public double NotNegative(Row row, int column, double value) =>
        value >= 0 ? value : throw Wrong(row, column, $"{row[column].Text} must not be negative.");

    /// <summary>Refuses the first cell of a column that is neither a number nor missing.</summary>
    public void RequireNumbers(IEnumerable<Row> rows, int column)
    {
        foreach (Row row in rows)
        {
            Optional(row, column);
        }
    }

    /// <summary>The date in a cell, or null if it is missing.</summary>
    /// <param name="row">The row.</param>
    /// <param name="column">The column.</param>
    /// <param name="latest">The day that a year of two digits is not after; null if such a year is refused.</param>
    public DateOnly? Date(Row row, int column, DateOnly? latest = null)
    {
        isRead[column] = true;
        string text = row[column].Text;
        if (NumberText.IsMissing(text))
        {
            return null;
        }

        (DateOnly? dayFirst, DateOnly? monthFirst) = DateText.Of(text);
        if (dayFirst is null && monthFirst is null)
        {
            (dayFirst, monthFirst) = OtherDate(row, column, latest);
        }

        Convention? order = chosenOrder;
        if (order is null && dayFirst != monthFirst)
        {
            order = conventions.Value.DateOrder(column)
                ?? throw TwoOrders(row, column, fitsBoth: dayFirst is not null && monthFirst is not null);
        }

        const string Advice = "Write it like 1960-02-28, with all four digits of the year.";
        return (order == Convention.MonthFirst ? monthFirst : dayFirst)
            ?? throw Wrong(row, column, $"'{Words.Shortened(text)}' is not a date. {Advice}");
    }

    /// <summary>A serial, or a date whose year has two digits.</summary>
    private (DateOnly? DayFirst, DateOnly? MonthFirst) OtherDate(Row row, int column, DateOnly? latest)
    {
        Cell cell = row[column];
        if (DateText.OfSerial(cell) is { } day && (TakesSerials || !ColumnProfile.IsYear(cell.Text)))
        {
            // Statistical programs count from 1960, so a number alone does not say which day it is.
            Finding cause = At(row, column, "unclear-date", $"'{cell.Text}' is a number where a date should be.");
            Reading asSerial = new($"dates={Serial}", $"days as a spreadsheet counts them, so {day:yyyy-MM-dd}");
            return TakesSerials ? (day, day) : throw source.Ask(cause, [asSerial]);
        }

        (DateOnly? DayFirst, DateOnly? MonthFirst) days = latest is { } last ? DateText.Of(cell.Text, last) : default;
        if (days is not (null, null) && !hasToldCentury)
        {
            hasToldCentury = true;
            source.Account.Notice("two-digit-years", $"A year of two digits is the latest that is not after {latest:yyyy-MM-dd}.");
        }

        return days;
    }

    private Convention? ShownMark(Cell cell, int column)
    {
        if (conventions.Value.DecimalMark(column) is { } shown)
        {
            return shown;
        }

        return sheet.IsCommaSeparated && cell.Text.Contains('.') ? Convention.Point : null;
    }

    private BadInputException TwoNumbers(Row row, int column, NumberText number)
    {
        Finding cause = At(row, column, "unclear-number", $"'{row[column].Text}' can be read in two ways.");
        Reading[] readings = [new("decimal=point", Words.Of(number.WithPoint)), new("decimal=comma", Words.Of(number.WithComma))];
        return source.Ask(cause, readings);
    }

    private BadInputException TwoOrders(Row row, int column, bool fitsBoth)
    {
        string text = row[column].Text;
        string problem = fitsBoth
            ? $"in '{text}' the day and the month could be either way round."
            : $"'{text}' has its day and month the other way round than other dates of the file.";
        Finding cause = At(row, column, "unclear-date", problem);
        return source.Ask(cause, [new("dates=dmy", "the day comes first"), new("dates=mdy", "the month comes first")]);
    }
}
