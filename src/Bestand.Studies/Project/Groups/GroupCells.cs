using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>
/// The numbers of all groups in some rows that follow each other. They are worked out group by group, while its projection is in the
/// processor's cache, and asked for time by time.
/// </summary>
internal sealed class GroupCells
{
    /// <summary>So many numbers take 8 MB.</summary>
    private const int MostCells = 1 << 20;

    /// <summary>So many groups make a piece of work that is worth a thread.</summary>
    private const int GroupsAtOnce = 256;

    /// <summary>Rows are written as they come, so no more are worked out ahead.</summary>
    private const int MostTimes = 32;

    private readonly ProjectColumn?[][] columns;
    private readonly Projected[] solved;
    private readonly double[] times;
    private readonly int width;

    /// <summary>By time, then by group and column; NaN for none.</summary>
    private readonly double[][] numbers;

    /// <summary>By time and group; null unless a total needs more than the numbers.</summary>
    private readonly ProjectRow[][]? rows;

    /// <param name="columns">Each group's columns after the usual ones, in one order for all; null for one that it lacks.</param>
    /// <param name="solved">Each group's projection.</param>
    /// <param name="times">The times of all rows.</param>
    public GroupCells(ProjectColumn?[][] columns, Projected[] solved, double[] times)
    {
        (this.columns, this.solved, this.times) = (columns, solved, times);
        width = UsualColumns.Count + columns[0].Length;
        int held = Math.Clamp(MostCells / (solved.Length * width), 1, Math.Min(MostTimes, times.Length));
        numbers = [.. Enumerable.Range(0, held).Select(_ => new double[solved.Length * width])];
        bool needsRows = columns.Any(own => own.Any(column => column?.OfTotal is not null));
        rows = needsRows ? Array.ConvertAll(numbers, _ => new ProjectRow[solved.Length]) : null;
    }

    /// <summary>Makes a time's numbers ready. Times must come in their order.</summary>
    public void MoveTo(int time)
    {
        if (time % numbers.Length > 0)
        {
            return;
        }

        Batch.For((solved.Length + GroupsAtOnce - 1) / GroupsAtOnce, piece =>
        {
            for (int group = piece * GroupsAtOnce; group < Math.Min(solved.Length, (piece + 1) * GroupsAtOnce); group++)
            {
                WorkOut(group, time);
            }
        });
    }

    public ReadOnlySpan<double> Of(int group, int time) => numbers[time % numbers.Length].AsSpan(group * width, width);

    /// <summary>Over those of some groups that have a column; null if none has.</summary>
    public double? TotalOf(int column, int[] groups, int time)
    {
        int further = column - UsualColumns.Count;
        if (further < 0)
        {
            return SumOf(column, groups, time);
        }

        int[] having = Array.FindAll(groups, group => columns[group][further] is not null);
        if (having.Length == 0)
        {
            return null;
        }

        return columns[having[0]][further]!.OfTotal is { } total
            ? total(Array.ConvertAll(having, group => rows![time % rows.Length][group]))
            : SumOf(column, having, time);
    }

    /// <summary>The mean age is weighted by the stocks.</summary>
    private double? SumOf(int column, int[] groups, int time)
    {
        bool isMean = column == UsualColumns.MeanAge;
        double sum = 0;
        double weights = 0;
        foreach (int group in groups)
        {
            ReadOnlySpan<double> own = Of(group, time);
            if (double.IsFinite(own[column]))
            {
                double weight = isMean ? own[UsualColumns.Stock] : 1;
                sum += weight * own[column];
                weights += weight;
            }
        }

        return !isMean ? sum : weights > 0 ? sum / weights : null;
    }

    private void WorkOut(int group, int first)
    {
        for (int held = 0; held < Math.Min(numbers.Length, times.Length - first); held++)
        {
            Span<double> own = numbers[held].AsSpan(group * width, width);
            UsualColumns.Fill(solved[group].Projection, times, first + held, own);
            if (width == UsualColumns.Count)
            {
                continue;
            }

            ProjectRow row = solved[group].Row(times, first + held);
            rows?[held][group] = row;
            for (int column = 0; column < columns[group].Length; column++)
            {
                own[UsualColumns.Count + column] = columns[group][column]?.Value(row) ?? double.NaN;
            }
        }
    }
}
