using Bestand.Files.Readers;
using Bestand.Files.Tables;

namespace Bestand.Files.Inspection;

/// <summary>The roles that a table's columns could have in any kind of file: by their headers, and else by their values.</summary>
internal sealed class RoleEvidence
{
    /// <summary>A register has some dates that are wrong, so a rule need only hold in this share of the rows.</summary>
    private const double Most = 0.9;

    /// <summary>Amounts of money for a year are seldom smaller.</summary>
    private const double LeastAmount = 500;

    private const int MostCategories = 30;

    private static readonly (string Role, Term Names)[] ByHeader =
    [
        ("birth", Lexicon.BirthWords + Term.Of("jahrgang", "geburtsjahr", "birth date", "date of birth", "date de naissance")),
        ("start", Lexicon.Starts + Lexicon.BirthDates + Lexicon.BirthYears),
        ("exit", Lexicon.Ends),
        ("age", Lexicon.MembersAges),
        ("service", Lexicon.Services - Lexicon.TimesOfExit),
        ("time", Lexicon.TimesOfExit),
        ("entry", Lexicon.Entries),
        ("event", Lexicon.Events),
        ("cause", Lexicon.Causes),
        ("count", Lexicon.Counts),
        ("salary", Lexicon.Salaries),
        ("savings", Lexicon.Savings),
        ("accrued_pension", Lexicon.AccruedPensions),
        ("pension", Lexicon.YearlyPensions),
        ("sex", Lexicon.HeadersOfSexes),
        ("kind", Lexicon.KindsOfPension),
        ("year", Lexicon.Times + Lexicon.Dates),
        ("value", Lexicon.Stocks + Lexicon.Entrants),
    ];

    private readonly IndexedTable table;
    private readonly ColumnProfile[] columns;
    private readonly Dictionary<ColumnProfile, string> likely = [];

    public RoleEvidence(IndexedTable table)
    {
        this.table = table;
        columns = Array.FindAll(table.Roles.Profiles, column => !column.IsEmpty);
        foreach ((string role, Term names) in ByHeader)
        {
            Propose(role, Free.Where(column => column.Is(names) && Fitting(column).Contains(role)));
        }

        Propose("id", Free.Where(column => column.IsId).Take(1));
        ProposeSeries();
        ProposeMoments();
        Propose("id", Free.Where(column => !column.CouldBeAges && Fitting(column).Contains("id")).Take(1));
        Propose("cause", Free.Where(GoesWithExits));
        Propose("sex", Free.Where(column => column.Texts.Length == 2 && column.Texts.All(Lexicon.WordsForSexes.Names)));
    }

    private IEnumerable<ColumnProfile> Free => columns.Where(column => !likely.ContainsKey(column));

    private IEnumerable<ColumnProfile> FreeMoments =>
        Free.Where(column => column is { HasMoments: true, IsIdentifier: false } && !column.Mentions(Lexicon.Partners))
            .Where(column => !HeaderWords.IsOtherEvent(column.Header) && !(Having("age") is not null && column.Is(Lexicon.DatesOfLists)));

    public string? LikelyRole(ColumnProfile column) => likely.GetValueOrDefault(column);

    public string[] PossibleRoles(ColumnProfile column) =>
        LikelyRole(column) is { } role ? [.. Fitting(column).Prepend(role).Distinct()] : [.. Fitting(column)];

    private static IEnumerable<string> Fitting(ColumnProfile column)
    {
        bool areCategories = column.Texts.Length <= MostCategories && (!column.HasNumbers || column.HasCategories);
        bool areNumbers = column is { HasNumbers: true, HasMoments: false, IsIdentifier: false } && column.Numbers.Min() >= 0;
        bool areMoments = column is { HasMoments: true, IsIdentifier: false };
        (bool Fits, string[] Roles)[] rules =
        [
            (column.IsIdentifier || (Looks.LikeIds(column) && !areMoments), ["id"]),
            (areMoments, column.HasGaps ? ["exit", "start", "birth"] : ["birth", "start", "exit"]),
            ((areMoments || column.SpeaksOfYears || areNumbers) && column.NeverRepeats && !column.HasGaps && column.Rise, ["year"]),
            (column is { CouldBeAges: true, IsIdentifier: false, IsYesOrNo: false }, ["age", "service"]),
            (areNumbers && !column.IsYesOrNo, ["time", "entry", "count", "value"]),
            (areNumbers && column.Numbers.Max() >= LeastAmount, ["salary", "savings", "accrued_pension", "pension"]),
            (column is { IsYesOrNo: true, IsConstant: false }, ["event", "censored"]),
            (areCategories && !areMoments, column.Texts.Length == 2 ? ["sex", "cause", "kind"] : ["cause", "kind"]),
        ];
        return column.IsEmpty ? [] : rules.Where(rule => rule.Fits).SelectMany(rule => rule.Roles);
    }

