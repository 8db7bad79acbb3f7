using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The columns of a list of members, each in its role.</summary>
internal sealed class MemberColumns
{
    private static readonly Role IdRole = new("id", column => HeaderWords.IsId(column.Header)) { TakesFirst = true };

    private static readonly Role SinceHireRole = new("since_hire");

    private static readonly string[] ShortUnits = ["months", "monate", "monaten", "mois", "days", "tage", "tagen", "jours"];

    private readonly ListTable table;

    public MemberColumns(ListTable table, ListRequest request)
    {
        this.table = table;
        ColumnRoles roles = table.Roles;
        ElapsedTime? Elapsed(ColumnProfile? column) => column is null ? null : new ElapsedTime(column, table.Reader, request);
        Age = new ElapsedTime(roles.Profiles[table.Index], table.Reader, request);
        LastAge = Age.IsDates ? null : roles.Assign(MemberRoles.LastAge);

        // Dates of hire also tell who is not there yet, and at which age the others entered.
        Role service = MemberRoles.Service(request);
        bool usesService = request.WithService || roles.IsAsked(service) || HasUsefulHires(request);
        Service = usesService ? Elapsed(roles.Assign(service)) : null;
        if (request.ServiceSuffices && Service is null && Age.Column.Is([.. Words.Services, .. PersonWords.Hires]))
        {
            Service = Elapsed(roles.Take(service.Key, Age.Column));
        }

        var exits = new ExitColumn(table, request);
        Exit = request.Kind == ListKind.Entering ? null : exits.Find();
        Id = roles.Find(IdRole);
        SinceHire = request.Kind == ListKind.Entering ? FindSinceHire(request) : null;
        RefuseSeveralDates();
        Count = new CountColumn(roles, Age.Column).Find();
        if (Id is not null && Id != Count)
        {
            roles.Take(IdRole.Key, Id);
        }

        exits.NoticeUnnamed();
    }

    public ElapsedTime Age { get; }

    /// <summary>Where bands stand in two columns, the second.</summary>
    public ColumnProfile? LastAge { get; }

    public ElapsedTime? Service { get; }

    public ElapsedTime? Exit { get; }

    /// <summary>Where ages at entry are wanted and the list has those of today, the column that leads back to the hire.</summary>
    public ElapsedTime? SinceHire { get; }

    public ColumnProfile? Id { get; }

    /// <summary>Null if each row is one member.</summary>
    public ColumnProfile? Count { get; }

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
        where time is { IsMoments: false } && time.Column.Mentions(ShortUnits)
        select time.Column;

    /// <summary>What a result calls a row: its id, or else its number.</summary>
    public string IdIn(Row row) => Id is { } id && !row[id.Position].IsBlank ? row[id.Position].Text : $"row {Words.Of(row.Number)}";

    public double CountIn(Row row) => Count is { } counts ? table.Reader.NotNegative(row, counts.Position, "the count") : 1;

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

    private bool HasUsefulHires(ListRequest request)
    {
        ElapsedTime[] hires =
        [
            .. table.Roles.Free
                .Where(column => column.Is(PersonWords.Hires) && (column.HasDates || column.HasCalendarYears))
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

        bool LeadsBack(ColumnProfile column) => column.Is([.. Words.Services, .. PersonWords.Hires]) && !column.IsEmpty;
        ColumnProfile? years = Service?.Column ?? roles.Free.FirstOrDefault(LeadsBack);
        bool isTableOfShares = roles.Free.Any(CountColumn.IsNamed) || table.Source.Selectors.Has("column");
        if (years is null || isTableOfShares)
        {
            return null;
        }

        var asTheyStand = new Reading($"{SinceHireRole.LongKey}={ColumnRoles.None}", "the ages are those at entry");
        string cause = $"the ages may be those at entry, or today's, from which '{years.Header}' leads back to them.";
        throw roles.Undecided(SinceHireRole, cause, [years], asTheyStand);
    }

    private void RefuseSeveralDates()
    {
        if (Snapshots.Find(table.Roles, RecurIn) is not { } dates)
        {
            return;
        }

        IEnumerable<Row> rows = table.Rows.Where(row =>
            !row[dates.Position].IsBlank && SummaryWords.Of(row[dates.Position]) == SummaryLabel.None
        );
        if (rows.DistinctBy(row => row[dates.Position].Text).Skip(1).Any() && !AreYearsOfBirth(dates, rows))
        {
            throw Snapshots.Several(table.Source, dates.Column, rows, table.Columns);
        }
    }

    /// <summary>Whether most ids, or in a list without them most ages, stand under more than one of a column's few values.</summary>
    private bool RecurIn(ColumnProfile dates)
    {
        int key = Id?.Position ?? table.Index;
        int[] datesPerKey =
        [
            .. table.Rows.GroupBy(row => row[key].Text).Select(own => own.DistinctBy(row => row[dates.Position].Text).Count()),
        ];
        int values = table.Rows.DistinctBy(row => row[dates.Position].Text).Count();
        return 2 * datesPerKey.Count(count => count > 1) > datesPerKey.Length && 2 * datesPerKey.Max() > values;
    }

    /// <summary>Whether year and age add up to one year, or to two that follow each other, in rows of different ages.</summary>
    private bool AreYearsOfBirth(ColumnProfile years, IEnumerable<Row> rows)
    {
        double SumIn(Row row) => AgeLabel.Of(row[years.Position])?.From + AgeLabel.Of(row[table.Index])?.From ?? double.NaN;
        return years.HasCalendarYears && !RecurIn(years) && rows.Max(SumIn) - rows.Min(SumIn) <= 1;
    }
}
