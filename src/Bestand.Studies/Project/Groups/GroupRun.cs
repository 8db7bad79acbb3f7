using Bestand.Files;
using static Bestand.Groups.GroupLinks;
using static Bestand.Studies.GroupSettings;

namespace Bestand.Studies;

/// <summary>The command <c>project</c> for several groups and their total.</summary>
internal sealed class GroupRun
{
    private readonly Settings common;
    private readonly StudyOption[] innerOptions;
    private readonly GroupPart[] parts;

    /// <summary>Each group's columns by name.</summary>
    private readonly Dictionary<string, ProjectColumn>[] columns;

    private readonly string[] names;

    /// <summary>Reads every group's options.</summary>
    /// <param name="common">The options of all groups.</param>
    /// <param name="innerOptions">Those that a group can have of its own.</param>
    public GroupRun(Settings common, StudyOption[] innerOptions)
    {
        this.common = common;
        this.innerOptions = innerOptions;
        string[] groups = common.GroupNames();
        (string Name, Settings Own)[] all = [.. groups.Select(name => (name, Blamed(name, () => SettingsOf(name))))];
        Target[] paths = [.. all.Select(group => Blamed(group.Name, () => ProjectRequest.ReadPath(group.Own))).OfType<Target>()];
        (double, double?) calendar = (paths.FirstOrDefault()?.StartTime ?? 0, paths.Max(path => path.EndTime));
        bool isLinked = Array.Exists(all, group => group.Own.HasAny(GroupOptions.Move, GroupOptions.FillFrom));
        bool serviceCounts = isLinked && Array.Exists(groups, name => Blamed(name, () => GoesByService(name)));
        parts = [.. all.Select(group => Blamed(group.Name, () => new GroupPart(group.Name, group.Own, calendar, serviceCounts)))];
        Array.ForEach(parts, RequireLikeFirst);
        RequireCausesOfCosts();
        common.Coverage.Notice(common.Log, fewestUses: 2);

        bool hasSeveralCauses = parts.SelectMany(part => part.Causes).Distinct().Skip(1).Any();
        ProjectColumn[][] own = Array.ConvertAll(parts, part => ProjectColumn.For(part.Request, hasSeveralCauses ? part.Causes : []));
        columns = Array.ConvertAll(own, list => list.ToDictionary(column => column.Name));
        names = [.. own.SelectMany(list => list.Select(column => column.Name)).Distinct().Skip(1)];
    }

    private ProjectRequest First => parts[0].Request;

    private bool HasMoves => Array.Exists(parts, part => part.Group.Moves.Count > 0 || part.Group.FillFrom is not null);

    public Job Job()
    {
        string[] moves = HasMoves ? ["moved_in", "moved_out"] : [];
        string[] values = First.AgeBand is null ? [.. names, .. moves] : ["age", "count"];
        return new Job(["t", "group", .. values], Solve);
    }

    private Settings SettingsOf(string group)
    {
        Settings own = common.OfGroup(group);
        return own.IsOn(DoubtOptions.Doubt)
            ? throw Require.Bad(
                "bad-groups",
                $"{DoubtOptions.Doubt} is not available for groups, which may share a fit. Run each group alone."
            )
            : own;
    }

    /// <summary>Reads the group's life on settings of its own, so that nothing is told twice.</summary>
    private bool GoesByService(string group)
    {
        Settings own = SettingsOf(group);
        own.BestExitAge = () => null;
        return own.Has(ProjectOptions.Cohorts) || own.Members().Clock != Clock.Age;
    }

    private void RequireLikeFirst(GroupPart part)
    {
        ProjectRequest own = part.Request;
        if (!own.Times.SequenceEqual(First.Times) || own.AgeBand != First.AgeBand || !own.Levels.SequenceEqual(First.Levels))
        {
            throw Require.Bad(
                "bad-groups",
                $"The groups {parts[0].Name} and {part.Name} have different rows. Their files must begin at the same time, "
                    + "and the keys at, to, step, quantile and age-structure must stand above all groups."
            );
        }
    }

    /// <summary>A cost for all groups holds for those that have its cause. If none has it, its name is mistyped.</summary>
    private void RequireCausesOfCosts()
    {
        string[] causes = [.. parts.SelectMany(part => part.Request.Causes).Distinct()];
        foreach (string name in common.Given[MoneyOptions.ExitCost].Select(cost => cost.Parts.Name))
        {
            if (
                name.Length > 0
                && !Array.Exists(parts, part =>
                    part.Settings.IsOptionalCause(name) || MoneyOptions.CauseMeant(name, part.Request.Causes) != name
                )
            )
            {
                MoneyOptions.ExitCost.Blamed(() => CauseWords.IndexOf(causes, name));
            }
        }
    }

    private Result Solve()
    {
        var all = GroupProjection.Of(parts.Select(part => part.Group), First.Horizon, common.Cancellation);
        ProjectRow[][] rows = Array.ConvertAll(parts, part => Blamed(part.Name, () => part.Rows(all)));
        foreach (GroupPart part in parts)
        {
            common.Absorb(part.Settings, part.Name, innerOptions);
        }

        if (parts.Select(part => part.Request.Terms?.Interest).OfType<double>().Distinct().Skip(1).Any())
        {
            common.Log.Warn(
                "interest-differs",
                "The groups have different rates of interest, and the total adds their present values as they are."
            );
        }

        if (First.Levels.Length > 0)
        {
            common.Log.Assume("The groups are independent, and the quantiles of their total are approximated from three cumulants.");
        }

        IEnumerable<ResultValue[]> table = First.AgeBand is { } band
            ? First.Times.SelectMany(t => AgeRows(all, t, band))
            : First.Times.SelectMany((_, i) => RowsAt(all, i, Array.ConvertAll(rows, own => own[i])));
        return new Result(table, new GroupSummary(all, First.Axis, common.Words()).Make);
    }

    private IEnumerable<ResultValue[]> RowsAt(GroupProjection all, int index, ProjectRow[] rows)
    {
        double t = First.Times[index];
        double before = index == 0 ? First.Target.StartTime : First.Times[index - 1];
        ResultValue[] Moves(string? group) => HasMoves ? [all.Moved(null, group, before, t), all.Moved(group, null, before, t)] : [];
        for (int i = 0; i < parts.Length; i++)
        {
            IEnumerable<ResultValue> values = names.Select(name => (ResultValue)columns[i].GetValueOrDefault(name)?.Value(rows[i]));
            yield return [t, parts[i].Name, .. values, .. Moves(parts[i].Name)];
        }

        ResultValue TotalOf(string name)
        {
            int[] having = [.. Enumerable.Range(0, parts.Length).Where(i => columns[i].ContainsKey(name))];
            return columns[having[0]][name].Total(Array.ConvertAll(having, i => rows[i]));
        }

        yield return [t, Total, .. names.Select(TotalOf), .. Moves(null)];
    }

    private IEnumerable<ResultValue[]> AgeRows(GroupProjection all, double t, double band)
    {
        (string Group, AgeGroup Ages)[] own =
        [
            .. from part in parts from ages in all[part.Name].AgeStructure(t, band) select (part.Name, ages),
        ];
        IEnumerable<(string Group, AgeGroup Ages)> total =
            from row in own
            group row.Ages.Count by row.Ages.Age into same
            orderby same.Key
            select (Total, new AgeGroup(same.Key, same.Sum()));
        return own.Concat(total).Select(row => new ResultValue[] { t, row.Group, row.Ages.Age, row.Ages.Count });
    }
}
