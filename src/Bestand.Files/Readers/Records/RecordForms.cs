using Bestand.Files.Grids;
using Bestand.Files.Readers.Records;
using Bestand.Files.Tables;
using Bestand.Fitting;

namespace Bestand.Files.Readers;

/// <summary>One way in which a file gives each member's stay.</summary>
internal abstract class RecordForm(ListTable table, Outcomes outcomes)
{
    public abstract Clock Clock { get; }

    protected CellReader Cells => table.Reader;

    protected Outcomes Outcomes => outcomes;

    /// <summary>A row's record. It is never at risk if its time is its entry.</summary>
    public abstract ExitRecord RecordIn(Row row);

    /// <summary>Tells what the rows have shown, once they are all read.</summary>
    public virtual void Notice(Account account) { }

    protected double TimeIn(Row row, int column, string what) =>
        Cells.NotNegative(row, column, Cells.Shareable(row, column) ?? throw Cells.Wrong(row, column, $"{what} is missing."));
}

/// <summary>Times as numbers: one for an exit or the last sight, or two between which the exit lies.</summary>
internal sealed class TimeForm : RecordForm
{
    private readonly ListTable table;
    private readonly int time;
    private readonly int? upper;
    private readonly int? entry;
    private readonly AgeBands bands;
    private bool hasBands;

    public TimeForm(ListTable table, Outcomes outcomes, ColumnProfile time, ColumnProfile? upper, Clock? clock)
        : base(table, outcomes)
    {
        this.table = table;
        this.time = time.Position;
        this.upper = upper?.Position;
        bands = new AgeBands(table, time.Position);
        entry = table.Roles.Assign(RecordRoles.Entry)?.Position;
        Clock = clock ?? (time.Mentions(Lexicon.ServiceWords) ? Clock.Service : Clock.Age);
        if (upper is not null)
        {
            outcomes.Stays = row => NumberText.IsMissing(row[upper.Position].Text) || IsInfinite(row[upper.Position]);
        }
        else if (!outcomes.HasColumn && !table.Roles.IsAsked(RecordRoles.Event))
        {
            IEnumerable<ColumnProfile> flags = table.Unused.Where(column => column is { IsIdentifier: false, HasDates: false });
            Reading[] readings =
                [.. flags.SelectMany(column => Outcomes.Offers(table.Roles, column)), RecordRoles.Event.None("every row is an exit")];
            throw table.Roles.Undecided(RecordRoles.Event, "no column is headed event or cause, to say who left.", [], readings);
        }
    }

    public override Clock Clock { get; }

    public override ExitRecord RecordIn(Row row)
    {
        double entered = entry is { } first ? TimeIn(row, first, "the entry") : 0;
        if (upper is not { } column)
        {
            return Checked(row, AtTime(row) with { Entry = entered });
        }

        // A blank lower bound is an exit before the first inspection.
        double? found = IsInfinite(row[column]) ? null : Cells.Shareable(row, column);
        double seen = found is not null && NumberText.IsMissing(row[time].Text) ? entered : TimeIn(row, time, "the lower bound");
        if (found < seen)
        {
            throw Cells.Wrong(row, column, "the upper bound is below the lower one.");
        }

        string? cause = Outcomes.CauseIn(row, hasLeft: found is not null);
        return Checked(row, new ExitRecord(seen, cause) { Entry = entered, FoundAt = found > seen ? found : null });
    }

    public override void Notice(Account account)
    {
        if (hasBands)
        {
            account.Notice("times-in-bands", "An exit in a band lies between its ends. Those who stay were last seen in its middle.");
        }

        ColumnProfile times = table.Roles.Profiles[time];
        if (times.HasCalendarYears && (entry is not { } first || table.Roles.Profiles[first].HasCalendarYears))
        {
            account.Warn(
                "years-as-times",
                $"The column {times.Column.Name} is taken as ages, but looks like calendar years. For those, give {Mentioned.Until}."
            );
        }

        if (table.Roles.IsOpen(RecordRoles.Entry))
        {
            SuspectEntries(times);
        }
    }

    private static bool IsInfinite(Cell cell) => cell.Text.ToLowerInvariant() is "inf" or "infinity";

