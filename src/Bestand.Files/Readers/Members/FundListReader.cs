using Bestand.Files.Grids;
using Bestand.Files.Tables;
using Bestand.Funds;

namespace Bestand.Files.Readers;

/// <summary>The people of one of a fund's lists.</summary>
/// <param name="People">In the file's order: one for each row, or for each whole age of its band.</param>
/// <param name="TimesUsed">Which times their ages took.</param>
internal sealed record FundList<T>(List<T> People, TimesUsed TimesUsed) : DatedList(TimesUsed)
{
    /// <summary>Each one's id, or else the number of its row, if they were asked for.</summary>
    public List<string> Ids { get; init; } = [];
}

/// <summary>Reads an administrator's list of members or of pensioners.</summary>
internal static class FundListReader
{
    /// <summary>Reads the active members.</summary>
    /// <param name="source">The file.</param>
    /// <param name="request">The time of the start, and whether service is read if it is there.</param>
    /// <param name="plan">The plan, which says what a member has earned.</param>
    /// <param name="needsService">Whether every row must have a service.</param>
    public static FundList<FundMember> Members(Source source, ListRequest request, PlanKind plan, bool needsService)
    {
        Amount[] earned = plan switch
        {
            PlanKind.Savings => [Amount.Savings],
            PlanKind.CareerAverage => [Amount.AccruedPension],
            _ => [],
        };
        MemberRows rows =
            Open(source, request with { WithService = request.WithService || needsService, AreAdults = true }, [Amount.Salary, .. earned]);
        if (needsService && rows.Columns.Service is null)
        {
            ColumnRoles roles = rows.Table.Roles;
            IEnumerable<ColumnProfile> possible = roles.Free.Where(column =>
                column.HasUnknownHeader && (column.CouldBeAges || column.HasDates)
            );
            throw roles.Undecided(
                MemberRoles.Service(request),
                "it has no column 'service' with the years of service or a date of entry.",
                possible
            );
        }

        FundMember MemberOf(Row row, AgeGroup own) =>
            new(own.Age, rows.AmountIn(row, 0))
            {
                Count = own.Count,
                Earned = earned.Length > 0 ? rows.AmountIn(row, 1) : null,
                Service =
                    own.Service is null && needsService
                        ? throw rows.Table.Reader.Wrong(row, rows.Columns.Service!.Column.Position, "the service is missing.")
                        : own.Service,
            };

        return Read(rows, MemberOf, request.WithIds);
    }

    public static FundList<Pensioner> Pensioners(Source source, ListRequest request)
    {
        MemberRows rows = Open(source, request, [Amount.Pension]);
        return Read(rows, (row, own) => new Pensioner(own.Age, rows.AmountIn(row, 0)) { Count = own.Count }, request.WithIds);
    }

    private static MemberRows Open(Source source, ListRequest request, Amount[] amounts)
    {
        var schema = new ListSchema(MemberRoles.AxisFor(request) with { IsOneTable = true })
        {
            Amounts = amounts,
            Used = request.Used,
            Kinds = request.ArePensioners ? Lexicon.KindsOfPension : Term.Of(),
        };
        var rows = new MemberRows(source, schema, request);
        return rows.Columns.InShortUnits.FirstOrDefault() is { } notYears
            ? throw Require.Bad("bad-list", $"the column '{notYears.Header}' must count in years.")
            : rows;
    }

    private static FundList<T> Read<T>(MemberRows rows, Func<Row, AgeGroup, T> personOf, bool withIds)
    {
        var list = new FundList<T>([], rows.TimesUsed) { Rows = rows.Table.Account.Taken, Values = rows.Values };
        void Take(Row row, List<AgeGroup> ages)
        {
            if (ages[^1].Age > FundChecks.OldestAge)
            {
                string problem =
                    $"{row[rows.Table.Index].Text} gives an age of {Words.Of(Math.Round(ages[^1].Age))}, which nobody has at the start.";
                throw rows.Table.Reader.Wrong(row, rows.Table.Index, problem);
            }

            foreach (AgeGroup own in ages)
            {
                list.People.Add(personOf(row, own));
                list.Ids.AddRange(withIds ? [rows.NameOf(row)] : []);
            }
        }

        rows.Read(Take);
        return list;
    }
}
