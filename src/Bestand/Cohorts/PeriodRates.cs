using Bestand.Numerics;

namespace Bestand.Cohorts;

/// <summary>One period's probabilities for those present at its beginning.</summary>
/// <param name="Leaving">To leave, by cause.</param>
/// <param name="Staying">To stay.</param>
internal sealed record PeriodRow(double[] Leaving, double Staying);

/// <summary>A life's probabilities in each period since entry, worked out as they are asked for.</summary>
internal sealed class PeriodRates(Lifetime life, double period)
{
    private readonly List<PeriodRow> rows = [];
    private readonly Signal survival = life.SurvivalSignal(complete: true);
    private readonly Signal[] exits = life.Causes.Count == 1 ? [] : [.. life.Causes.Select((_, j) => life.ExitsSignal(j))];

    public PeriodRow Row(int index)
    {
        while (rows.Count <= index)
        {
            rows.Add(Between(rows.Count * period, (rows.Count + 1) * period));
        }

        return rows[index];
    }

    private PeriodRow Between(double from, double to)
    {
        double present = survival.At(from);
        double staying = present > 0 ? Math.Min(1, survival.At(to) / present) : 0;
        double[] shares = Array.ConvertAll(exits, cause => Math.Max(0, cause.At(to) - cause.At(from)));
        double all = shares.Sum();
        if (all > 0)
        {
            return new PeriodRow(Array.ConvertAll(shares, share => (1 - staying) * (share / all)), staying);
        }

        // There is one cause, or so few are left that the causes' totals no longer move.
        var leaving = new double[life.Causes.Count];
        leaving[0] = 1 - staying;
        return new PeriodRow(leaving, staying);
    }
}
