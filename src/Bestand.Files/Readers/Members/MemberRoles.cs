using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The roles of the columns of a list of members, all but the count.</summary>
internal static class MemberRoles
{
    private static readonly string[] FirstAges = ["age from", "from age", "from", "min age", "age min", "alter von", "von", "age de"];
    private static readonly string[] LastAges = ["age to", "to age", "to", "max age", "age max", "alter bis", "bis", "age a"];

    public static Role LastAge { get; } = new("age_to", column => column.Is(LastAges) && column.CouldBeAges);

    /// <summary>The ages may be numbers or bands, or follow from dates or years.</summary>
    public static RowAxis AxisFor(ListRequest request)
    {
        Clue[] ages = [.. Role.Ranked(PersonWords.Ages, column => column.HasLabels && IsMeant(column, request.Kind))];
        Clue[] dates = [column => column.Is(PersonWords.BirthDates) && !column.IsEmpty];
        Clue[] clues =
        [
            column => request.Kind == ListKind.Entering && IsAgeAtEntry(column),
            .. request.ValuationDate is null ? ages.Concat(dates) : dates.Concat(ages),
            column => column.Is(FirstAges) && column.HasLabels,
            column => SpeaksOfAge(column) && IsMeant(column, request.Kind) && !column.Mentions(PersonWords.Partners),
            column => column.Is(PersonWords.BirthYears) && !column.IsEmpty,
            column =>
                column.Mentions([.. PersonWords.BirthDates, .. PersonWords.BirthYears]) && (column.HasDates || column.HasCalendarYears),
            column => SpeaksOfAge(column) && IsMeant(column, request.Kind),
            column => request.ServiceSuffices && column.Is([.. Words.Services, .. PersonWords.Hires]),
            MayBeAge,
        ];
        string[] names = [.. PersonWords.Ages, .. PersonWords.BirthDates, .. PersonWords.BirthYears];
        return new RowAxis(new Role("age", clues) { ShortKey = "index" }, names) { TakesDates = true, Repeats = true };
    }

    /// <summary>Where a list has both years of service and dates of hire, a valuation date says that the dates are meant.</summary>
    public static Role Service(ListRequest request)
    {
        Clue years = Role.Named(Words.Services);
        Clue hires = Role.Named(PersonWords.Hires);
        return request.ValuationDate is null ? new Role("service", years, hires) : new Role("service", hires, years);
    }

    private static bool SpeaksOfAge(ColumnProfile column) => column.Mentions(RowAxis.AgeWords) && column.HasLabels && !column.Is(LastAges);

    public static bool IsAgeAtEntry(ColumnProfile column) =>
        column.Is("eintrittsalter") || (SpeaksOfAge(column) && column.Mentions(PersonWords.AtEntry));

    private static bool IsMeant(ColumnProfile column, ListKind kind) =>
        !column.Mentions(PersonWords.AtOtherTime) && (kind != ListKind.Present || !IsAgeAtEntry(column));

    /// <summary>Of a list without headers, the first column holds the ages, unless it only counts the rows.</summary>
    private static bool MayBeAge(ColumnProfile column)
    {
        if (!column.Column.HasHeader)
        {
            return column.ComesFirst && !(column.CountRows && column.Position == 0);
        }

        if (PersonWords.IsEvent(column) || CountColumn.IsNamed(column) || column.Is(LastAges))
        {
            return false;
        }

        bool isTime = column.Is([.. Words.Times.Except(Words.Services)]);
        bool hasMoments = column.HasCalendarYears || column.HasDates;
        return isTime ? column.HasLabels || hasMoments : column.HasUnknownHeader && (column.CouldBeAges || hasMoments);
    }
}
