using Bestand.Numerics;

namespace Bestand;

/// <summary>What drives a projection: the stock that is wanted, or the entrants that are given.</summary>
public sealed class Target
{
    /// <summary>The part of a period by which given entrants may miss its end, as a month typed as 0.083333 does.</summary>
    private const double PeriodMiss = 1e-6;

    /// <summary>The times of the path since its start; empty if the target follows a formula.</summary>
    private readonly double[] offsets;

    private readonly double[] values;

    private Target(double start, double[] offsets, double[] values, double growth, bool givesEntrants)
    {
        this.offsets = offsets;
        this.values = values;
        StartTime = start;
        LogGrowth = growth;
        GivesEntrants = givesEntrants;
    }

    /// <summary>The time at which the projection starts: 0, or the first time of the path.</summary>
    public double StartTime { get; }

    /// <summary>The last time of the path; null if the target follows a formula.</summary>
    public double? EndTime => offsets.Length > 0 ? Instants.Tidy(StartTime + offsets[^1], Math.Abs(StartTime) + offsets[^1]) : null;

    internal double LogGrowth { get; }

    internal bool GivesEntrants { get; }

    /// <summary>Whether the entrants are given with their ages.</summary>
    internal bool HasAges => Ages is not null;

    /// <summary>The entrants by age at each point of the path.</summary>
    private AgeGroup[][]? Ages { get; init; }

    /// <summary>The first stock or the first entrants.</summary>
    internal double First => values[0];

    internal double Largest => values.Max();

    internal bool Falls => !GivesEntrants && (LogGrowth < 0 || Enumerable.Range(1, values.Length - 1).Any(i => values[i] < values[i - 1]));

    internal bool IsConstant => !GivesEntrants && LogGrowth == 0 && Array.TrueForAll(values, value => value == First);

    /// <summary>A stock that stays at one size.</summary>
    public static Target Constant(double size) => Growing(size, 0);

    /// <summary>The stock size·(1 + rate)^t. The rate may be negative, down to but not including −1.</summary>
    public static Target Growing(double size, double rate) =>
        new(0, [], [Require.Positive(size)], Special.Log1p(Require.Above(rate, -1, "The growth")), givesEntrants: false);

    /// <summary>A stock that follows straight lines between points, and stays level after the last. Times may be calendar years.</summary>
    public static Target Path(IEnumerable<(double Time, double Stock)> points) => Through(points, "stock", givesEntrants: false);

    /// <summary>
    /// No target: these members enter, and the stock results. In discrete time they arrive at their time. In continuous time
    /// those of the first point do, and the others arrive evenly since the point before.
    /// </summary>
    public static Target FromEntrants(IEnumerable<(double Time, double Entrants)> points) =>
        Through(points, "entrants", givesEntrants: true);

    /// <summary>No target: these members enter at these times and ages, as used imports do. It needs discrete time.</summary>
    public static Target FromEntrantsByAge(IEnumerable<(double Time, AgeGroup Entrants)> rows)
    {
        IGrouping<double, AgeGroup>[] points = [.. rows.GroupBy(row => row.Time, row => row.Entrants).OrderBy(point => point.Key)];
        Target totals = FromEntrants(points.Select(point => (point.Key, point.Sum(group => group.Count))));
        return new Target(totals.StartTime, totals.offsets, totals.values, 0, givesEntrants: true)
        {
            Ages = Array.ConvertAll(points, point => Start.Merged([.. point])),
        };
    }

    /// <summary>No target: so many enter in each period, or in continuous time in each unit of time, and none at the start.</summary>
    public static Target EntrantsEachPeriod(double count) => new(0, [], [Require.NotNegative(count)], 0, givesEntrants: true);

    /// <summary>The same target from another start, such as a calendar year. A path moves with it.</summary>
    public Target StartingAt(double time) => new(Require.Finite(time), offsets, values, LogGrowth, GivesEntrants) { Ages = Ages };

    /// <summary>The stock wanted at a time; null if the entrants are given.</summary>
    public double? StockAt(double time) =>
        GivesEntrants ? null : At(Require.NotNegative(Instants.Between(StartTime, time), "The time since the start"));

    /// <summary>
    /// A path that ends at the horizon with its last line drawn on, so that the rate just after the horizon is not that of a level one.
    /// </summary>
    internal Target ContinuedPast(double horizon)
    {
        if (offsets is not [.., double before, double last] || last != horizon)
        {
            return this;
        }

        double next = GivesEntrants ? values[^1] : 2 * values[^1] - values[^2];
        return next >= 0
            ? new Target(StartTime, [.. offsets, 2 * last - before], [.. values, next], 0, GivesEntrants) { Ages = Ages }
            : this;
    }

