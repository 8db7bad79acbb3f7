using Bestand.Numerics;

namespace Bestand.Projections;

/// <summary>The probabilities to leave within one period, with improvement applied. Before the start there is none.</summary>
internal sealed class PeriodRules(Plan plan, double period)
{
    private readonly Dictionary<Lifetime, PeriodRates> known = [];
    private readonly Func<double, double, double>? improvement = plan.Options.Improvement?.Factors(plan.Target.StartTime);

    public Plan Plan => plan;

    public double Period => period;

    public PeriodRates RatesOf(Lifetime life) => known.TryGetValue(life, out PeriodRates? rates) ? rates : known[life] = new PeriodRates(life, period);

    /// <summary>Fills in a member's probabilities by cause for the period from time t, and returns the probability to stay.</summary>
    public double Leave(PeriodRates rates, int periods, double age, double t, Span<double> leaving)
    {
        double[] row = rates.Row(periods);
        row.AsSpan(..^1).CopyTo(leaving);
        double staying = row[^1];
        Lifetime natural = rates.Life;
        int atExitAge = staying == 0 && natural is LifeUntil cut ? cut.ExitCause : -1;
        while (natural is LifeUntil until)
        {
            natural = until.Life;
        }

        if (improvement is null || (staying == 0 && atExitAge < 0) || IsLastYear(natural, age))
        {
            return staying;
        }

        // Whoever no longer dies stays, or reaches the exit age in this period.
        double factor = improvement(age, Math.Max(0, t)), others = atExitAge < 0 ? staying : leaving[atExitAge];
        foreach (int cause in plan.Dying)
        {
            double saved = Math.Max(leaving[cause] * (1 - factor), -others);
            (leaving[cause], others) = (leaving[cause] - saved, others + saved);
        }

        if (atExitAge >= 0)
        {
            leaving[atExitAge] = others;
        }

        return atExitAge < 0 ? others : 0;
    }

    /// <summary>The probability that a retiree or a spouse of this age dies in the period from time t.</summary>
    public double Mortality(Lifetime life, double age, double t)
    {
        double since = Math.Max(0, Instants.Between(life.EntryAge, age));
        double dies = since + period < life.Limit - 1e-9 && -Special.Expm1(life.LogSurvival(since, period)) is < 1 and var q ? q : 1;
        return improvement is null || dies == 1 || IsLastYear(life, age) ? dies : Math.Min(1, dies * improvement(age, Math.Max(0, t)));
    }

    private static bool IsLastYear(Lifetime life, double age) => Math.Floor(age + 1e-9) + 1 >= life.EntryAge + life.Limit - 1e-9;
}

/// <summary>A life's probabilities in each period since entry, for those present at its beginning: by cause, and last to stay.</summary>
internal sealed class PeriodRates(Lifetime life, double period)
{
    private readonly List<double[]> rows = [];
    private readonly Signal survival = life.SurvivalSignal(complete: true);
    private readonly Signal[] exits = life.Causes.Count == 1 ? [] : [.. life.Causes.Select((_, j) => Kernels.Exits(life, j))];

    public Lifetime Life => life;

    public double[] Row(int index)
    {
        while (rows.Count <= index)
        {
            double from = rows.Count * period, to = (rows.Count + 1) * period, present = survival.At(from);
            double staying = present > 0 ? Math.Min(1, survival.At(to) / present) : 0;
            double[] shares = Array.ConvertAll(exits, cause => Math.Max(0, cause.At(to) - cause.At(from)));
            double all = shares.Sum();
            rows.Add([.. life.Causes.Select((_, j) => (1 - staying) * (all > 0 ? shares[j] / all : j == 0 ? 1 : 0)), staying]);
        }

        return rows[index];
    }
}
