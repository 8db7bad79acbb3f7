using System.Diagnostics.CodeAnalysis;
using Bestand.Files.Grids;
using Bestand.Files.Readers;
using Bestand.Files.Tables;
using Bestand.Numerics;

namespace Bestand.Files;

/// <summary>
/// A file of <c>id, age, spouse_age, pension</c>, with <c>birth_date</c> and <c>spouse_birth_date</c> in place of ages if wanted.
/// It is read row by row, so it may be of any length.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The first argument always tells the overloads apart.")]
public sealed class Roster
{
    /// <summary>So many notes fit on a screen.</summary>
    private const int MostListed = 20;

    /// <summary>The rows that a second thread reads ahead: enough to make handing them over cheap.</summary>
    private const int BatchSize = 1024;

    private readonly InputSource input;
    private readonly Source source;
    private readonly RecordTable table;
    private readonly RosterColumns columns;
    private readonly MemberReader reader;
    private readonly List<string> notes = [];

    /// <summary>Null unless a check has passed, and has kept all members.</summary>
    private KeptMembers? kept;

    private Roster(InputSource input, Source source, DateOnly? valuationDate)
    {
        this.input = input;
        this.source = source;
        table = new RecordTable(source, RosterColumns.Keys);
        columns = new RosterColumns(table, hasValuationDate: valuationDate is not null);
        reader = new MemberReader(table, columns, valuationDate);
    }

    /// <summary>What <see cref="Check"/> found worth telling: footnotes and totals that it left out, and what it had to assume.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>Opens a roster and finds its columns.</summary>
    /// <param name="source">The file, with selectors as for <see cref="InputFile"/>.</param>
    /// <param name="valuationDate">The day on which ages are taken from birth dates.</param>
    public static Roster Open(string source, DateOnly? valuationDate = null) => Open(InputSource.FromPath(source), valuationDate);

    /// <summary>Opens a roster and finds its columns.</summary>
    /// <param name="source">The file or stream.</param>
    /// <param name="valuationDate">The day on which ages are taken from birth dates.</param>
    public static Roster Open(InputSource source, DateOnly? valuationDate = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        Source file = source.Source.Afresh();
        return file.Read(() => new Roster(source, file, valuationDate));
    }

    /// <summary>The members in the file's order. The first bad row stops it; <see cref="Check"/> finds them all.</summary>
    public IEnumerable<RosterMember> Members() => kept?.All() ?? MembersInFile();

    /// <summary>
    /// Reads the whole file and returns the number of members. Bad rows are reported together, the first 20 with line and cell.
    /// </summary>
    /// <param name="memberProblem">Says what is wrong with a member's age, or null.</param>
    /// <param name="spouseProblem">Says what is wrong with a member's spouse, or null.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public int Check(
        Func<RosterMember, string?>? memberProblem = null,
        Func<RosterMember, string?>? spouseProblem = null,
        CancellationToken cancellation = default
    ) => CheckWith(member => memberProblem?.Invoke(member), member => spouseProblem?.Invoke(member), cancellation);

    internal int CheckWith(Func<RosterMember, Phrase?> memberProblem, Func<RosterMember, Phrase?> spouseProblem, CancellationToken cancellation) =>
        source.Read(() => CheckRows(memberProblem, spouseProblem, cancellation));

    private IEnumerable<RosterMember> MembersInFile()
    {
        using IEnumerator<Row> rows = table.Rows().GetEnumerator();
        Func<RosterMember?> next = () => rows.MoveNext() ? reader.MemberIn(rows.Current) : null;
        while (source.Read(next) is { } member)
        {
            yield return member;
        }
    }

    private int CheckRows(
        Func<RosterMember, Phrase?>? memberProblem,
        Func<RosterMember, Phrase?>? spouseProblem,
        CancellationToken cancellation
    )
    {
        notes.Clear();
        notes.AddRange(columns.Assumptions());
        var badRows = new BadRows();
        var ids = new RepeatedIds();
        var rowOfEachDate = new Dictionary<string, Row>();
        var total = new UnmarkedTotal("pension");
        var members = new KeptMembers();
        Finding? Problem(Row row)
        {
            RosterMember member = reader.MemberIn(row);
            total.Add(row.Number, member.Pension);
            members.Add(member);
            return ProblemOf(member, row, memberProblem, spouseProblem);
        }

        Func<Row, Finding?> problemIn = Problem;
        int count = 0;
        foreach (Row row in Batch.Ahead(table.Rows(NoteSkipped), BatchSize).SelectMany(batch => batch))
        {
            cancellation.ThrowIfCancellationRequested();
            count++;
            ids.Add(columns.Id is { } id ? row[id].Text : "");
            if (columns.Date is { } date && rowOfEachDate.Count < Snapshots.MostOffered)
            {
                rowOfEachDate.TryAdd(row[date.Position].Text, row);
            }

            try
            {
                if (problemIn(row) is { } problem)
                {
                    badRows.Add(problem);
                }
            }
            catch (BadInputException problem) when (problem.Finding.Offers.Count == 0)
            {
                badRows.Add(problem.Finding);
            }
            if (badRows.AreTooMany)
            {
                break;
            }
        }

        if (rowOfEachDate.Count > 1)
        {
            throw Snapshots.Several(source, columns.Date!, rowOfEachDate.Values, table.Columns);
        }

        if (badRows.Count > 0)
        {
            throw BadInputException.Of(badRows.Error());
        }

        source.Selectors.CheckUsed();
        source.Account.Members = count;
        notes.AddRange([.. ids.Notices(), .. total.Notices()]);
        input.Tell(source);
        kept = members.IsWhole ? members : null;
        return count;
    }

    private void NoteSkipped(Row row)
    {
        if (notes.Count < MostListed)
        {
            notes.Add($"Row {row.Number} is no member and is left out: {Words.Shortened(row.Text)}");
        }
    }

    /// <summary>What the caller finds wrong with a member, with its place; null if nothing is.</summary>
    private Finding? ProblemOf(
        RosterMember member,
        Row row,
        Func<RosterMember, Phrase?>? memberProblem,
        Func<RosterMember, Phrase?>? spouseProblem
    )
    {
        if (memberProblem?.Invoke(member) is { } own)
        {
            return table.Reader.Wrong(row, columns.Member.Used ?? 0, own).Finding;
        }

        return spouseProblem?.Invoke(member) is { } spouses
            ? table.Reader.Wrong(row, columns.Spouse.Used ?? columns.Member.Age ?? 0, spouses).Finding
            : null;
    }
}
