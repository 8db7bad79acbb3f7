using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>The decimal mark, and the order of day and month.</summary>
[Flags]
internal enum Convention
{
    None = 0,
    Point = 1,
    Comma = 2,
    DayFirst = 4,
    MonthFirst = 8,
}

/// <summary>How a sheet writes its numbers and dates, as far as its cells show that beyond doubt.</summary>
internal sealed class Conventions
{
    private readonly Convention[] byColumn = new Convention[Limits.Columns + 1];
    private readonly Convention inSheet;

    /// <summary>The orders of the columns in which all that looks like a date is one.</summary>
    private readonly Convention inDates;

    /// <summary>The columns that have a cell such as 07/1234/FUL. Their other cells may look like dates by chance.</summary>
    private readonly HashSet<int> references = [];

    public Conventions(Sheet sheet)
    {
        foreach (Row row in sheet.Rows)
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (MayShow(row[column]))
                {
                    Convention shown = ShownBy(row[column].Text);
                    byColumn[column] |= shown;
                    inSheet |= shown;
                    if (
                        shown == Convention.None
                        && LooksLikeDate(row[column].Text)
                        && !Moment.IsNone(row[column])
                        && !DateText.IsDate(row[column])
                    )
                    {
                        references.Add(column);
                    }
                }
            }
        }

        inDates = byColumn.Where((_, column) => !references.Contains(column)).Aggregate((one, other) => one | other);
    }

    /// <summary>The order that a column shows, or else the sheet's other dates; null if they show neither or both.</summary>
    public Convention? DateOrder(int column) =>
        Only(byColumn[column], Convention.DayFirst, Convention.MonthFirst)
        ?? Only(inDates | byColumn[column], Convention.DayFirst, Convention.MonthFirst);

    /// <summary>The mark that a column shows, or else the whole sheet; null if they show neither or both.</summary>
    public Convention? DecimalMark(int column) =>
        Only(byColumn[column], Convention.Point, Convention.Comma) ?? Only(inSheet, Convention.Point, Convention.Comma);

    /// <summary>Whether the cell is text that begins as a number or a date does.</summary>
    private static bool MayShow(Cell cell) => cell is { Number: null, Text: [>= '0' and <= '9' or '-' or '.' or '$' or '€' or '£', ..] };

    private static bool LooksLikeDate(string text) => text.AsSpan().Count('/') == 2 || text.AsSpan().Count('-') == 2;

    private static Convention ShownBy(string text)
    {
        if (LooksLikeDate(text))
        {
            return DateText.Of(text, DateText.AnyDay) switch
            {
                (DayFirst: null, MonthFirst: not null) => Convention.MonthFirst,
                (DayFirst: not null, MonthFirst: null) => Convention.DayFirst,
                _ => Convention.None,
            };
        }

        return NumberText.Of(text) switch
        {
            { ShowsPoint: true } => Convention.Point,
            { ShowsComma: true } => Convention.Comma,
            _ => Convention.None,
        };
    }

    /// <summary>The one of two rivals that is shown without the other.</summary>
    private static Convention? Only(Convention shown, Convention one, Convention other)
    {
        Convention found = shown & (one | other);
        return found == one || found == other ? found : null;
    }
}
