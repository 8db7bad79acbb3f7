using System.Runtime.InteropServices;
using Bestand.Files.Grids;
using Bestand.Files.Tables;
using Bestand.Numerics;

namespace Bestand.Files.Readers;

/// <summary>Streams a file of records, or of deaths and exposures, into an experience for each group.</summary>
internal sealed class RecordReader
{
    private const int BatchSize = 2048;

    /// <summary>A column with more values is an id or a measure, and no grouping.</summary>
    private const int MostGroups = 10_000;

    private const int MostNamedRows = 5;

    private readonly Source source;
    private readonly RecordOptions options;
    private readonly RecordTable table;
    private readonly ColumnProfile? group;
    private readonly ColumnProfile[] covariates;

    /// <summary>Finds the table and the columns that the options name.</summary>
    /// <param name="source">The file.</param>
    /// <param name="given">How to read it.</param>
    /// <param name="by">The header of the column whose values are kept apart; null for one group.</param>
    public RecordReader(Source source, RecordOptions given, string? by)
    {
        this.source = source;
        options = given.With(source);
        table = new RecordTable(source, RecordRoles.Keys);
        group = by is null ? null : Asked("by", by);
        covariates = [.. options.Covariates.Select(header => Asked("covariate", header)).Distinct()];
    }

    /// <summary>After the reading, the exits of all groups and ages, whichever cause was asked for.</summary>
    public CauseCount[] ExitsByCause { get; private set; } = [];

    /// <summary>After the reading, the causes of <c>cause=</c> as the file spells them. Several are taken as one.</summary>
    public string[] AskedCauses { get; private set; } = [];

    private ColumnRoles Roles => table.Roles;

    /// <summary>The experiences by their group's value, in the order of those.</summary>
    public SortedDictionary<string, Experience> Read(CancellationToken cancellation)
    {
        Dictionary<string, Experience> all = Roles.Assign(RecordRoles.Exposure) is { } exposure
            ? Exposures(exposure, cancellation)
            : Records(cancellation);
        var sorted = new SortedDictionary<string, Experience>(StringComparer.Ordinal);
        ExitsByCause = CauseCount.In(all.Values);
        AskedCauses = ExitsByCause.Length == 0 ? [] : [.. source.Selectors.All("cause").Select(CauseCalled).Distinct()];
        if (AskedCauses.Length > 0)
        {
            source.Account.OtherCauses = [.. ExitsByCause.Where(exits => !AskedCauses.Contains(exits.Cause)).Select(exits => $"{exits}")];
        }

        foreach ((string value, Experience whole) in all)
        {
            Experience kept = options.Ages is (double from, double to) ? whole.Between(from, to) : whole;
            sorted[value] = AskedCauses.Length == 0 ? kept : kept.WithOnly(AskedCauses);
        }

        return sorted.Values.All(own => own.IsEmpty)
            ? throw Require.Bad("bad-records", $"nobody in it was at risk{(options.Ages is null ? "" : " at those ages")}.")
            : sorted;
    }

    /// <summary>A group or a stretch of age may have no exit by it.</summary>
    private string CauseCalled(string asked)
    {
        string[] causes = Array.ConvertAll(ExitsByCause, exits => exits.Cause);
        if (CauseWords.Find(causes, asked) is >= 0 and int place)
        {
            return causes[place];
        }

        if (!Roles.IsTaken(RecordRoles.Cause))
        {
            string problem = $"it has no column of causes for cause={Words.Shortened(asked)}. Without that selector, every exit counts.";
            throw Roles.Undecided(RecordRoles.Cause, problem, UnnamedCauses.Candidates(Roles));
        }

        IEnumerable<Reading> offers =
            from exits in ExitsByCause
            where CauseWords.Find([.. source.Selectors.All("cause")], exits.Cause) < 0
            select new Reading("cause=" + Words.Printable(exits.Cause), exits.InWords);
        throw source.Ask("unknown-cause", $"it has no cause '{Words.Shortened(asked)}'.", offers, new Selector("cause", asked));
    }

    private ColumnProfile Asked(string role, string header)
    {
        if (Column.Matching(table.Columns, header) is [Column only])
        {
            return Roles.Take(role, Roles.Profiles[only.Position]);
        }

        throw Require.Bad("bad-records", $"it has no one column '{header}'. {Spelling.Suggest(header, table.Columns.Select(column => column.Name))}");
    }

    private ColumnProfile Needed(Role role, string cause) =>
        Roles.Assign(role) ?? throw Roles.Undecided(role, cause, Roles.Free.Where(column => column.HasNumbers));

