using System.Diagnostics.CodeAnalysis;
using Bestand.Files.Grids;
using Bestand.Files.Readers;
using Bestand.Files.Tables;

namespace Bestand.Files;

/// <summary>
/// A file of <c>id, age, spouse_age, pension</c>, with <c>birth_date</c> and <c>spouse_birth_date</c> in place of ages if wanted.
/// It is read row by row, so it may be of any length.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The first argument always tells the overloads apart.")]
public sealed class Roster
{
    private readonly InputSource input;
    private readonly Source source;
    private readonly RosterRows rows;
    private bool isChecked;

    /// <summary>Null unless a check has passed, and has kept all members.</summary>
    private KeptMembers? kept;

    private Roster(InputSource input, Source source, DateOnly? valuationDate)
    {
        this.input = input;
        this.source = source;
        rows = new RosterRows(source, valuationDate);
    }

    /// <summary>What <see cref="Check"/> found worth telling: the rows that it left out, and what it had to assume.</summary>
    public IReadOnlyList<string> Notes =>
        [
            .. source.Account.Findings.Select(finding => finding.Message),
            .. source.Account.LeftOut.Select(row => $"Row {row} is no member and is left out."),
        ];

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
    /// Reads the whole file and returns the number of rows that are members. Bad rows are reported together, the first 20 with line and
    /// cell.
    /// </summary>
    /// <param name="memberProblem">Says what is wrong with a member's age, or null.</param>
    /// <param name="spouseProblem">Says what is wrong with a member's spouse, or null.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public int Check(
        Func<RosterMember, string?>? memberProblem = null,
        Func<RosterMember, string?>? spouseProblem = null,
        CancellationToken cancellation = default
    ) => CheckWith(member => memberProblem?.Invoke(member), member => spouseProblem?.Invoke(member), cancellation);

    internal int CheckWith(
        Func<RosterMember, Phrase?> memberProblem,
        Func<RosterMember, Phrase?> spouseProblem,
        CancellationToken cancellation
    ) => source.Read(() => CheckRows(memberProblem, spouseProblem, cancellation));

    private IEnumerable<RosterMember> MembersInFile()
    {
        ListRows list = rows.Members.Rows;
        if (list.SkipsBadRows && !isChecked)
        {
            Check();
        }

        var ages = new List<AgeGroup>();
        var couples = new List<RosterMember>();
        using IEnumerator<Row> records = list.Records.GetEnumerator();
        bool ReadNext()
        {
            couples.Clear();
            bool hasRow = records.MoveNext();
            if (hasRow && rows.Members.Fill(ages, records.Current, list.CountIn(records.Current)) == RowFate.Used)
            {
                rows.Members.Table.CheckWidth(records.Current);
                rows.AddCouples(records.Current, ages, couples);
            }

            return hasRow;
        }

        for (Func<bool> next = ReadNext; source.Read(next);)
        {
            foreach (RosterMember couple in couples)
            {
                yield return couple;
            }
        }
    }

    private int CheckRows(
        Func<RosterMember, Phrase?> memberProblem,
        Func<RosterMember, Phrase?> spouseProblem,
        CancellationToken cancellation
    )
    {
        var members = new KeptMembers();
        var couples = new List<RosterMember>();
        CellReader cells = rows.Members.Table.Reader;
        void Take(Row row, List<AgeGroup> ages)
        {
            couples.Clear();
            rows.AddCouples(row, ages, couples);
            foreach (RosterMember couple in couples)
            {
                if (memberProblem(couple) is { } own)
                {
                    throw cells.Wrong(row, rows.Places.Member, own);
                }

                if (spouseProblem(couple) is { } spouses)
                {
                    throw cells.Wrong(row, rows.Places.Spouse, spouses);
                }
            }

            foreach (RosterMember couple in couples)
            {
                members.Add(couple);
            }
        }

        rows.Members.Read(Take, cancellation);
        rows.Tell();
        source.Selectors.CheckUsed();
        input.Tell(source);
        kept = members.IsWhole ? members : null;
        isChecked = true;
        return (int)source.Account[RowFate.Used];
    }
}
