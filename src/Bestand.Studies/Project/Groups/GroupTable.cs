using Bestand.Files;
using Bestand.Numerics;
using static Bestand.Studies.GroupSettings;

namespace Bestand.Studies;

/// <summary>The rows of several groups, with their subtotals and their total.</summary>
internal sealed class GroupTable
{
    /// <summary>So many groups make a piece of work that is worth a thread.</summary>
    private const int GroupsAtOnce = 512;

    private readonly Grouping grouping;
    private readonly GroupPart[] parts;
    private readonly string[] names;

    /// <summary>Each group's columns in the order of the names; null for one that it lacks.</summary>
    private readonly ProjectColumn?[][] columns;

    /// <summary>The rows of sums, each with the places of its groups.</summary>
    private readonly (string[] Key, int[] Groups)[] sums;

    public GroupTable(Grouping grouping, GroupPart[] parts)
    {
        this.grouping = grouping;
        this.parts = parts;
        bool hasSeveralCauses = parts.SelectMany(part => part.Causes).Distinct().Skip(1).Any();
        ProjectColumn[][] own = Array.ConvertAll(parts, part => ProjectColumn.For(part.Request, hasSeveralCauses ? part.Causes : []));
        names = [.. own.SelectMany(list => list.Select(column => column.Name)).Distinct().Skip(1)];
        columns = Array.ConvertAll(own, list => Array.ConvertAll(names, name => Array.Find(list, column => column.Name == name)));
        HasMoves = Array.Exists(parts, part => part.Group.Moves.Count > 0 || part.Group.FillFrom is not null);
        int keys = grouping.Columns.Length;
        int[] all = [.. Enumerable.Range(0, parts.Length)];
        IEnumerable<(string[], int[])> subtotals =
            from alike in all.GroupBy(place => keys > 1 ? grouping.Groups[place].Key[0] : null, StringComparer.OrdinalIgnoreCase)
            where alike.Key is not null
            select ((string[])[alike.Key, .. Enumerable.Repeat(Total, keys - 1)], alike.ToArray());
        sums = keys == 0 ? [] : [.. subtotals, ([.. Enumerable.Repeat(Total, keys)], all)];
    }

    public string[] Columns =>
        grouping.Checked(
            ["t", .. grouping.Columns, .. First.AgeBand is not null ? Projected.AgeColumns(First) : HasMoves
                ? [.. names, "moved_in", "moved_out"] : names]
        );

    private bool HasMoves { get; }

    private ProjectRequest First => parts[0].Request;

    public IEnumerable<ResultValue[]> Rows(GroupProjection all, Projected[] solved) =>
        First.AgeBand is { } width ? AgeRows(solved, width) : First.Times.SelectMany((_, index) => RowsAt(all, solved, index));

    private IEnumerable<ResultValue[]> RowsAt(GroupProjection all, Projected[] solved, int index)
    {
        double t = First.Times[index];
        double before = index == 0 ? First.Target.StartTime : First.Times[index - 1];
        int offset = 1 + grouping.Columns.Length;
        ResultValue[] Begun(string[] key, IEnumerable<int> groups)
        {
            var cells = new ResultValue[offset + names.Length + (HasMoves ? 2 : 0)];
            cells[0] = t;
            for (int i = 0; i < key.Length; i++)
            {
                cells[1 + i] = key[i];
            }

            if (HasMoves)
            {
                cells[^2] = groups.Sum(group => all.Moved(null, parts[group].Name, before, t));
                cells[^1] = groups.Sum(group => all.Moved(parts[group].Name, null, before, t));
            }

            return cells;
        }

        var rows = new ProjectRow[parts.Length];
        var table = new ResultValue[parts.Length][];
        Batch.For((parts.Length + GroupsAtOnce - 1) / GroupsAtOnce, piece =>
        {
            for (int group = piece * GroupsAtOnce; group < Math.Min(parts.Length, (piece + 1) * GroupsAtOnce); group++)
            {
                rows[group] = solved[group].Row(First.Times, index);
                table[group] = Begun(grouping.Groups[group].Key, HasMoves ? [group] : []);
                for (int i = 0; i < names.Length; i++)
                {
                    table[group][offset + i] = columns[group][i]?.Value(rows[group]);
                }
            }
        });

        ResultValue[] Sum((string[] Key, int[] Groups) sum)
        {
            ResultValue[] cells = Begun(sum.Key, sum.Groups);
            for (int i = 0; i < names.Length; i++)
            {
                cells[offset + i] = TotalOf(i, sum.Groups, rows, group => table[group][offset + i].Number);
            }

            return cells;
        }

        return [.. table, .. sums.Select(Sum)];
    }

    /// <summary>Over those of some groups that have a column; null if none has.</summary>
    private double? TotalOf(int column, int[] groups, ProjectRow[] rows, Func<int, double?> cell)
    {
        int first = Array.FindIndex(groups, group => columns[group][column] is not null);
        if (first < 0)
        {
            return null;
        }

        return columns[groups[first]][column]!.OfTotal is { } total
            ? total([.. groups.Where(group => columns[group][column] is not null).Select(group => rows[group])])
            : groups.Sum(cell);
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