    private RecordForm Form()
    {
        var outcomes = new Outcomes(table);
        RefuseFilterOn(outcomes.Columns);
        bool hasDates =
            (Roles.Find(RecordRoles.Start) ?? Roles.Find(RecordRoles.Birth)) is not null && Roles.Find(RecordRoles.End) is not null;
        bool hasTimes = Roles.Find(RecordRoles.Time) is { } time && outcomes.HasColumn && !time.Is([.. Words.Ages]);
        if (options.Until is not null || options.From is not null || (hasDates && !hasTimes))
        {
            return new DateForm(table, outcomes, options);
        }

        if (Roles.Find(RecordRoles.Upper) is not null && !Roles.IsAsked(RecordRoles.Time))
        {
            ColumnProfile lower = Needed(RecordRoles.Lower, "it has a column upper, but none that is headed lower.");
            return new TimeForm(table, outcomes, lower, Roles.Assign(RecordRoles.Upper), options.Clock);
        }

        const string Forms =
            "Records have time and event; or lower and upper; or dates of a start and an end; or age, deaths and exposure.";
        return new TimeForm(table, outcomes, Needed(RecordRoles.Time, "no column is clearly the time. " + Forms), null, options.Clock);
    }

    /// <summary>A life that is fitted to those who left, without those who stayed, is far too short.</summary>
    private void RefuseFilterOn(IEnumerable<int> outcomes)
    {
        if (RowFilter.Of(source, table.Columns).Positions.Intersect(outcomes).Any())
        {
            throw Require.Bad("bad-records", "picking rows by their event or cause would lose those who stayed. To fit one cause, write #cause=NAME.");
        }
    }

    private Dictionary<string, Experience> Records(CancellationToken cancellation)
    {
        if (group is not null && RecordRoles.Event.Clues.Concat(RecordRoles.Cause.Clues).Any(clue => clue(group)))
        {
            throw Require.Bad(
                "bad-records",
                $"grouping by '{group.Header}' would part those who left from those who stayed. Each cause is fitted apart anyway."
            );
        }

        RecordForm form = Form();
        int? counts = Roles.Assign(RecordRoles.Count)?.Position;
        int? id = Roles.Assign(RecordRoles.Id)?.Position;
        var ids = new RepeatedIds();
        var unnamed = new UnnamedCauses(Roles);
        var neverAtRisk = new List<int>();
        int lostExits = 0;
        ExitRecord RecordIn(Row row)
        {
            ExitRecord one = form.RecordIn(row);
            ExitRecord record = one with
            {
                Count = one.Count * (counts is { } column ? table.Reader.NotNegative(row, column, "the count") : 1),
                Covariates =
                    covariates.Length == 0 ? null : Array.ConvertAll(covariates, own => table.Reader.Number(row, own.Position, own.Header)),
            };
            ids.Add(id is { } place ? row[place].Text : "");
            if (one.Count > 0)
            {
                unnamed.Add(row, hasLeft: record.Cause is not null);
            }
            if (one.Count == 0 || !one.WasAtRisk)
            {
                lostExits += one.Cause is null ? 0 : 1;
                neverAtRisk.Add(row.Number);
            }

            return record;
        }

        Dictionary<string, List<ExitRecord>> groups = Grouped(RecordIn, cancellation);
        unnamed.Refuse();
        form.Notice(source.Account);
        Notice(neverAtRisk, ids);
        if (lostExits > 0)
        {
            source.Account.Warn("exits-not-at-risk", $"{new CauseCount("", lostExits).InWords} at the very time of entry had no time at risk, and are left out.");
        }
        source.Account.Members = groups.Values.Sum(records => records.Sum(record => record.WasAtRisk ? record.Count : 0));
        string[] names = Array.ConvertAll(covariates, own => own.Column.Name);
        return groups.ToDictionary(own => own.Key, own => Experience.OfChecked(own.Value, names, form.Clock));
    }

    private void Notice(List<int> neverAtRisk, RepeatedIds ids)
    {
        if (neverAtRisk.Count > 0)
        {
            string rows = string.Join(", ", neverAtRisk.Take(MostNamedRows)) + (neverAtRisk.Count > MostNamedRows ? ", …" : "");
            source.Account.Notice("never-at-risk", $"Records that were never at risk are left out: {Words.Of(neverAtRisk.Count)} of the rows ({rows}).");
            source.Account[RowFate.Used] -= neverAtRisk.Count;
        }

        foreach (string notice in ids.Notices())
        {
            source.Account.Warn("repeated-ids", notice);
        }
    }