    /// <summary>Whether the first column lies at least so many years before the second, in nearly all rows that have both.</summary>
    private static bool LiesBefore(ColumnProfile first, ColumnProfile second, double years = 0)
    {
        double[] gaps =
        [
            .. from row in second.Sample
            where !Moment.IsNone(row[first.Position]) && !Moment.IsNone(row[second.Position])
            let gap = Moment.Of(row[second.Position]) - Moment.Of(row[first.Position])
            where gap is not null
            select gap.Value,
        ];
        return gaps.Length > 0 && gaps.Count(gap => gap >= years) >= Most * gaps.Length;
    }

    private ColumnProfile? Having(string role) => likely.FirstOrDefault(own => own.Value == role).Key;

    /// <summary>Gives a role that is still open to a column, if just one fits.</summary>
    private void Propose(string role, IEnumerable<ColumnProfile> fitting)
    {
        if (Having(role) is null && fitting.ToList() is [ColumnProfile only])
        {
            likely[only] = role;
        }
    }

    private void ProposeSeries()
    {
        Propose("year", Free.Where(column => column is { HasCalendarYears: true, RiseEvenly: true, HasGaps: false, IsIdentifier: false }));
        Propose("year", Free.Where(column => Having("id") is null && RunsThroughEachKey(column)));
        if (Having("year") is not null && Having("id") is null)
        {
            Propose("value", Free.Where(column => column.HasNumbers));
        }
    }

    /// <summary>Whether it has the years of a long table: the rows that have the same words count them up.</summary>
    private bool RunsThroughEachKey(ColumnProfile column)
    {
        ColumnProfile[] keys = Array.FindAll(columns, other => other is { HasNumbers: false, HasDates: false, HasGaps: false });
        if (keys.Length == 0 || column is not { HasCalendarYears: true, HasGaps: false }
            || !Free.Any(other => other != column && other.HasNumbers))
        {
            return false;
        }

        double?[] steps =
        [
            .. from rows in column.Sample.GroupBy(row => KeyedFile.Joined(keys.Select(key => row[key.Position].Text)))
            from pair in rows.Zip(rows.Skip(1))
            select Moment.Of(pair.Second[column.Position]) - Moment.Of(pair.First[column.Position]),
        ];
        return 2 * steps.Length > column.Sample.Count && steps.All(step => step > 0)
            && steps.Count(step => step == 1) >= Most * steps.Length;
    }

    /// <summary>The exit is the last of a row's days. The start is the last before it, and a birth lies a childhood earlier.</summary>
    private void ProposeMoments()
    {
        ColumnProfile[] exits = Looks.LikeExits(FreeMoments, Having("start") ?? Having("birth"), table.Roles.Rows, table.Sheet.IsJoined);
        bool FollowsAnother(ColumnProfile column) => columns.Any(other => other != column && other.HasMoments && LiesBefore(other, column));
        Propose("exit", Last([.. exits.Where(FollowsAnother)]));

        ColumnProfile? exit = Having("exit");
        ColumnProfile[] earlier = [.. FreeMoments.Where(column => !column.IsConstant && (exit is null || LiesBefore(column, exit)))];
        ColumnProfile? start = Having("start") ?? Last(earlier).FirstOrDefault();
        Propose("birth", earlier.Where(column => start is not null && LiesBefore(column, start, ListRequest.WorkingAge)));
        bool hasAmounts = columns.Any(column => Fitting(column).Contains("salary"));
        bool areAdults =
            earlier is [ColumnProfile only]
            && only.Sample.Max(row => Moment.Of(row[only.Position])) <= DateTime.Today.Year - ListRequest.WorkingAge;
        Propose("birth", earlier.Where(_ => hasAmounts && areAdults && exit is null && Having("age") is null));
        Propose("start", Last([.. earlier.Intersect(Free)]));

        static IEnumerable<ColumnProfile> Last(ColumnProfile[] some) =>
            some.Where(column => some.All(other => other == column || LiesBefore(other, column)));
    }

    /// <summary>Whether those who stay have one value or none in it, and those who have left have others.</summary>
    private bool GoesWithExits(ColumnProfile column)
    {
        if (Having("exit") is not { } exits || !Fitting(column).Contains("cause"))
        {
            return false;
        }

        var noExit = new NoExit(exits, Having("start"));
        ILookup<bool, string> byStaying = exits.Sample.ToLookup(noExit.IsIn, row => row[column.Position].Text);
        return byStaying[true].Distinct().ToList() is [string ofStayers] && byStaying[false].Any() && !byStaying[false].Contains(ofStayers);
    }
}
