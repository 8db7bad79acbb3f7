using System.Runtime.InteropServices;
using Bestand.Numerics;

namespace Bestand.Cohorts;

/// <summary>A life's probabilities in each period, worked out as they are asked for.</summary>
internal sealed class PeriodRates
{
    /// <summary>Most cohorts have died out before so many periods, so no more are worked out ahead.</summary>
    private const int MostAhead = 1000;

    private readonly Lifetime life;
    private readonly double period;
    private readonly double[] breaks;
    private readonly int causes;

    /// <summary>The life's time at which the first period begins.</summary>
    private readonly double offset;

    /// <summary>For each period, the probabilities to leave by each cause and then that to stay.</summary>
    private readonly List<double> rows = [];

    /// <summary>The exits by each cause up to the last time at which their totals were needed.</summary>
    private readonly double[] exitsSoFar;

    private double timeOfTotals = double.NaN;

    private double present;
    private int periods;

    /// <summary>The periods since entry.</summary>
    public PeriodRates(Lifetime life, double period)
        : this(life, period, life.Breaks(), offset: 0) { }

    private PeriodRates(Lifetime life, double period, double[] breaks, double offset)
    {
        this.life = life;
        this.period = period;
        this.breaks = breaks;
        this.offset = offset;
        causes = life.Causes.Count;
        double start = TimeOf(0);
        present = life.CheckedSurvival(start);
        exitsSoFar = new double[causes];

        DeathCauses = life.CausesThat(cause => cause.Role == CauseRole.Death);
    }

    public int[] DeathCauses { get; }

    /// <summary>A time at which the period that reaches it ends early. The next period takes the rest.</summary>
    public double Pause { get; init; } = double.PositiveInfinity;

    public int? CauseAtExitAge => life.CauseAtExitAge;

    /// <summary>The rates of those who are older by a part of a period. No life is built for them, so each birthday costs little.</summary>
    public PeriodRates Later(double part) => new(life, period, breaks, part);

    /// <summary>Works out so many periods now, or all in which anybody is left.</summary>
    public PeriodRates Ahead(int count)
    {
        int likely = (int)Math.Min(count, Math.Min(life.Limit / period + 1, MostAhead));
        rows.Capacity = likely * (causes + 1);
        while (periods < likely && present > 0)
        {
            AddRow();
        }

        return this;
    }

    /// <summary>The probabilities to leave by each cause, for those present at the period's beginning.</summary>
    public ReadOnlySpan<double> Leaving(int index) => Row(index)[..causes];

    public double Staying(int index) => Row(index)[causes];

    public bool IsYearOfCertainDeath(int index) => life.IsYearOfCertainDeath(offset + index * period);

    private ReadOnlySpan<double> Row(int index)
    {
        while (periods <= index)
        {
            AddRow();
        }

        return CollectionsMarshal.AsSpan(rows).Slice(index * (causes + 1), causes + 1);
    }

    private double TimeOf(int point)
    {
        double t = offset + point * period;
        t = point > 0 && t > Pause && !Instants.HasReached(t - period, Pause) ? Pause : t;
        return Instants.Snapped(breaks, t, Instants.SnapOfAge(life.EntryAge + t));
    }

    private void AddRow()
    {
        periods++;
        double end = TimeOf(periods);
        double presentAtEnd = life.CheckedSurvival(end);
        double staying = present > 0 ? Math.Min(1, presentAtEnd / present) : 0;
        present = presentAtEnd;

        CollectionsMarshal.SetCount(rows, periods * (causes + 1));
        Span<double> row = CollectionsMarshal.AsSpan(rows)[^(causes + 1)..];
        row[causes] = staying;
        Divide(1 - staying, end, row[..causes]);
    }

    /// <summary>Shares a period's exits among the causes.</summary>
    private void Divide(double exits, double end, Span<double> leaving)
    {
        if (causes > 1 && exits > 0 && !life.TrySplit(TimeOf(periods - 1), end, leaving))
        {
            RisesOfTotals(TimeOf(periods - 1), end, leaving);
        }

        double all = causes > 1 && exits > 0 ? System.Numerics.Tensors.TensorPrimitives.Sum<double>(leaving) : 0;
        if (!(all > 0))
        {
            // There is one cause, or so few are left that the causes' totals no longer move.
            leaving.Clear();
            leaving[0] = exits;
            return;
        }

        foreach (ref double share in leaving)
        {
            share = exits * (share / all);
        }
    }

    private void RisesOfTotals(double from, double to, Span<double> rises)
    {
        for (int cause = 0; cause < causes; cause++)
        {
            double before = timeOfTotals == from ? exitsSoFar[cause] : life.Exits(cause, from);
            exitsSoFar[cause] = life.Exits(cause, to);
            rises[cause] = Math.Max(0, exitsSoFar[cause] - before);
        }

        timeOfTotals = to;
    }
}
