using Bestand.Expressions;
using Bestand.Files.Grids;
using Bestand.Files.Readers.Members;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Takes a row whose members are there at the start.</summary>
/// <param name="row">The row.</param>
/// <param name="ages">Its members: one group, or one for each whole age of a band. The list is used again for the next row.</param>
internal delegate void MemberTaker(Row row, List<AgeGroup> ages);

/// <summary>The rows of any list of people or things that have an age: who is there at the start, and how old.</summary>
internal sealed class MemberRows
{
    private readonly ListRequest request;
    private readonly AgeBands bands;
    private readonly GroupAmounts amounts;
    private readonly FormulaCells? cells;

    /// <summary>Null unless the counts stand by service across.</summary>
    private readonly ServiceGrid? grid;

    public MemberRows(Source source, ListSchema schema, ListRequest request, Action<ListTable>? findOwnRoles = null)
    {
        this.request = request;
        Table = new ListTable(source, schema);
        Columns = new MemberColumns(Table, request);
        findOwnRoles?.Invoke(Table);
        cells = request.FormulaNames is { } names ? new FormulaCells(Table, names.Split('\n')) : null;
        grid = ServiceGrid.Find(Table);
        Rows = new ListRows(Table, grid is null ? null : grid.CountIn);
        amounts = new GroupAmounts(Table, Columns.Amounts, Rows.Count);
        bands = new AgeBands(Table, Table.Index, Columns.LastAge?.Position);
    }

    public ListTable Table { get; }

    public MemberColumns Columns { get; }

    public ListRows Rows { get; }

    /// <summary>The cells that formulas name, which fill as the rows are read; null if there are no formulas.</summary>
    public ListValues? Values => cells?.Values;

    public TimesUsed TimesUsed => TakesBirthToHire ? default : Columns.TimesUsed;

    /// <summary>Whether the ages wanted are those between birth and hire, which need no time of the start.</summary>
    private bool TakesBirthToHire => Columns.Age.IsMoments && Columns.SinceHire is { IsMoments: true };

    private bool IsTableByAge =>
        (Rows.Count is not null || grid is not null) && Rows.Id is null && !Columns.Age.IsDates && Columns.SinceHire is null;

    /// <summary>What a result calls a row: its id, or else its number.</summary>
    public string NameOf(Row row) => Rows.IdIn(row) is { Length: > 0 } id ? id : $"row {Words.Of(row.Number)}";

    public double AmountIn(Row row, int place) =>
        amounts.OfOne(row, Table.Schema.Amounts[place].In(row, Columns.Amounts[place].Position, Table.Reader));

    public void Read(MemberTaker take, CancellationToken cancellation = default)
    {
        bool MayGroup(ColumnProfile column) => column.Position != Table.Index && column.HasCategories && column != Rows.Count
            && !(column.HasNumbers && Table.Roles.IsInFormula(column));
        GroupSums[] groups =
            IsTableByAge && grid is null ? [.. Table.Roles.Profiles.Where(MayGroup).Select(column => new GroupSums(Table, column))] : [];
        var ages = new List<AgeGroup>();
        var births = new BirthSense(Table, Columns.Age, request);
        var unused = new UnusedColumns(Table, request, Columns);
        Rows.Doubts = () =>
            unused.Exits.Select(exits => Table.Roles.Offer(ExitColumn.OfMembers, exits) with { Remark = "it says who has left" });
        RowFate Take(Row row, double count)
        {
            RowFate fate = Fill(ages, row, count);
            if (fate == RowFate.Used)
            {
                take(row, ages);
                cells?.Add(row, Rows.IdIn(row), ages.Count);
                births.Add(row, ages[0].Age);
                amounts.NoteUsed(row);
                Array.ForEach(groups, sums => sums.Add(row, count));
            }

            return fate;
        }

        Rows.Read(Take, cancellation);
        if (Table.Account[RowFate.Used] == 0)
        {
            throw Require.Bad("bad-list", "by its dates of entry and exit, nobody is there at the start.");
        }

        if (IsTableByAge)
        {
            bands.RefuseOverlaps();
        }

        bands.Tell();
        Array.ForEach(groups, sums => sums.Conclude());
        births.Tell();
        amounts.Tell();
        Columns.NoExit?.Tell(Table.Account);
        unused.Tell();
    }

    /// <summary>Puts a row's members in place of those in a list, if they are there at the start.</summary>
    public RowFate Fill(List<AgeGroup> ages, Row row, double count)
    {
        ages.Clear();
        if (request.Kind != ListKind.Entering && Columns.Absence(row) is { } absent)
        {
            return absent;
        }

        (double first, double last) = SpanIn(row);
        if (first < 0)
        {
            string problem = Columns.Age.IsMoments ? "is after the start" : "must not be negative";
            throw Table.Reader.Wrong(row, Table.Index, $"{row[Table.Index].Text} {problem}.");
        }

        double? service = request.WithService ? Columns.ServiceIn(row, last) : null;
        int width = (int)Math.Round(last - first) + 1;
        for (int years = 0; years < width; years++)
        {
            double age = first + years;
            ages.Add(new AgeGroup(age, count / width) { Service = service > age ? age : service });
        }

        if (grid is not null && request.WithService && count > 0)
        {
            AgeGroup[] byAge = [.. ages];
            ages.Clear();
            ages.AddRange(
                from own in byAge
                from part in grid.SharesIn(row)
                select new AgeGroup(own.Age, own.Count * part.Share) { Service = Math.Min(own.Age, part.Service) }
            );
        }

        return RowFate.Used;
    }

    /// <summary>The youngest age of a row and its oldest.</summary>
    private (double First, double Last) SpanIn(Row row)
    {
        ElapsedTime age = Columns.Age;
        if (Columns.SinceHire is not null || age.IsDates)
        {
            double? exact = Columns.SinceHire is { } hire ? AgeAtHire(row, hire) : age.In(row);
            return exact is { } years ? (years, years) : throw Table.Reader.Wrong(row, Table.Index, "the date is missing.");
        }

        (double first, double last) = bands.In(row) ?? throw Table.Reader.Wrong(row, Table.Index, "the age is missing.");
        if (IsTableByAge && CellReader.LooksNumeric(row[Table.Index]) && Columns.LastAge is null)
        {
            bands.NoteAge(row, first);
        }

        return age.IsYears ? (age.Since(row, last), age.Since(row, first)) : (first, last);
    }

    private double AgeAtHire(Row row, ElapsedTime hire)
    {
        double? age = TakesBirthToHire ? Columns.Age.Until(hire, row) : Columns.Age.In(row) - hire.In(row);
        if (age is null)
        {
            int blank = NumberText.IsMissing(row[Table.Index].Text) ? Table.Index : hire.Column.Position;
            throw Table.Reader.Wrong(row, blank, "the value is missing, and the age at hire needs it.");
        }

        return age >= 0 ? age.Value : throw Table.Reader.Wrong(row, hire.Column.Position, "the hire is before the birth.");
    }
}
