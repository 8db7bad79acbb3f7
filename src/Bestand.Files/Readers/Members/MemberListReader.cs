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
        var list = new ListTable(table.Source, table.Columns, table.Roles, table.Reader, table.Rows, table.Index);
        columns = new MemberColumns(list, request);
    }

    private Account Account => table.Source.Account;

    /// <summary>Whether the ages wanted are those between birth and hire, which need no time of the start.</summary>
    private bool TakesBirthToHire => columns.Age.IsMoments && columns.SinceHire is { IsMoments: true };

    public static MemberList Read(Source source, ListRequest request) =>
        new MemberListReader(new Layout(source, MemberRoles.AxisFor(request)).Pick(), request).Read();

    private MemberList Read()
    {
        CountedTotals? totals = columns.Count is { } counts ? new CountedTotals(table, counts.Position) : null;
        List<Row> records = Records(totals);
        NoteTaken(records);
        List<Row> rows = Present(records);
        List<(Row Row, AgeLabel Label)> labelled = rows.ConvertAll(row => (row, LabelIn(row)));
        var bands = new AgeBands(table, labelled);
        bands.Notice(Account);
        if (columns.Count is not null)
        {
            bands.RefuseOverlaps();
            new UnnamedTotals(table, rows, columns.CountIn).Refuse();
            NoticeAddedRows(rows);
        }

        List<AgeGroup> groups = [.. labelled.SelectMany(row => GroupsIn(row.Row, bands.Of(row.Label)))];
        double members = rows.Sum(columns.CountIn);
        totals?.Compare(members);
        NoticeRepeatedIds(rows);
        NoticeNamelessEnd(rows);
        foreach (ColumnProfile column in columns.InShortUnits)
        {
            Account.Warn("time-in-other-unit", $"The numbers under '{column.Header}' are not turned into years, so the life must be in their unit.");
        }

        foreach (string notice in PersonWords.IgnoredStatuses(table.Roles, RowFilter.Of(table.Source, table.Columns).Positions))
        {
            Account.Warn("unused-column", notice);
        }

        Account[RowFate.Used] = rows.Count;
        Account.Members = request.Kind == ListKind.Entering && columns.Count is not null ? null : members;
        IEnumerable<string> ids = labelled.SelectMany(row => GroupsIn(row.Row, bands.Of(row.Label)).Select(_ => columns.IdIn(row.Row)));
        return new MemberList(groups, TakesBirthToHire ? default : columns.TimesUsed)
        {
            Ids = request.WithIds ? [.. ids] : [],
            HasCounts = rows.Exists(row => columns.CountIn(row) != 1),
            IsMeasured = rows.Exists(row => !double.IsInteger(columns.CountIn(row))),
            Rows = Account.Taken,
        };
    }

    private void NoteTaken(List<Row> records)
    {
        records.ForEach(row => Account.Taken.Add(row.Number, isKept: true));
        foreach (Row row in table.FilteredOut())
        {
            Account.Taken.Add(row.Number, isKept: false);
        }
    }

    private List<Row> Records(CountedTotals? totals)
    {
        List<Row> rows = table.Rows;
        var rule = new SummaryRows(table.Columns, rows[..Math.Min(rows.Count, ColumnRoles.SampleRows)], Account);
        return Without(totals?.Without(rows, rule) ?? rows, rule.IsSummary);
    }

    private List<Row> Present(List<Row> rows)
    {
        if (request.Kind == ListKind.Entering)
        {
            return rows;
        }

        var presence = new Presence(columns, Account);
        List<Row> present = Without(rows, presence.IsAbsent);
        presence.Conclude();
        return present;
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
        if (columns.SinceHire is { } hire)
        {
            return new AgeLabel(AgeAtHire(row, hire));
        }

        if (columns.Age.IsDates)
        {
            return new AgeLabel(columns.Age.In(row) ?? throw table.Reader.Wrong(row, table.Index, "the date is missing."));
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

    private double AgeAtHire(Row row, ElapsedTime hire)
    {
        double? age = TakesBirthToHire ? columns.Age.Until(hire, row) : columns.Age.In(row) - hire.In(row);
        if (age is null)
        {
            int blank = NumberText.IsMissing(row[table.Index].Text) ? table.Index : hire.Column.Position;
            throw table.Reader.Wrong(row, blank, "the value is missing, and the age at hire needs it.");
        }

        return age >= 0 ? age.Value : throw table.Reader.Wrong(row, hire.Column.Position, "the hire is before the birth.");
    }

    private IEnumerable<AgeGroup> GroupsIn(Row row, (double First, double Last) band)
    {
        double width = band.Last - band.First + 1;
        if (!double.IsInteger(width) || width is < 1 or > AgeLabel.OldestAge)
        {
            throw table.Reader.Wrong(row, table.Index, $"a band must span a whole number of years, up to {AgeLabel.OldestAge}.");
        }

        double youngest = columns.Age.IsYears && columns.SinceHire is null ? columns.Age.Since(row, band.Last) : band.First;
        if (youngest < 0)
        {
            string problem = columns.Age.IsDates || columns.Age.IsYears ? "is after the start" : "must not be negative";
            throw table.Reader.Wrong(row, table.Index, $"{row[table.Index].Text} {problem}.");
        }

        double share = columns.CountIn(row) / width;
        double? service = request.WithService ? columns.ServiceIn(row, age: youngest + (width - 1)) : null;
        return Enumerable
            .Range(0, (int)width)
            .Select(years => new AgeGroup(youngest + years, share) { Service = service > youngest + years ? youngest + years : service });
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
            Account.Warn("repeated-ids", notice);
        }
    }

    /// <summary>A spreadsheet's row of sums or averages often has no label at all.</summary>
    private void NoticeNamelessEnd(List<Row> rows)
    {
        ColumnProfile? names = columns.Id ?? table.Roles.Free.FirstOrDefault(column => HeaderWords.IsName(column.Header));
        if (names is not null && rows.Count > 1 && rows.FindIndex(row => row[names.Position].IsBlank) == rows.Count - 1)
        {
            Account.Warn("possible-total", $"Row {rows[^1].Number} alone has no {names.Header}. It is counted: remove it if it sums up the others.");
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
            Account.Notice("counts-added-up", $"The counts are added up over {Words.Of(values.Length)} values of {column.Column.Name}: {named}.");
        }
    }
}
