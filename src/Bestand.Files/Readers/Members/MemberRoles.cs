using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The roles of the columns of a list of members, all but the count.</summary>
internal static class MemberRoles
{
    public static Role LastAge { get; } = new("age_to", column => column.Is(Lexicon.LastAges) && column.CouldBeAges);

    /// <summary>The ages may be numbers or bands, or follow from dates or years.</summary>
    public static RowAxis AxisFor(ListRequest request)
    {
        Clue[] ages = [.. Role.Ranked(Lexicon.MembersAges, column => column.HasLabels && IsMeant(column, request.Kind))];
        Clue[] dates = [column => column.Is(Lexicon.BirthDates) && !column.IsEmpty];
        Clue[] clues =
        [
            column => request.Kind == ListKind.Entering && IsAgeAtEntry(column),
            .. request.ValuationDate is null ? ages.Concat(dates) : dates.Concat(ages),
            column => column.Is(Lexicon.FirstAges) && column.HasLabels,
            column => SpeaksOfAge(column) && IsMeant(column, request.Kind) && !column.Mentions(Lexicon.Partners),
            column => column.Is(Lexicon.BirthYears) && !column.IsEmpty,
            column =>
                column.Mentions(Lexicon.BirthDates + Lexicon.BirthYears) && (column.HasDates || column.HasCalendarYears),
            column => column.IsNamedFor("birth") || (column.IsNamedFor("age") && column.HasDates),
            column => SpeaksOfAge(column) && IsMeant(column, request.Kind),
            column => column.IsNamedFor("start"),
            column => request.ServiceSuffices && column.Is(Lexicon.Services + Lexicon.Hires),
            MayBeAge,
        ];
        Term names = Lexicon.MembersAges + Lexicon.BirthDates + Lexicon.BirthYears;
        return new RowAxis(new Role("age", clues) { ShortKey = "index" }, names) { TakesDates = true, Repeats = true };
    }

    /// <summary>Where a list has both years of service and dates of hire, a valuation date says that the dates are meant.</summary>
    public static Role Service(ListRequest request)
    {
        Clue years = Role.Named(Lexicon.Services);
        Clue hires = Role.Named(Lexicon.Hires);
        Clue named = column => column.IsNamedFor("start") || column.IsNamedFor("service");
        return request.ValuationDate is null ? new Role("service", years, named, hires) : new Role("service", named, hires, years);
    }

    /// <summary>Whether a column dates something in a member's life, rather than the list itself.</summary>
    public static bool IsEvent(ColumnProfile column) =>
        column.Mentions(Lexicon.BirthDates + Lexicon.BirthYears + Lexicon.Hires + Lexicon.Exits + Lexicon.AtEntry + Lexicon.AtOtherTime);

    private static bool SpeaksOfAge(ColumnProfile column) =>
        column.Mentions(Lexicon.AgeWords) && column.HasLabels && !column.Is(Lexicon.LastAges);

    public static bool IsAgeAtEntry(ColumnProfile column) =>
        column.Is(Term.Of("eintrittsalter")) || (SpeaksOfAge(column) && column.Mentions(Lexicon.AtEntry));

    private static bool IsMeant(ColumnProfile column, ListKind kind) =>
        !column.Mentions(Lexicon.AtOtherTime) && (kind != ListKind.Present || !IsAgeAtEntry(column));

    /// <summary>Of a list without headers, the first column holds the ages, unless it only counts the rows.</summary>
    private static bool MayBeAge(ColumnProfile column)
    {
        if (!column.Column.HasHeader)
        {
            return column.ComesFirst && !(column.CountRows && column.Position == 0);
        }

        if (IsEvent(column) || CountColumn.IsNamed(column) || column.Is(Lexicon.LastAges))
        {
            return false;
        }

        bool isTime = column.Is(Lexicon.Times - Lexicon.Services);
        bool hasMoments = column.HasCalendarYears || column.HasDates;
        return isTime ? column.HasLabels || hasMoments : column.HasUnknownHeader && (column.CouldBeAges || hasMoments);
    }
}
