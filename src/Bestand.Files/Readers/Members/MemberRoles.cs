using Bestand.Files.Grids;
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
            column => column.Is(Lexicon.OwnAges) && column.IsEmpty && column.Sample.Any(row => !row[column.Position].IsBlank),
            column => SpeaksOfAge(column) && IsMeant(column, request.Kind),
            column => column.IsNamedFor("start") && !FollowsBirths(column),
            column => request.ServiceSuffices && column.Is(Lexicon.Services + Lexicon.Hires),
            MayBeAge,
        ];
        Term names = Lexicon.MembersAges + Lexicon.BirthDates + Lexicon.BirthYears;
        var role = new Role("age", clues) { ShortKey = "index", Completions = (roles, column) => Completions(roles, column, request) };
        return new RowAxis(role, names) { TakesDates = true, Repeats = true };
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

    /// <summary>A register whose dates have unknown headers mostly has such a column of exits too, and some rows without a date.</summary>
    private static IEnumerable<Reading> Completions(ColumnRoles roles, ColumnProfile ages, ListRequest request)
    {
        var plain = new Reading("", $"as in {ages.Example}");
        if (!ages.HasMoments || request.Kind != ListKind.Present)
        {
            return [plain];
        }

        if (HeaderWords.IsOtherEvent(ages.Header) || ages.IsMostlyBlank)
        {
            return [];
        }

        Reading whole =
            ages.HasGaps && !roles.Selectors.Has(BadRows.Key)
                ? plain.And(BadRows.Skip with { Remark = "without rows that lack it" })
                : plain;
        ColumnProfile[] exits = roles.IsOpen(ExitColumn.OfMembers) ? Looks.LikeExits(roles.Free.Except([ages]), ages, roles.Rows) : [];
        IEnumerable<Reading> withExits = exits.Select(column => roles.Offer(ExitColumn.OfMembers, column).And(whole));
        return exits.Length == 0 ? [whole] : [.. withExits, ExitColumn.AllStay.And(whole)];
    }

    /// <summary>Whether another column lies a childhood earlier in most rows, so that these are the hires of people.</summary>
    private static bool FollowsBirths(ColumnProfile starts)
    {
        bool IsEarlier(Row row, int column) => Moment.Of(row[starts.Position]) - Moment.Of(row[column]) >= ListRequest.WorkingAge;
        Row[] dated = [.. starts.Sample.Where(row => Moment.Of(row[starts.Position]) is not null)];
        return dated.Length > 0
            && Enumerable.Range(0, dated[0].Cells.Length).Any(column => 2 * dated.Count(row => IsEarlier(row, column)) > dated.Length);
    }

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
