using Bestand.Files.Grids;
using Bestand.Files.Tables;
using Bestand.Funds;

namespace Bestand.Files.Readers;

/// <summary>The people of one of a fund's lists.</summary>
/// <param name="People">A row each, in the file's order.</param>
/// <param name="TimesUsed">Which times their ages took.</param>
internal sealed record FundList<T>(List<T> People, TimesUsed TimesUsed) : DatedList(TimesUsed)
{
    /// <summary>Each row's id, or else its number, if they were asked for.</summary>
    public List<string> Ids { get; init; } = [];
}

/// <summary>Reads an administrator's list of members or of pensioners. It is streamed, so only the numbers are kept.</summary>
internal sealed class FundListReader
{
    /// <summary>Headers of a column that tells retirees, spouses, children and the deferred apart, who are valued differently.</summary>
    private static readonly string[] KindsOfPension =
    [
        "type",
        "kind",
        "pension type",
        "type of pension",
        "benefit type",
        "rentenart",
        "leistungsart",
        "type de rente",
        "genre de rente",
    ];

    private readonly RecordTable table;
    private readonly Account account;
    private readonly MemberColumns columns;
    private readonly AmountColumn[] amounts;
    private readonly ColumnProfile[] amountColumns;

    private FundListReader(Source source, ListRequest request, AmountColumn[] amounts)
    {
        this.amounts = amounts;
        account = source.Account;
        RowAxis ages = MemberRoles.AxisFor(request);
        table = new RecordTable(source, [.. amounts[0].Names, .. ages.Names]);
        amountColumns = Array.ConvertAll(amounts, amount => amount.In(table.Roles, account));
        ColumnProfile age = table.Roles.Assign(ages.Role) ?? throw Missing(ages.Role, "an age or a birth date");
        columns = new MemberColumns(new ListTable(source, table.Columns, table.Roles, table.Reader, table.Rows(), age.Position), request);
        if (columns.LastAge is not null)
        {
            throw Require.Bad("bad-list", "it has bands of ages, but a fund needs one age in each row.");
        }

        if (columns.InShortUnits.FirstOrDefault() is { } notYears)
        {
            throw Require.Bad("bad-list", $"the column '{notYears.Header}' must count in years.");
        }
    }

    /// <summary>Reads the active members.</summary>
    /// <param name="source">The file.</param>
    /// <param name="request">The time of the start, and whether service is read if it is there.</param>
    /// <param name="plan">The plan, which says what a member has earned.</param>
    /// <param name="needsService">Whether every row must have a service.</param>
    /// <param name="withIds">Whether the ids are kept.</param>
    public static FundList<FundMember> Members(Source source, ListRequest request, PlanKind plan, bool needsService, bool withIds)
    {
        AmountColumn[] earned = plan switch
        {
            PlanKind.Savings => [AmountColumn.Savings],
            PlanKind.CareerAverage => [AmountColumn.AccruedPension],
            _ => [],
        };
        var reader = new FundListReader(
            source,
            request with
            {
                WithService = request.WithService || needsService,
            },
            [AmountColumn.Salary, .. earned]
        );
        if (needsService && reader.columns.Service is null)
        {
            throw reader.Missing(MemberRoles.Service(request), "the years of service or a date of entry");
        }

        return reader.Read(
            (row, age, salary) =>
                new FundMember(age, salary)
                {
                    Count = reader.columns.CountIn(row),
                    Earned = earned.Length > 0 ? reader.AmountIn(row, 1) : null,
                    Service = reader.ServiceIn(row, age, needsService),
                },
            withIds
        );
    }

    public static FundList<Pensioner> Pensioners(Source source, ListRequest request)
    {
        var reader = new FundListReader(source, request, [AmountColumn.Pension]);
        return reader.Read((row, age, pension) => new Pensioner(age, pension) { Count = reader.columns.CountIn(row) }, withIds: false);
    }

    private BadInputException Missing(Role role, string what)
    {
        IEnumerable<ColumnProfile> possible = table.Roles.Free.Where(column => column.CouldBeAges || column.HasDates);
        return table.Roles.Undecided(
            role,
            $"it has no column '{role.Key}' with {what}.",
            possible.Where(column => column.HasUnknownHeader)
        );
    }

    private FundList<T> Read<T>(Func<Row, double, double, T> personOf, bool withIds)
    {
        var list = new FundList<T>([], columns.TimesUsed) { Rows = account.Taken };
        var presence = new Presence(columns, account);
        var badRows = new BadRows();
        var ids = new RepeatedIds();
        var total = new UnmarkedTotal(amounts[0].Key);
        double heads = 0;
        foreach (Row row in table.Rows(skipped: _ => { }).TakeWhile(_ => !badRows.AreTooMany))
        {
            try
            {
                table.CheckWidth(row);
                if (presence.IsAbsent(row))
                {
                    continue;
                }

                double amount = AmountIn(row, 0);
                list.People.Add(personOf(row, AgeIn(row), amount));
                heads += columns.CountIn(row);
                total.Add(row.Number, amount);
                string id = columns.Id is { } own ? row[own.Position].Text : "";
                ids.Add(id);
                if (withIds)
                {
                    list.Ids.Add(id.Length > 0 ? id : $"row {Words.Of(row.Number)}");
                }
            }
            catch (BadInputException problem) when (problem.Finding.Offers.Count == 0)
            {
                badRows.Add(problem.Finding);
            }
        }

        if (badRows.Count > 0)
        {
            throw BadInputException.Of(badRows.Error());
        }

        presence.Conclude();
        Conclude(list.People.Count, heads, [.. ids.Notices(), .. total.Notices()]);
        return list;
    }

    private void Conclude(int rows, double heads, string[] notices)
    {
        account[RowFate.Used] = rows;
        account.Members = heads;
        string[] kinds = amounts[0] == AmountColumn.Pension ? KindsOfPension : [];
        IEnumerable<string> statuses = PersonWords.IgnoredStatuses(table.Roles, table.Filtered, kinds);
        IEnumerable<string> units = AmountColumn.IgnoredUnits(table.Roles, table.Filtered);
        foreach (string notice in notices.Concat(statuses).Concat(units))
        {
            account.Warn("doubtful-list", notice);
        }
    }

    private double AmountIn(Row row, int place) => table.Reader.NotNegative(row, amountColumns[place].Position, amounts[place].InWords);

    private double AgeIn(Row row)
    {
        int column = columns.Age.Column.Position;
        double age = columns.Age.In(row) ?? throw table.Reader.Wrong(row, column, "the age is missing.");
        if (age is < 0 or > FundChecks.OldestAge)
        {
            string problem = $"{row[column].Text} gives an age of {Words.Of(Math.Round(age))}, which nobody has at the start.";
            throw table.Reader.Wrong(row, column, problem);
        }

        return age;
    }

    private double? ServiceIn(Row row, double age, bool isNeeded) =>
        columns.ServiceIn(row, age)
        ?? (isNeeded ? throw table.Reader.Wrong(row, columns.Service!.Column.Position, "the service is missing.") : null);
}
