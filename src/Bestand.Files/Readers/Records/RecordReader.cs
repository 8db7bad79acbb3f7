using Bestand.Files.Grids;
using Bestand.Files.Readers.Records;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Streams a file of records, or of deaths and exposures, into an experience for each group.</summary>
internal sealed class RecordReader
{
    /// <summary>A column with more values is an id or a measure, and no grouping.</summary>
    private const int MostGroups = 10_000;

    private readonly Source source;
    private readonly RecordOptions options;
    private readonly ListTable table;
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
        table = new ListTable(source, RecordRoles.Schema);
        group = by is null ? null : Asked("by", by);
        covariates = [.. options.Covariates.Concat(source.Selectors.All("covariate")).Select(header => Asked("covariate", header))
            .Distinct()];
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

        throw Require.Bad(
            "bad-records",
            $"it has no one column '{header}'. {Spelling.Suggest(header, table.Columns.Select(column => column.Name))}"
        );
    }

    private ColumnProfile Needed(Role role, string cause) =>
        Roles.Assign(role) ?? throw Roles.Undecided(role, cause, Roles.Free.Where(column => column.HasNumbers));

    private RecordForm Form(Outcomes outcomes)
    {
        RefuseFilterOn(outcomes.Columns);
        bool hasDates =
            (Roles.Find(RecordRoles.Start) ?? Roles.Find(RecordRoles.Birth)) is not null && Roles.Find(RecordRoles.End) is not null;
        bool hasTimes = Roles.Find(RecordRoles.Time) is { } time && outcomes.HasColumn && !time.Is(Lexicon.Ages);
        bool hasOnlyDates =
            Roles.Find(RecordRoles.Time) is null
            && Roles.Find(RecordRoles.Upper) is null
            && Roles.Free.Count(column => column.HasMoments) > 1;
        if (options.Until is not null || options.From is not null || (hasDates && !hasTimes) || hasOnlyDates)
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
        IEnumerable<ColumnProfile> possible =
            Roles.Free.Where(column => column is { HasNumbers: true, IsYesOrNo: false, IsIdentifier: false });
        ColumnProfile times =
            Roles.Assign(RecordRoles.Time) ?? throw Roles.Undecided(RecordRoles.Time, $"no column is clearly the time. {Forms}", possible);
        return new TimeForm(table, outcomes, times, null, options.Clock);
    }

    /// <summary>A life that is fitted to those who left, without those who stayed, is far too short.</summary>
    private void RefuseFilterOn(IEnumerable<int> outcomes)
    {
        if (table.Filter.Positions.Intersect(outcomes).Any())
        {
            throw Require.Bad(
                "bad-records",
                "picking rows by their event or cause would lose those who stayed. To fit one cause, write #cause=NAME."
            );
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

        var outcomes = new Outcomes(table);
        RecordForm form = Form(outcomes);
        var rows = new ListRows(table);
        var unnamed = new UnnamedCauses(Roles);
        int lostExits = 0;
        RowFate Take(Row row, double count, List<ExitRecord> records)
        {
            ExitRecord record = form.RecordIn(row);
            if (record.Count == 0 || !record.WasAtRisk)
            {
                lostExits += record.Cause is null ? 0 : 1;
                return RowFate.NeverAtRisk;
            }

            records.Add(record with { Count = count, Covariates = covariates.Length == 0 ? null : CovariatesIn(row) });
            unnamed.Add(row, hasLeft: record.Cause is not null);
            return RowFate.Used;
        }

        Dictionary<string, List<ExitRecord>> groups = Grouped<ExitRecord>(rows, Take, cancellation);
        unnamed.Refuse();
        outcomes.Tell();
        form.Notice(source.Account);
        if (lostExits > 0)
        {
            string exits = Words.Counted(lostExits, "exit");
            source.Account.Warn(
                "exits-not-at-risk",
                $"Records that were never at risk are left out, and with them {exits} at the time of entry."
            );
        }

        string[] names = Array.ConvertAll(covariates, own => own.Column.Name);
        return groups.ToDictionary(own => own.Key, own => Experience.OfChecked(own.Value, names, form.Clock));
    }

    private double[] CovariatesIn(Row row) => Array.ConvertAll(covariates, own => table.Reader.Number(row, own.Position, own.Header));

    private Dictionary<string, Experience> Exposures(ColumnProfile exposure, CancellationToken cancellation)
    {
        if (covariates.Length > 0 || options.Until is not null || options.From is not null || options.Clock == Clock.Service)
        {
            throw Require.Bad("bad-records", "it has deaths and exposures by age, which take no covariates, dates or service.");
        }

        int ages = Needed(RecordRoles.Age, "it has exposures, but no column is clearly the age.").Position;
        int deaths = Needed(RecordRoles.Deaths, "it has exposures, but no column is clearly the deaths.").Position;
        var years = new ExposureRows(table, ages, deaths, exposure.Position);
        var rows = new ListRows(table.As(RecordRoles.Schema with { HasSpells = false, Count = new Role("count") }));
        Dictionary<string, List<AgeExposure>> groups = Grouped<AgeExposure>(rows, years.Take, cancellation);
        years.Tell(groups.Values);
        return groups.ToDictionary(own => own.Key, own => Experience.OfExposures(own.Value));
    }

    private Dictionary<string, List<T>> Grouped<T>(ListRows rows, Func<Row, double, List<T>, RowFate> take, CancellationToken cancellation)
    {
        var groups = new Dictionary<string, List<T>>(StringComparer.OrdinalIgnoreCase);
        RowFate Take(Row row, double count)
        {
            string value = GroupOf(row);
            bool isNew = !groups.TryGetValue(value, out List<T>? own);
            RowFate fate = take(row, count, own ??= []);
            if (isNew && groups.TryAdd(value, own))
            {
                Limits.Check(groups.Count, MostGroups, "groups");
            }

            return fate;
        }

        rows.SkipsBadRows |= options.SkipBadRows;
        rows.Read(Take, cancellation);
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
