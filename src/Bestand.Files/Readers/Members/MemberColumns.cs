using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The columns of a list of members, each in its role.</summary>
internal sealed class MemberColumns
{
    private static readonly Role SinceHireRole = new("since_hire");

    private readonly ListTable table;

    public MemberColumns(ListTable table, ListRequest request)
    {
        this.table = table;
        ColumnRoles roles = table.Roles;
        ElapsedTime? Elapsed(ColumnProfile? column) => column is null ? null : new ElapsedTime(column, table.Reader, request);
        Age = new ElapsedTime(roles.Take(table.Schema.Axis.Role.Key, roles.Profiles[table.Index]), table.Reader, request);
        Amounts = Array.ConvertAll(table.Schema.Amounts, amount => amount.Find(table));
        LastAge = Age.IsDates ? null : roles.Assign(MemberRoles.LastAge);

        // Dates of hire also tell who is not there yet, and at which age the others entered.
        Role service = MemberRoles.Service(request);
        bool usesService = request.WithService || roles.IsAsked(service) || HasUsefulHires(request);
        Service = usesService ? Elapsed(roles.Assign(service)) : null;
        if (request.ServiceSuffices && Service is null && Age.Column.Is(Lexicon.Services + Lexicon.Hires))
        {
            Service = Elapsed(roles.Take(service.Key, Age.Column));
        }

        Exit = request.Kind == ListKind.Entering ? null : new ExitColumn(table, request).Find();
        NoExit =
            Exit is null
                ? null
                : new NoExit(Exit.Column, Service is { IsMoments: true } ? Service.Column : Age.IsMoments ? Age.Column : null);
        SinceHire = request.Kind == ListKind.Entering ? FindSinceHire(request) : null;
    }

    public ElapsedTime Age { get; }

    /// <summary>Where bands stand in two columns, the second.</summary>
    public ColumnProfile? LastAge { get; }

    public ElapsedTime? Service { get; }

    public ElapsedTime? Exit { get; }

    /// <summary>What says in the column of exits that a member has not left.</summary>
    public NoExit? NoExit { get; }

    /// <summary>Where ages at entry are wanted and the list has those of today, the column that leads back to the hire.</summary>
    public ElapsedTime? SinceHire { get; }

    /// <summary>The columns of the schema's amounts.</summary>
    public ColumnProfile[] Amounts { get; }

    /// <summary>Which of the request's times its ages and dates need.</summary>
    public TimesUsed TimesUsed
    {
        get
        {
            ElapsedTime?[] times = [Age, Service, SinceHire, Exit];
            return new TimesUsed(times.Any(time => time is { IsDates: true }), times.Any(time => time is { IsYears: true }));
        }
    }

    /// <summary>The columns that give a span of time in another unit than years, by their headers.</summary>
    public IEnumerable<ColumnProfile> InShortUnits =>
        from time in new[] { Age, Service, SinceHire }
        where time is { IsMoments: false } && time.Column.Mentions(Lexicon.ShortUnits)
        select time.Column;

    /// <summary>Why a row's members are not there at the start; null if they are. A list may go back or ahead in time.</summary>
    public RowFate? Absence(Row row)
    {
        if (NoExit?.IsIn(row) == false && Exit!.In(row) > 0 && !HasExitBeforeEntry(row, Exit))
        {
            return RowFate.Left;
        }

        return Service is { IsMoments: true } && Service.In(row) < 0 ? RowFate.ToCome : null;
    }

    /// <summary>The service of a row of this age; null if it has none.</summary>
    public double? ServiceIn(Row row, double age)
    {
        if (SinceHire is not null || Service?.In(row) is not { } given)
        {
            return null;
        }

        int column = Service.Column.Position;
        double years = table.Reader.NotNegative(row, column, given);
        if (years > age)
        {
            throw table.Reader.Wrong(row, column, $"a service of {Words.Of(years)} is more than the age. Both must be in the same unit.");
        }

        return years;
    }

    /// <summary>An exit before the birth is a system's way to write "none", and one before the hire ended an earlier stay.</summary>
    private bool HasExitBeforeEntry(Row row, ElapsedTime exit)
    {
        bool IsAfterExit(ElapsedTime? begin) => begin is { IsMoments: true } && begin.Until(exit, row) < 0;
        if (!IsAfterExit(Age) && !IsAfterExit(Service))
        {
            return false;
        }

        string day = row[exit.Column.Position].Text;
        table.Account.Notice("exit-before-entry", $"Rows whose exit is before their birth or hire, as one on {day} is, have not left.");
        return true;
    }

    private bool HasUsefulHires(ListRequest request)
    {
        ElapsedTime[] hires =
        [
            .. table.Roles.Free
                .Where(column => (column.Is(Lexicon.Hires) || column.IsNamedFor("start")) && (column.HasDates || column.HasCalendarYears))
                .Select(column => new ElapsedTime(column, table.Reader, request)),
        ];
        if (request.Kind == ListKind.Entering)
        {
            return hires.Length > 0 && Age.IsMoments;
        }

        return !request.ArePensioners && hires.Any(hire => hire.HasKnownStart);
    }

    /// <summary>An age beside a service or a date of hire is today's in a staff list, and that at entry in a list of entrants.</summary>
    private ElapsedTime? FindSinceHire(ListRequest request)
    {
        ColumnRoles roles = table.Roles;
        if (roles.IsAsked(SinceHireRole))
        {
            return roles.Assign(SinceHireRole) is { } named ? new ElapsedTime(named, table.Reader, request) : null;
        }

        if (MemberRoles.IsAgeAtEntry(Age.Column) || Service?.Column == Age.Column)
        {
            return null;
        }

        if (Age.IsMoments && Service is { IsMoments: true })
        {
            return Service;
        }

        bool LeadsBack(ColumnProfile column) => column.Is(Lexicon.Services + Lexicon.Hires) && !column.IsEmpty;
        ColumnProfile? years = Service?.Column ?? roles.Free.FirstOrDefault(LeadsBack);
        bool isTableOfShares = roles.Free.Any(CountColumn.IsNamed) || table.Source.Selectors.Has("column");
        if (years is null || isTableOfShares)
        {
            return null;
        }

        Reading asTheyStand = SinceHireRole.None("the ages are those at entry");
        string cause = $"the ages may be those at entry, or today's, from which '{years.Header}' leads back to them.";
        throw roles.Undecided(SinceHireRole, cause, [years], asTheyStand);
    }
}
