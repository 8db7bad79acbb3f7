using Bestand.Files;
using static Bestand.Studies.GroupSettings;

namespace Bestand.Studies;

/// <summary>The rows of several groups, with their subtotals and their total.</summary>
internal sealed class GroupTable
{
    private readonly Grouping grouping;
    private readonly GroupPart[] parts;
    private readonly string[] names;

    /// <summary>The groups' keys, copied so that they lie together in memory. A million rows have them.</summary>
    private readonly string[][] keys;

    /// <summary>Each group's columns after the usual ones, in the order of the names; null for one that it lacks.</summary>
    private readonly ProjectColumn?[][] columns;

    /// <summary>The rows of sums, each with the places of its groups.</summary>
    private readonly (string[] Key, int[] Groups)[] sums;

    public GroupTable(Grouping grouping, GroupPart[] parts)
    {
        this.grouping = grouping;
        this.parts = parts;
        bool hasSeveralCauses = parts.SelectMany(part => part.Causes).Distinct().Skip(1).Any();
        ProjectColumn[][] own = Array.ConvertAll(parts, part => ProjectColumn.For(part.Request, hasSeveralCauses ? part.Causes : []));
        string[] further = [.. own.SelectMany(list => list.Select(column => column.Name)).Distinct()];
        names = [.. UsualColumns.Names, .. further];
        columns = Array.ConvertAll(own, list => Array.ConvertAll(further, name => Array.Find(list, column => column.Name == name)));
        HasMoves = Array.Exists(parts, part => part.Group.Moves.Count > 0 || part.Group.FillFrom is not null);
        keys = Array.ConvertAll(grouping.Groups, group => Array.ConvertAll(group.Key, value => new string(value)));
        int levels = grouping.Columns.Length;
        int[] all = [.. Enumerable.Range(0, parts.Length)];
        IEnumerable<(string[], int[])> subtotals =
            from alike in all.GroupBy(place => levels > 1 ? keys[place][0] : null, StringComparer.OrdinalIgnoreCase)
            where alike.Key is not null
            select ((string[])[alike.Key, .. Enumerable.Repeat(Total, levels - 1)], alike.ToArray());
        sums = levels == 0 ? [] : [.. subtotals, ([.. Enumerable.Repeat(Total, levels)], all)];
    }

    public string[] Columns =>
        grouping.Checked(
            ["t", .. grouping.Columns, .. First.AgeBand is not null ? Projected.AgeColumns(First) : HasMoves
                ? [.. names, "moved_in", "moved_out"] : names]
        );

    private bool HasMoves { get; }

    private ProjectRequest First => parts[0].Request;

    public IEnumerable<ResultValue[]> Rows(GroupProjection all, Projected[] solved) =>
        First.AgeBand is { } width ? AgeRows(solved, width) : TimeRows(all, new GroupCells(columns, solved, First.Times));

    private IEnumerable<ResultValue[]> TimeRows(GroupProjection all, GroupCells cells)
    {
        for (int time = 0; time < First.Times.Length; time++)
        {
            cells.MoveTo(time);
            for (int group = 0; group < parts.Length; group++)
            {
                yield return RowOf(all, group, time, cells.Of(group, time));
            }

            foreach ((string[] key, int[] groups) in sums)
            {
                double[] totals = [.. names.Select((_, column) => cells.TotalOf(column, groups, time) ?? double.NaN)];
                yield return RowOf(all, key, groups, time, totals);
            }
        }
    }

    private ResultValue[] RowOf(GroupProjection all, int group, int time, ReadOnlySpan<double> numbers) =>
        RowOf(all, keys[group], HasMoves ? [group] : [], time, numbers);

    private ResultValue[] RowOf(GroupProjection all, string[] key, int[] groups, int time, ReadOnlySpan<double> numbers)
    {
        var row = new ResultValue[1 + key.Length + numbers.Length + (HasMoves ? 2 : 0)];
        row[0] = First.Times[time];
        for (int i = 0; i < key.Length; i++)
        {
            row[1 + i] = key[i];
        }

        for (int i = 0; i < numbers.Length; i++)
        {
            row[1 + key.Length + i] = numbers[i];
        }

        if (HasMoves)
        {
            (row[^2], row[^1]) = Moves(all, groups, time);
        }

        return row;
    }

    private (double In, double Out) Moves(GroupProjection all, int[] groups, int time)
    {
        double from = time == 0 ? First.Target.StartTime : First.Times[time - 1];
        double to = First.Times[time];
        return (
            groups.Sum(group => all.Moved(null, parts[group].Name, from, to)),
            groups.Sum(group => all.Moved(parts[group].Name, null, from, to))
        );
    }

    private IEnumerable<ResultValue[]> AgeRows(Projected[] solved, double width)
    {
        (double Age, double Count, double? Exits)[][][] tables =
            grouping.Each((_, group) => solved[group].AgeTables(First.Times, width).ToArray());
        IEnumerable<(double, double, double?)> Summed(int[] groups, int index) =>
            from band in groups.SelectMany(own => tables[own][index])
            group band by band.Age into same
            orderby same.Key
            select (same.Key, same.Sum(band => band.Count), same.All(band => band.Exits is not null) ? same.Sum(band => band.Exits) : null);

        return from time in First.Times.Index()
               from part in grouping.Groups.Select((own, place) => (own.Key, Groups: new[] { place })).Concat(sums)
               from band in Summed(part.Groups, time.Index)
               select (ResultValue[])[time.Item, .. part.Key.Select(value => (ResultValue)value), .. Projected.AgeCells(band, First)];
    }
}
