using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads a staff list, a register or a table of counts by age.</summary>
internal sealed class MemberListReader
{
    private readonly IndexedTable table;
    private readonly ListRequest request;
    private readonly MemberColumns columns;

    private MemberListReader(IndexedTable table, ListRequest request)
    {
        this.table = table;
        this.request = request;
        columns = new MemberColumns(table, request);
    }

    private Account Account => table.Source.Account;

    /// <summary>Whether the ages wanted are those between birth and hire, which need no valuation date.</summary>
    private bool TakesAgesAtHire => request.Kind == ListKind.Entering && columns.Age.IsDates && columns.Service is { IsDates: true };

    public static MemberList Read(Source source, ListRequest request) =>
        new MemberListReader(new Layout(source, MemberRoles.AxisFor(request)).Pick(), request).Read();

    private MemberList Read()
    {
        CountedTotals? totals = columns.Count is { } counts ? new CountedTotals(table, counts.Position) : null;
        List<Row> rows = Present(Records(totals));
        List<(Row Row, AgeLabel Label)> labelled = rows.ConvertAll(row => (row, LabelIn(row)));
        var bands = new AgeBands(table, labelled);
        bands.Notice(Account);
        if (columns.Count is not null)
        {
            bands.RefuseOverlaps();
            NoticeAddedRows(rows);
        }

        List<AgeGroup> groups = [.. labelled.SelectMany(row => GroupsIn(row.Row, bands.Of(row.Label)))];
        double members = rows.Sum(CountIn);
        totals?.Compare(members);
        NoticeRepeatedIds(rows);
        Account.Rows = rows.Count;
        Account.Members = request.Kind == ListKind.Entering && columns.Count is not null ? null : members;
        ElapsedTime?[] times = TakesAgesAtHire ? [] : [columns.Age, columns.Service, columns.Exit];
        return new MemberList(groups, times.Any(time => time is { IsDates: true }), times.Any(time => time is { IsYears: true }));
    }

    private List<Row> Records(CountedTotals? totals)
    {
        List<Row> rows = table.Rows;
        var rule = new SummaryRows(table.Columns, rows[..Math.Min(rows.Count, ColumnRoles.SampleRows)], Account);
        return Without(totals?.Without(rows, rule) ?? rows, rule.IsSummary);
    }

    /// <summary>A list may go back or ahead in time, and hold those who have left or who are yet to come.</summary>
    private List<Row> Present(List<Row> rows)
    {
        if (request.Kind == ListKind.Entering)
        {
            return rows;
        }

        List<Row> staying = Without(rows, row => columns.Exit?.In(row) > 0);
        List<Row> present = Without(staying, row =>
            columns.Service is { IsDates: true } or { IsYears: true } && columns.Service.In(row) < 0
        );
        NoticeAbsent(rows.Count - staying.Count, $"left before the start, by the column {columns.Exit?.Column.Column.Name}");
        NoticeAbsent(staying.Count - present.Count, $"enter after the start, by the column {columns.Service?.Column.Column.Name}");
        return present.Count > 0 ? present : throw Require.Bad($"by its dates of entry and exit, nobody is there at the start.");
    }

    private void NoticeAbsent(int rows, string reason)
    {
        if (rows > 0)
        {
            Account.Notice($"Those who {reason}, are left out: {Words.Of(rows)} of the rows.");
        }
    }

    private List<Row> Without(List<Row> rows, Predicate<Row> isLeftOut)
    {
        var kept = new List<Row>(rows.Count);
        foreach (Row row in rows)
        {
            Action<Row> place = isLeftOut(row) ? Account.LeaveOut : kept.Add;
            place(row);
        }

        return kept;
    }

    /// <summary>A row's age or band; in a column of calendar years, its year or years.</summary>
    private AgeLabel LabelIn(Row row)
    {
        if (columns.Age.IsDates)
        {
            return new AgeLabel(AgeByDates(row) ?? throw table.Reader.Wrong(row, table.Index, "the date is missing."));
        }

        AgeLabel label = table.Label(row);
        if (columns.LastAge is not { } last)
        {
            return label;
        }

        double? to = table.Reader.Shareable(row, last.Position);
        return to < label.From
            ? throw table.Reader.Wrong(row, last.Position, "the band ends before it begins.")
            : new AgeLabel(label.From, to, IsOpen: to is null);
    }

    private double? AgeByDates(Row row)
    {
        if (!TakesAgesAtHire)
        {
            return columns.Age.In(row);
        }

        DateOnly hired = columns.Service!.DateIn(row)
            ?? throw table.Reader.Wrong(row, columns.Service.Column.Position, "the date is missing.");
        return columns.Age.DateIn(row) is { } born ? DateText.YearsBetween(born, hired) : null;
    }

    private IEnumerable<AgeGroup> GroupsIn(Row row, (double First, double Last) band)
    {
        double width = band.Last - band.First + 1;
        if (!double.IsInteger(width) || width is < 1 or > AgeLabel.OldestAge)
        {
            throw table.Reader.Wrong(row, table.Index, $"a band must span a whole number of years, up to {AgeLabel.OldestAge}.");
        }

        double youngest = columns.Age.IsYears ? columns.Age.Since(row, band.Last) : band.First;
        if (youngest < 0)
        {
            string problem = columns.Age.IsDates || columns.Age.IsYears ? "is after the start" : "must not be negative";
            throw table.Reader.Wrong(row, table.Index, $"{row[table.Index].Text} {problem}.");
        }

        double share = CountIn(row) / width;
        double? service = ServiceIn(row, oldest: youngest + (width - 1));
        return Enumerable
            .Range(0, (int)width)
            .Select(years => new AgeGroup(youngest + years, share) { Service = service > youngest + years ? youngest + years : service });
    }

    private double CountIn(Row row) => columns.Count is { } counts ? table.Reader.NotNegative(row, counts.Position, "the count") : 1;

    private double? ServiceIn(Row row, double oldest)
    {
        if (!request.WithService || TakesAgesAtHire || columns.Service?.In(row) is not { } given)
        {
            return null;
        }

        int column = columns.Service.Column.Position;
        double years = table.Reader.NotNegative(row, column, given);
        if (years > oldest)
        {
            throw table.Reader.Wrong(row, column, $"a service of {Words.Of(years)} is more than the age. Both must be in the same unit.");
        }

        return years;
    }

    private void NoticeRepeatedIds(List<Row> rows)
    {
        if (columns.Id is not { } id || columns.Count is not null)
        {
            return;
        }

        var ids = new RepeatedIds();
        rows.ForEach(row => ids.Add(row[id.Position].Text));
        foreach (string notice in ids.Notices())
        {
            Account.Notice(notice);
        }
    }

    /// <summary>No word marks "World" as the total of the countries beside it, so the user hears what was added up.</summary>
    private void NoticeAddedRows(List<Row> rows)
    {
        const int MostNamed = 6;
        if (rows.GroupBy(row => row[table.Index].Text).FirstOrDefault(own => own.Skip(1).Any()) is not { } sameAge)
        {
            return;
        }

        bool Differs(ColumnProfile column) => sameAge.DistinctBy(row => row[column.Position].Text).Skip(1).Any();
        foreach (ColumnProfile column in table.Roles.Free.Where(column => column.HasCategories && Differs(column)))
        {
            string[] values = [.. rows.Select(row => Words.Shortened(row[column.Position].Text)).Distinct()];
            string named = string.Join(", ", values.Take(MostNamed)) + (values.Length > MostNamed ? ", …" : "");
            Account.Notice($"The counts are added up over {Words.Of(values.Length)} values of {column.Column.Name}: {named}.");
        }
    }
}
