using Bestand.Files.Grids;
using Bestand.Files.Tables;
using Bestand.Numerics;

namespace Bestand.Files.Readers;

/// <summary>The rules that hold for the rows of every list: filters, totals, counts, ids, snapshots and bad rows.</summary>
internal sealed class ListRows
{
    /// <summary>The rows that a second thread reads ahead: enough to make handing them over cheap.</summary>
    private const int BatchSize = 1024;

    /// <summary>A list with more unused numbers than this measures its members, and any one of them is unlikely to be a count.</summary>
    private const int MostMeasures = 3;

    private static readonly Role AnyCount = new("count");

    private readonly ListTable table;
    private readonly Func<Row, double>? counting;
    private readonly Snapshots snapshots;
    private readonly Totals totals;
    private readonly HashSet<int> skipped = [];

    /// <summary>Finds the columns that every list may have. Those of its own kind must have their roles.</summary>
    /// <param name="table">The list.</param>
    /// <param name="counting">Gives a row's count, where no one column does.</param>
    public ListRows(ListTable table, Func<Row, double>? counting = null)
    {
        this.counting = counting;
        this.table = table;
        ColumnRoles roles = table.Roles;
        Id = roles.Find(table.Schema.Id);
        snapshots = new Snapshots(table, Id);
        Count = counting is null ? FindCount() : null;
        Id = Id is null || Id == Count ? null : roles.Take(table.Schema.Id.Key, Id);
        totals = new Totals(table, Id, Count);
        SkipsBadRows = table.Source.Selectors.Choice(BadRows.Key, "skip") is not null;
    }

    public ColumnProfile? Id { get; }

    /// <summary>Null if each row is one member.</summary>
    public ColumnProfile? Count { get; }

    public bool SkipsBadRows { get; set; }

    /// <summary>Gives the readings that may be wanted beside skipping bad rows, so that one answer settles both.</summary>
    public Func<IEnumerable<Reading>> Doubts { get; set; } = () => [];

    /// <summary>The rows that <see cref="Read"/> hands on, for one more pass. After that, they lack those that were bad.</summary>
    public IEnumerable<Row> Records => table.Lines.Where(row => FateOf(row) == RowFate.Used && !skipped.Contains(row.Number));

    /// <summary>A row's id; empty if it has none.</summary>
    public string IdIn(Row row) => Id is { } id ? row[id.Position].Text : "";

    public double CountIn(Row row) =>
        Count is { } counts ? table.Reader.NotNegative(row, counts.Position, "the count") : counting?.Invoke(row) ?? 1;

    /// <summary>Hands on each record with its count, and accounts for every row.</summary>
    /// <param name="take">Says what became of it. If it refuses a cell, it must have kept nothing of the row.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public void Read(Func<Row, double, RowFate> take, CancellationToken cancellation = default)
    {
        Account account = table.Account;
        account.Open(table.Sheet, table.Roles, table.Reader, table.Filter);
        var bad = new BadRows();
        var ids = new RepeatedIds();
        double members = 0;
        int hidden = 0;
        foreach (
            (Row row, RowFate sorted) in Batch.Ahead(table.Lines.Select(row => (row, FateOf(row))), BatchSize, cancellation)
                .SelectMany(batch => batch)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            if (sorted == RowFate.NoRecord)
            {
                account.LeaveOut(row);
                totals.NoteStated(row);
                continue;
            }

            (RowFate fate, double count) = sorted == RowFate.Used ? Try(row, take, bad) : (sorted, 0);
            account[fate]++;
            if (fate != RowFate.Filtered || table.Filter.IsKeptForFile(row))
            {
                account.Taken.Add(row.Number, isKept: fate != RowFate.Filtered);
            }
            if (fate == RowFate.Used)
            {
                members += count;
                hidden += row.IsHidden ? 1 : 0;
                ids.Add(Count is null || table.Schema.Count is not null ? IdIn(row) : "");
                totals.NoteUsed(row);
            }

            if (bad.AreTooMany && !SkipsBadRows)
            {
                break;
            }
        }

        Conclude(bad);
        account.Members = members;
        totals.Tell(members);
        ids.Tell(account, table.Schema.HasSpells ? Severity.Notice : Severity.Warning);
        table.Filter.TellHidden(hidden);
        SuspectCounts();
    }

    private ColumnProfile? FindCount() =>
        table.Schema.Count is { } named
            ? table.Roles.Assign(named)
            : new CountColumn(table.Roles, table.Roles.Profiles[table.Index], table.Filter.Positions).Find();

    /// <summary>Rows that nothing tells apart may each stand for several.</summary>
    private void SuspectCounts()
    {
        if (!table.Roles.IsOpen(table.Schema.Count ?? CountColumn.Role) || table.Schema.Count is { Clues: [] })
        {
            return;
        }

        ColumnProfile[] numbers = [.. table.Unused.Where(column => column.HasNumbers)];
        bool hasIds = Id is not null || table.Unused.Any(Looks.LikeIds);
        bool MayCount(ColumnProfile column) =>
            column.Is(Lexicon.Counts)
                || (!hasIds && (CountColumn.IsNamed(column) || (column.HasUnknownHeader && numbers.Length <= MostMeasures)));
        bool Fits(ColumnProfile column) =>
            Looks.LikeCounts(column) || (CountColumn.IsNamed(column) && column.AreWhole && column.Numbers.Max() > 1);
        table.Roles.Suspect(
            AnyCount, numbers.Where(column => MayCount(column) && Fits(column)), "it holds whole numbers", "each row is one"
        );
    }

    private RowFate FateOf(Row row)
    {
        if (row.IsRemark)
        {
            return RowFate.NoRecord;
        }

        if (table.Filter.Keeps(row))
        {
            return totals.IsTotal(row) ? RowFate.NoRecord : RowFate.Used;
        }

        return totals.IsTotalOfAll(row) ? RowFate.NoRecord : RowFate.Filtered;
    }

    /// <summary>A cell with two readings, or a missing option, is no fault of the row, and ends the reading.</summary>
    private (RowFate Fate, double Count) Try(Row row, Func<Row, double, RowFate> take, BadRows bad)
    {
        try
        {
            snapshots.Note(row);
            table.CheckWidth(row);
            double count = CountIn(row);
            return (take(row, count), count);
        }
        catch (BadInputException problem) when (problem.Finding is { Cell: not null, Offers: [] })
        {
            bad.Add(problem.Finding);
            skipped.Add(row.Number);
            return (RowFate.Bad, 0);
        }
    }

    private void Conclude(BadRows bad)
    {
        Account account = table.Account;
        snapshots.RefuseSeveral();
        long good = account[RowFate.Used] + account[RowFate.Left] + account[RowFate.ToCome] + account[RowFate.NeverAtRisk];
        if (good == 0)
        {
            throw bad.Count > 0 ? BadInputException.Of(bad.Error()) : table.Filter.NothingLeft(table.AllRecords);
        }

        if (bad.Count > 0)
        {
            account.Tell(SkipsBadRows ? bad.Warning() : throw bad.Question(table.Source, table.Schema.SkipOption, Doubts()));
        }
    }
}