    private Dictionary<string, Experience> Exposures(ColumnProfile exposure, CancellationToken cancellation)
    {
        if (covariates.Length > 0 || options.Until is not null || options.From is not null || options.Clock == Clock.Service)
        {
            throw Require.Bad("bad-records", "it has deaths and exposures by age, which take no covariates, dates or service.");
        }

        int ages = Needed(RecordRoles.Age, "it has exposures, but no column is clearly the age.").Position;
        int deaths = Needed(RecordRoles.Deaths, "it has exposures, but no column is clearly the deaths.").Position;
        Column? dates = Snapshots.Find(Roles, _ => false)?.Column;
        var rowOfEachDate = new Dictionary<string, Row>();
        AgeExposure YearIn(Row row)
        {
            rowOfEachDate.TryAdd(dates is null ? "" : row[dates.Position].Text, row);
            double age = table.Reader.NotNegative(row, ages, "the age");
            if (!double.IsInteger(age) || age > Limits.Age)
            {
                throw table.Reader.Wrong(row, ages, "a whole age is needed.");
            }

            var year = new AgeExposure(
                (int)age,
                table.Reader.NotNegative(row, deaths, "the deaths"),
                table.Reader.NotNegative(row, exposure.Position, "the exposure")
            );
            return year is { Deaths: > 0, Exposure: 0 }
                ? throw table.Reader.Wrong(row, deaths, "there are deaths without exposure.")
                : year;
        }

        Dictionary<string, List<AgeExposure>> groups = Grouped(YearIn, cancellation);
        if (rowOfEachDate.Count > 1)
        {
            throw Snapshots.Several(source, dates!, rowOfEachDate.Values, table.Columns);
        }

        foreach (List<AgeExposure> years in groups.Values)
        {
            CheckAges([.. years.Select(year => year.Age).Order()]);
        }

        return groups.ToDictionary(own => own.Key, own => Experience.OfExposures(own.Value));
    }

    /// <summary>The force is taken in the middle of one year, which is wrong for a row that stands for five.</summary>
    private void CheckAges(int[] ages)
    {
        int[] steps = [.. ages.Zip(ages.Skip(1), (earlier, later) => later - earlier)];
        if (steps.Contains(0))
        {
            source.Account.Notice("ages-repeated", "Some ages have several rows, and all of them are counted.");
        }

        if (2 * steps.Count(step => step > 1) > steps.Count(step => step > 0))
        {
            source.Account.Warn("ages-in-steps", "Its ages are not in steps of 1. Each row is still taken as one year of age, not as a group.");
        }
    }

    private Dictionary<string, List<T>> Grouped<T>(Func<Row, T> read, CancellationToken cancellation)
    {
        var groups = new Dictionary<string, List<T>>(StringComparer.OrdinalIgnoreCase);
        var bad = new BadRows();
        foreach (Row row in Batch.Ahead(table.Rows(_ => { }), BatchSize).SelectMany(batch => batch))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                table.CheckWidth(row);
                string value = GroupOf(row);
                T item = read(row);
                (CollectionsMarshal.GetValueRefOrAddDefault(groups, value, out _) ??= []).Add(item);
            }
            catch (BadInputException problem) when (problem.Finding.Offers.Count == 0)
            {
                bad.Add(problem.Finding);
            }

            Limits.Check(groups.Count, MostGroups, "groups");
            if (bad.AreTooMany && !options.SkipBadRows)
            {
                break;
            }
        }

        return WithoutBadRows(groups, bad);
    }

    private Dictionary<string, List<T>> WithoutBadRows<T>(Dictionary<string, List<T>> groups, BadRows bad)
    {
        if (bad.Count == 0)
        {
            return groups;
        }

        if (!options.SkipBadRows || groups.Count == 0)
        {
            throw groups.Count == 0 ? BadInputException.Of(bad.Error()) : bad.Question(source, Mentioned.SkipBadRows);
        }

        source.Account[RowFate.Used] -= bad.Count;
        source.Account[RowFate.Bad] = bad.Count;
        source.Account.Tell(bad.Warning());
        return groups;
    }

    private string GroupOf(Row row)
    {
        if (group is null)
        {
            return "";
        }

        return row[group.Position].IsBlank
            ? throw table.Reader.Wrong(row, group.Position, "the group is missing.")
            : row[group.Position].Text;
    }
}