    /// <summary>What lies below every time is a late entry. Below an age, it may also be the tenure that was meant as the time.</summary>
    private void SuspectEntries(ColumnProfile times)
    {
        bool MayBeEntries(ColumnProfile column) => column.HasUnknownHeader || column.Mentions(Lexicon.AtEntry) || column.Is(Lexicon.Ages);
        ColumnProfile[] below =
        [
            .. table
                .Unused.Where(
                    column => MayBeEntries(column) && !CountColumn.IsNamed(column) && Looks.LikeEntries(column, times, table.Rows)
                )
                .OrderByDescending(column => column.Header.Contains("year", StringComparison.OrdinalIgnoreCase)),
        ];
        if (!times.Is(Lexicon.Ages) || table.Roles.IsAsked(RecordRoles.Time))
        {
            table.Roles.Suspect(RecordRoles.Entry, below, "it lies below the time in every row", "all were watched from 0");
            return;
        }

        Reading[] readings =
        [
            .. below.Take(2).Select(column => table.Roles.Offer(RecordRoles.Time, column) with { Remark = "the time since entry" }),
            .. below.Take(2).Select(column => table.Roles.Offer(RecordRoles.Entry, column) with { Remark = "the age at entry" }),
            RecordRoles.Entry.None("all were watched from birth"),
        ];
        if (below.Length > 0)
        {
            string taken = $"The time is taken from {times.Column.Name}, as if all were watched from birth";
            string text = $"{taken}, but {below[0].Column.Name} lies below it in every row.";
            table.Source.Doubt("age-for-time", text, readings);
        }
    }

    private ExitRecord AtTime(Row row)
    {
        (double first, double last) = bands.In(row) ?? throw Cells.Wrong(row, time, "the time is missing.");
        string? cause = Outcomes.CauseIn(row, hasLeft: null);
        Cells.NotNegative(row, time, first);
        if (first == last && (CellReader.LooksNumeric(row[time]) || AgeLabel.Of(row[time]) is { IsOpen: false }))
        {
            return new ExitRecord(first, cause);
        }

        // Of an open band it is only known that its first age was reached.
        hasBands = true;
        double end = last > first ? last + 1 : first;
        return cause is null || end == first ? new ExitRecord((first + end) / 2, null) : new ExitRecord(first, cause) { FoundAt = end };
    }

    private ExitRecord Checked(Row row, ExitRecord record) =>
        Ties.Reaches(record.Time, record.Entry)
            ? record with { Entry = Ties.Reaches(record.Entry, record.Time) ? record.Time : record.Entry }
            : throw Cells.Wrong(row, time, $"the time {Words.Of(record.Time)} is before the entry {Words.Of(record.Entry)}.");
}

/// <summary>Days or calendar years of a start and an end, and perhaps of birth. Times are in years.</summary>
internal sealed class DateForm : RecordForm
{
    private readonly Source source;
    private readonly int start;
    private readonly int end;
    private readonly NoExit noExit;

    /// <summary>The columns that hold calendar years.</summary>
    private readonly int[] years;

    /// <summary>The column of the day from which times count.</summary>
    private readonly int origin;

    private readonly DateOnly until;
    private readonly DateOnly from;
    private readonly ExitSpan exits = new();
    private int leavingLater;

    public DateForm(ListTable table, Outcomes outcomes, RecordOptions options)
        : base(table, outcomes)
    {
        source = table.Source;
        ColumnRoles roles = table.Roles;
        ColumnProfile? begun = roles.Assign(RecordRoles.OrSerials(RecordRoles.Start, Lexicon.Starts));
        ColumnProfile? born =
            options.Clock == Clock.Service ? null : roles.Assign(options.Clock == Clock.Age ? RecordRoles.BirthForAges : RecordRoles.Birth);
        ColumnProfile ends =
            roles.Assign(RecordRoles.OrSerials(RecordRoles.End, Lexicon.Ends))
                ?? throw Missing(roles, (begun ?? born) is null ? RecordRoles.Start : RecordRoles.End);
        end = ends.Position;
        noExit = new NoExit(ends, begun ?? born);
        outcomes.Stays = noExit.IsIn;
        years = [.. new[] { begun, born, ends }.OfType<ColumnProfile>().Where(HoldsYears).Select(column => column.Position)];
        until = options.Until
            ?? throw Require.Bad(
                "option-needed",
                $"it gives dates, so the day of the export is needed: give {Mentioned.Until}{new Hint(", or until=")}."
            );
        from = options.From ?? DateOnly.MinValue;
        if (from >= until)
        {
            throw Require.Bad("bad-records", "the day from which exits were recorded must be before the day of the export.");
        }

        // Those who are known from birth alone were not watched since then.
        if (begun is null && (born is null || options.From is null))
        {
            throw Missing(roles, RecordRoles.Start);
        }

        start = (begun ?? born)!.Position;
        origin = (born ?? begun)!.Position;
        Clock = ClockOf(options.Clock, begun, born, roles);
    }

    public override Clock Clock { get; }

