using System.Runtime.InteropServices;
using Bestand.Numerics;

namespace Bestand.Cohorts;

/// <summary>A life's probabilities in each period, worked out as they are asked for.</summary>
internal sealed class PeriodRates
{
    private readonly Lifetime life;
    private readonly double period;
    private readonly double[] breaks;
    private readonly int causes;

    /// <summary>The life's time at which the first period begins.</summary>
    private readonly double offset;

    /// <summary>For each period, the probabilities to leave by each cause and then that to stay.</summary>
    private readonly List<double> rows = [];

    /// <summary>The exits by each cause up to the end of the last period that has a row.</summary>
    private readonly double[] exitsSoFar;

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
        for (int cause = 0; causes > 1 && cause < causes; cause++)
        {
            exitsSoFar[cause] = life.Exits(cause, start);
        }

        DeathCauses = life.CausesThat(cause => cause.Role == CauseRole.Death);
    }

    public int[] DeathCauses { get; }

    /// <summary>A time at which the period that reaches it ends early. The next period takes the rest.</summary>
    public double Pause { get; init; } = double.PositiveInfinity;

    public int? CauseAtExitAge => life.CauseAtExitAge;

    /// <summary>The rates of those who are older by a part of a period. No life is built for them, so each birthday costs little.</summary>
    public PeriodRates Later(double part) => new(life, period, breaks, part);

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

    /// <summary>Shares a period's exits among the causes, as their totals grow up to its end.</summary>
    private void Divide(double exits, double end, Span<double> leaving)
    {
        double all = 0;
        for (int cause = 0; causes > 1 && cause < causes; cause++)
        {
            double total = life.Exits(cause, end);
            leaving[cause] = Math.Max(0, total - exitsSoFar[cause]);
            exitsSoFar[cause] = total;
            all += leaving[cause];
        }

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
}
