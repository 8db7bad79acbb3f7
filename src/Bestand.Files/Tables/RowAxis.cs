using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>What tells the rows of a kind of file apart, and how its column is known.</summary>
/// <param name="Role">The role of its column.</param>
/// <param name="Names">The headers by which a table is found, the likeliest first.</param>
internal sealed record RowAxis(Role Role, Term Names)
{
    public static RowAxis Ages { get; } = OfAges(Term.Of(), _ => false);

    public static RowAxis Times { get; } = OfTimes(Term.Of());

    /// <summary>Whether dates may stand for its numbers.</summary>
    public bool TakesDates { get; init; }

    /// <summary>Whether many rows may have the same age, as the members of a list do.</summary>
    public bool Repeats { get; init; }

    /// <summary>Whether it is an export of one table, in which text between the rows begins no other.</summary>
    public bool IsOneTable { get; init; }

    /// <summary>Whether it may run along a row.</summary>
    public bool MayRunAcross { get; init; }

    /// <summary>The ages of a table of rates or values.</summary>
    /// <param name="otherNames">Headers that serve if none speaks of ages.</param>
    /// <param name="isValue">Knows the headers of the table's values.</param>
    public static RowAxis OfAges(Term otherNames, Func<string, bool> isValue)
    {
        // Only the first column may hold ages beyond a human's, such as hours. Any other must rise as ages do.
        bool MayBeAges(ColumnProfile column) => column.ComesFirst || (column.CouldBeAges && column.AreWhole && column.RiseEvenly);
        Clue[] clues =
        [
            .. Role.Ranked(Lexicon.Ages, column => column.HasLabels),
            column => column.Mentions(Lexicon.AgeWords) && column.CouldBeAges && column.AreWhole && !isValue(column.Header),
            .. Role.Ranked(otherNames, column => column.HasLabels && !column.HasCalendarYears),
            column => column.Is(Lexicon.Times) && column.ComesFirst && !column.HasCalendarYears,
            column => column is { HasUnknownHeader: true, HasCalendarYears: false } && MayBeAges(column) && !isValue(column.Header),
        ];
        return new RowAxis(new Role("age", clues) { ShortKey = "index", MayRepeat = true }, Lexicon.Ages + otherNames);
    }

    /// <summary>The times of a series.</summary>
    /// <param name="otherNames">Further headers of times.</param>
    public static RowAxis OfTimes(Term otherNames)
    {
        Term names = Lexicon.Times + otherNames + Lexicon.Dates;
        static bool AreCalendarTimes(ColumnProfile column) => column.HasDates || (column.HasCalendarYears && column.RiseEvenly);
        bool MayBeTimes(ColumnProfile column) => column.HasUnknownHeader && column.Header.Length > 0 && AreCalendarTimes(column);

        // A "year" that is no calendar year does not outrank a column of dates, whatever that is called.
        Clue[] clues =
        [
            .. Role.Ranked(Term.Of("t", "time"), column => column.HasLabels || column.HasDates),
            .. Role.Ranked(names, column => column.HasCalendarYears),
            column => MayBeTimes(column) || (column.Is(names) && (column.HasLabels || column.HasDates)),
            column => column.HasUnknownHeader && (column.ComesFirst || AreCalendarTimes(column)),
        ];
        return new RowAxis(new Role("time", clues) { ShortKey = "index", MayRepeat = true }, names) { TakesDates = true };
    }

    public bool IsKey(Cell cell) => (TakesDates && DateText.IsDate(cell)) || AgeLabel.Of(cell) is not null;
}