    /// <summary>The given entrants from an earlier start, at which nobody enters.</summary>
    internal Target WithNobodyFrom(double start) =>
        start < StartTime ? FromEntrants([(start, 0), .. offsets.Zip(values, (offset, value) => (StartTime + offset, value))]) : this;

    /// <summary>The same entrants in each period as a path up to a time since the start; any other target as it is.</summary>
    internal Target AsPath(double? period, double horizon)
    {
        if (!GivesEntrants || offsets.Length > 0)
        {
            return this;
        }

        if (period is not { } length)
        {
            return new Target(StartTime, [0, horizon + 1], [0, First * (horizon + 1)], 0, givesEntrants: true);
        }

        double[] times = [.. Enumerable.Range(0, new Solver.Lattice(length, horizon).Count).Select(k => k * length)];
        return new Target(StartTime, times, [.. times.Select(t => t == 0 ? 0 : First)], 0, givesEntrants: true);
    }

    /// <summary>The ages of the entrants who arrive at the end of a period; null if they are not given.</summary>
    internal AgeGroup[]? AgesAt(double t, double period) => Ages?[Instants.Floor(offsets, t + PeriodMiss * period)];

    /// <summary>The stock, or the cumulative entrants, by the time since the start.</summary>
    internal Signal AsSignal()
    {
        double[] path = GivesEntrants ? Vectors.Cumulative(values) : values;
        double[] corners = offsets.Length > 0 ? offsets[1..] : [];
        double levelFrom = LogGrowth != 0 ? double.PositiveInfinity : offsets.LastOrDefault();
        return new Signal((t, _) => Along(path, t), corners, levelFrom);
    }

    internal double At(double t) => Along(values, t);

    /// <summary>The stock's slope just after a time since the start.</summary>
    internal double Slope(double t)
    {
        int i = Instants.Floor(offsets, t + Instants.Snap(t));
        if (i < 0)
        {
            return LogGrowth * At(t);
        }

        return i + 1 < offsets.Length ? (values[i + 1] - values[i]) / (offsets[i + 1] - offsets[i]) : 0;
    }

    /// <summary>The stock, or the entrants, at each point of a lattice.</summary>
    internal double[] On(double period, int count)
    {
        if (GivesEntrants)
        {
            return EntrantsOn(period, count);
        }

        double[] points = GC.AllocateUninitializedArray<double>(count);
        if (offsets.Length == 0)
        {
            Vectors.Geometric(First, LogGrowth * period, points);
            return points;
        }

        for (int k = 0; k < count; k++)
        {
            points[k] = At(k * period);
        }

        return points;
    }

    private static Target Through(IEnumerable<(double Time, double Value)> points, string what, bool givesEntrants)
    {
        (double Time, double Value)[] sorted = [.. points];
        sorted.AsSpan().Sort((one, other) => one.Time.CompareTo(other.Time));
        if (sorted.Length == 0)
        {
            throw Require.Bad("bad-target", $"The {what} must be given for at least one time.");
        }

        for (int i = 0; i < sorted.Length; i++)
        {
            double time = Require.Finite(sorted[i].Time, "A time");
            if (sorted[i].Value is not (>= 0 and < double.PositiveInfinity))
            {
                Require.NotNegative(sorted[i].Value, FormattableString.Invariant($"The {what} at time {time}"));
            }
            if (i > 0 && time == sorted[i - 1].Time)
            {
                throw Require.Bad("bad-target", $"The time {time} occurs twice.");
            }
        }

        double start = sorted[0].Time;
        double[] offsets = Array.ConvertAll(sorted, point => Instants.Between(start, point.Time));
        return new Target(start, offsets, Array.ConvertAll(sorted, point => point.Value), 0, givesEntrants);
    }

    private double[] EntrantsOn(double period, int count)
    {
        var points = new double[count];
        for (int i = 0; i < offsets.Length && offsets[i] < (count - PeriodMiss) * period; i++)
        {
            double point = Math.Round(offsets[i] / period);
            if (Math.Abs(offsets[i] / period - point) >= PeriodMiss)
            {
                throw Require.Bad(
                    "bad-target",
                    $"The entrants at time {StartTime + offsets[i]} do not arrive at the end of a period of length {period}."
                );
            }

            points[(int)Math.Min(point, count - 1)] += values[i];
        }

        return points;
    }

    /// <summary>The formula if there is no path; otherwise straight lines between its points, and level after the last.</summary>
    private double Along(double[] path, double t)
    {
        int i = Instants.Floor(offsets, t);
        if (i < 0)
        {
            return First * Math.Exp(LogGrowth * t);
        }

        if (i + 1 == offsets.Length)
        {
            return path[i];
        }

        double share = (t - offsets[i]) / (offsets[i + 1] - offsets[i]);
        return path[i] + (path[i + 1] - path[i]) * share;
    }
}
