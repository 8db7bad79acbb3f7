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
                }
            }
        }
    }

    /// <summary>Whether the day or the month comes first; null if the sheet shows neither or both.</summary>
    public Convention? DateOrder => Only(inSheet, Convention.DayFirst, Convention.MonthFirst);

    /// <summary>The mark that a column shows, or else the whole sheet; null if they show neither or both.</summary>
    public Convention? DecimalMark(int column) =>
        Only(byColumn[column], Convention.Point, Convention.Comma) ?? Only(inSheet, Convention.Point, Convention.Comma);

    /// <summary>Whether the cell is text that begins as a number or a date does.</summary>
    private static bool MayShow(Cell cell) => cell is { Number: null, Text: [>= '0' and <= '9' or '-' or '.' or '$' or '€' or '£', ..] };

    private static Convention ShownBy(string text)
    {
        bool looksLikeDate = text.AsSpan().Count('/') == 2 || text.AsSpan().Count('-') == 2;
        if (looksLikeDate)
        {
            return DateText.Of(text) switch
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
