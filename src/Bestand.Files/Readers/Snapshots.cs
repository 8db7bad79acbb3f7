using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>A file may hold the same people at several dates, one after the other. They must never be added up.</summary>
internal static class Snapshots
{
    /// <summary>Of more dates than these, an error need not offer all.</summary>
    public const int MostOffered = 1000;

    private static readonly string[] Names =
    [
        .. Words.Times.Except(Words.Services).Except(["years"]),
        "date",
        "datum",
        "stichtag",
        "as of",
        "as at",
        "snapshot",
        "census",
        "census year",
        "reporting date",
        "valuation date",
        "ref date",
        "time period",
    ];

    /// <summary>The column that dates the rows: by its header, or since it has years or dates and the same people recur in it.</summary>
    /// <param name="roles">The table's columns, of which all others have their roles.</param>
    /// <param name="recursIn">Whether the same members or ages stand under several of a column's values.</param>
    public static ColumnProfile? Find(ColumnRoles roles, Clue recursIn) => roles.Assign(RoleOf(recursIn));

    public static BadInputException Several(Source source, Column column, IEnumerable<Row> rows, Column[] columns)
    {
        var addUp = new Reading($"{RoleOf(_ => false).LongKey}={ColumnRoles.None}", "the rows are all there at once, and are added up");
        return source.Ask("several-dates", $"it holds rows for each {column.Name}.", [.. RowFilter.Offers(column, rows, columns), addUp]);
    }

    private static Role RoleOf(Clue recursIn) =>
        new(
            "date",
            column => column.Is(Names) && !column.IsEmpty && (column.HasDates || column.HasCalendarYears || recursIn(column)),
            column =>
                (column.HasDates || column.HasCalendarYears) && column.HasUnknownHeader && !PersonWords.IsEvent(column) && recursIn(column)
        );
}
