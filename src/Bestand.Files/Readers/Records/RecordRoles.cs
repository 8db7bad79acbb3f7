using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The roles of the columns of a file of records, in each of its forms.</summary>
internal static class RecordRoles
{
    public static Role Time { get; } =
        new("time", Numbers(Lexicon.TimesOfExit), Numbers(Term.Of("stop", "exit", "end")), Numbers(Lexicon.Ages + Lexicon.Services))
        {
            ShortKey = "index",
            IsOfferedInFull = true,
        };

    public static Role Entry { get; } = new("entry", Role.Named(Lexicon.Entries), Numbers(Term.Of("start", "begin")));

    public static Role Lower { get; } = new("lower", Role.Named(Lexicon.LowerBounds));

    public static Role Upper { get; } = new("upper", Role.Named(Lexicon.UpperBounds));

    public static Role Event { get; } = new("event", Role.Named(Lexicon.Events));

    /// <summary>It is never found by its header, since some fields write "censor" over the exits.</summary>
    public static Role Censored { get; } = new("censored");

    public static Role Cause { get; } =
        new("cause", Role.Named(Lexicon.Causes), column => column.Mentions(Lexicon.WordsForCauses) && !column.HasNumbers);

    /// <summary>A thing's life begins at its installation, so that is a start and no birth.</summary>
    public static Role Start { get; } =
        new(
            "start",
            column => column.IsNamedFor("start") || (column.IsNamedFor("service") && column.HasDates),
            Dates(Lexicon.Starts),
            column => column.Is(Lexicon.BirthDates + Lexicon.BirthYears) && !IsBirth(column),
            column => column.IsNamedFor("age") && column.HasMoments && !IsBirth(column)
        )
        {
            Completions = WithEnds,
        };

    public static Role Birth { get; } =
        new(
            "birth",
            column => IsBirth(column) && column.Is(Lexicon.BirthDates),
            column => IsBirth(column) && column.Is(Lexicon.BirthYears),
            column => column.IsNamedFor("birth")
        );

    /// <summary>Beside a start, the dates that give a list its ages are births. They are taken only if ages are asked for.</summary>
    public static Role BirthForAges { get; } =
        Birth with
        {
            Clues = [.. Birth.Clues, column => column.IsNamedFor("age") && column.HasDates],
        };

    public static Role End { get; } = new("end", column => column.IsNamedFor("end") || column.IsNamedFor("exit"), Dates(Lexicon.Ends));

    public static Role Age { get; } = new("age", Role.Named(Lexicon.Ages)) { ShortKey = "index" };

    public static Role Deaths { get; } = new("deaths", Role.Named(Lexicon.Deaths));

    public static Role Exposure { get; } = new("exposure", Role.Named(Lexicon.Exposures));

    /// <summary>Records are found by any column that has a time in most rows.</summary>
    public static ListSchema Schema { get; } =
        SchemaOf(
            Lexicon.TimesOfExit
                + Lexicon.Ages
                + Lexicon.Starts
                + Lexicon.BirthDates + Lexicon.BirthYears + Lexicon.Services
                + Lexicon.LowerBounds
                + Lexicon.UpperBounds
        );

    /// <summary>Whether a start's header says that somebody was hired, so that the time since is service.</summary>
    public static bool IsHire(ColumnProfile start) => start.Is(Lexicon.Hires - Term.Of("start date")) || start.IsNamedFor("service");

    /// <summary>Once the records are known to have dates, numbers under such a header are days too.</summary>
    public static Role OrSerials(Role role, Term names) =>
        role with { Clues = [.. role.Clues, column => column.Is(names) && (column.HasSerials || column.HasCompactDates)] };

    private static bool IsBirth(ColumnProfile column) =>
        column.Mentions(Lexicon.BirthWords) || column.Is(Term.Of("jahrgang", "geburtsjahr"));

    /// <summary>A start is offered with each column that could be its end, if that is not known either.</summary>
    private static IEnumerable<Reading> WithEnds(ColumnRoles roles, ColumnProfile starts)
    {
        if (starts.IsMostlyBlank)
        {
            return [];
        }

        var plain = new Reading("", $"as in {starts.Example}");
        Reading whole =
            starts.HasGaps && !roles.Selectors.Has(BadRows.Key)
                ? plain.And(BadRows.Skip with { Remark = "without rows that lack it" })
                : plain;
        if (roles.IsTaken(End) || roles.Find(End) is not null)
        {
            return [whole];
        }

        return Looks.LikeExits(roles.Free.Except([starts]), starts, roles.Rows, anyMayStay: true)
            .Select(ends => roles.Offer(End, ends).And(whole));
    }

    private static ListSchema SchemaOf(Term names)
    {
        static bool HasTimes(ColumnProfile column) => column.HasLabels || column.HasDates;
        Clue[] clues = [.. Role.Ranked(names, HasTimes), column => HasTimes(column) && !column.IsIdentifier, HasTimes];
        var anchor = new Role(Time.Key, clues) { ShortKey = Time.ShortKey, TakesFirst = true };
        return new ListSchema(new RowAxis(anchor, names) { TakesDates = true, Repeats = true, IsOneTable = true })
        {
            Used = "used",
            Count = new Role("count", Role.Named(Lexicon.SureCounts + Term.Of("frequency"))),
            HasSpells = true,
            SkipOption = Mentioned.SkipBadRows,
        };
    }

    private static Clue Numbers(Term names) => column => column.Is(names) && !column.HasDates && !column.IsEmpty;

    /// <summary>
    /// A bare "start" or "end" over numbers is a time. A header that says "date" is believed, so that its cells are reported.
    /// </summary>
    private static Clue Dates(Term names) =>
        column => column.Is(names) && (!column.HasNumbers || column.HasCalendarYears || column.Is(Lexicon.Hires + Lexicon.Exits));
}