    public override ExitRecord RecordIn(Row row)
    {
        DateOnly begun = DayIn(row, start);
        DateOnly zero = origin == start ? begun : DayIn(row, origin);
        DateOnly? ended = noExit.IsIn(row) ? null : DayIn(row, end);
        if (ended < begun || begun < zero)
        {
            throw begun < zero
                ? Cells.Wrong(row, start, "the start is before the birth.")
                : Cells.Wrong(row, end, "the end is before the start.");
        }

        string? cause = Outcomes.CauseIn(row, hasLeft: ended is not null && !Outcomes.SaysStillThere(row));
        bool leavesLater = cause is not null && ended > until;
        leavingLater += leavesLater ? 1 : 0;
        DateOnly first = begun > from ? begun : from;
        DateOnly last = ended < until ? ended.Value : until;
        exits.Add(zero, first, last, hasLeft: cause is not null && !leavesLater);
        double entry = DateText.YearsBetween(zero, first);
        if (last < first)
        {
            // Outside the days that were watched. A time of 0 would be at risk.
            return new ExitRecord(0, null) { Count = 0 };
        }

        cause = leavesLater ? null : cause;
        return new ExitRecord(DateText.YearsBetween(zero, last), cause) { Entry = entry, IsWatchedAtEntry = cause is not null };
    }

    public override void Notice(Account account)
    {
        noExit.Tell(account);
        if (years.Length > 0)
        {
            account.Notice("years-at-beginning", "Each calendar year is taken at its beginning.");
        }

        if (leavingLater > 0)
        {
            account.Notice(
                "exits-after-export",
                $"Exits after the day of the export count as still there on that day: {Words.Of(leavingLater)} of the rows."
            );
        }

        if (from == DateOnly.MinValue && exits.FirstAfterMissing() is { } recorded)
        {
            string text =
                $"It has no exit before {recorded:yyyy-MM-dd}, although many were old enough for one. If older exits were not kept";
            Reading[] readings = [new($"from={recorded.Year}", "exits were recorded from that year on")];
            source.Doubt("no-early-exits", $"{text}, the fitted life is too long: give {Mentioned.From}.", readings);
        }
        else if (from == DateOnly.MinValue)
        {
            account.Notice(
                "watched-from-start",
                $"It is taken to hold every exit since the first start. If older exits were not kept, give "
                    + $"{Mentioned.From}{new Hint(" or from=")}."
            );
        }
        else if (exits.QuietBeginning is (DateOnly begin, DateOnly firstExit))
        {
            account.Warn(
                "no-early-exits",
                $"It is watched from {begin:yyyy-MM-dd}, but has no exit before {firstExit:yyyy-MM-dd}. If exits were recorded only "
                    + $"from a later day, the fitted life is too long: give that day as {Mentioned.From}{new Hint(" or from=")}."
            );
        }

        // A calendar year stands for all its days.
        if (exits.QuietEnd is (DateOnly lastExit, DateOnly end) && (years.Length == 0 || end > lastExit.AddYears(1)))
        {
            account.Warn(
                "no-late-exits",
                $"It is watched until {end:yyyy-MM-dd}, but has no exit after {lastExit:yyyy-MM-dd}. "
                    + $"If it was exported earlier, the fitted life is too long: give that day as "
                        + $"{Mentioned.Until}{new Hint(" or until=")}."
            );
        }
    }

    private static bool HoldsYears(ColumnProfile column) =>
        !column.HasDates && column.Numbers.Any(ColumnProfile.IsCalendarYear) && !column.HasSerials;

    private static BadInputException Missing(ColumnRoles roles, Role role) =>
        roles.Undecided(
            role,
            $"it gives dates, but no column is clearly the {role.Key}. Such records need {Mentioned.Until}, the day of the export.",
            roles.Free.Where(column => (column.HasMoments || HoldsYears(column)) && !HeaderWords.IsOtherEvent(column.Header))
        );

    private DateOnly DayIn(Row row, int column)
    {
        if (!years.Contains(column) || NumberText.IsMissing(row[column].Text))
        {
            return Cells.Date(row, column, latest: until) ?? throw Cells.Wrong(row, column, "the date is missing.");
        }

        return Cells.Shareable(row, column) is { } year && ColumnProfile.IsCalendarYear(year)
            ? new DateOnly((int)year, 1, 1)
            : throw Cells.Wrong(row, column, $"'{Words.Shortened(row[column].Text)}' is no calendar year. Write all four digits.");
    }

    private static Clock ClockOf(Clock? asked, ColumnProfile? begun, ColumnProfile? born, ColumnRoles roles)
    {
        if (asked is null && begun is not null && born is not null)
        {
            throw Require.Bad(
                "option-needed",
                $"it has dates of birth and of the start. Say which time counts: {Mentioned.Clock} age or service{new Hint(", or clock=")}."
            );
        }

        bool isHire = begun is not null && born is null && RecordRoles.IsHire(begun);
        if (asked == Clock.Age && isHire)
        {
            throw Missing(roles, RecordRoles.Birth);
        }

        return asked ?? (isHire ? Clock.Service : Clock.Age);
    }
}
