using Bestand.Numerics;

namespace Bestand.Projections;

/// <summary>The probabilities to leave within one period, with improvement applied from the start on.</summary>
internal sealed class PeriodRules(Plan plan, double period)
{
    private readonly Dictionary<Lifetime, PeriodRates> known = [];
    private readonly Func<double, double, double>? improvement = plan.Options.Improvement?.Factors(plan.Target.StartTime);

    public Plan Plan => plan;

    public double Period => period;

    public PeriodRates RatesOf(Lifetime life) =>
        known.TryGetValue(life, out PeriodRates? rates) ? rates : known[life] = new PeriodRates(life, period);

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

        if (improvement is null || t < 0 || (staying == 0 && atExitAge < 0) || IsLastYear(natural, age))
        {
            return staying;
        }

        int earlier = Math.Min(periods, PeriodsIntoYear(t));
        double factor = improvement(age - earlier * period, t),
            present = 1,
            dead = 0;
        for (int k = periods - earlier; k < periods; k++)
        {
            (present, dead) = (present * rates.Row(k)[^1], dead + present * plan.Dying.Sum(cause => rates.Row(k)[cause]));
        }

        // Whoever no longer dies stays, or reaches the exit age in this period.
        double exposed = Exposed(present, dead, factor),
            rest = 1;
        for (int cause = 0; cause < leaving.Length; cause++)
        {
            leaving[cause] = Math.Min(rest, cause == atExitAge ? 0 : leaving[cause] * exposed * (plan.Dying.Contains(cause) ? factor : 1));
            rest -= leaving[cause];
        }

        if (atExitAge >= 0)
        {
            leaving[atExitAge] = rest;
        }

        return atExitAge < 0 ? rest : 0;
    }

    /// <summary>The probability that a retiree or a spouse of this age dies in the period from time t.</summary>
    public double Mortality(Lifetime life, double age, double t)
    {
        double since = Math.Max(0, Instants.Between(life.EntryAge, age));
        double dies = since + period < life.Limit - 1e-9 && -Special.Expm1(life.LogSurvival(since, period)) is < 1 and var q ? q : 1;
        if (improvement is null || t < 0 || dies == 1 || IsLastYear(life, age))
        {
            return dies;
        }

        double earlier = Math.Min(since, PeriodsIntoYear(t) * period),
            factor = improvement(age - earlier, t);
        double present = Math.Exp(life.LogSurvival(since - earlier, earlier));
        return Math.Min(1, dies * factor * Exposed(present, 1 - present, factor));
    }

    /// <summary>
    /// It is the whole year's deaths that are multiplied. Those saved earlier in the year are still there, so a later period's
    /// exits are a smaller share of those present: smaller by this factor.
    /// </summary>
    private static double Exposed(double present, double dead, double factor) => present / Math.Max(1e-300, present + (1 - factor) * dead);

    private int PeriodsIntoYear(double t) => (int)(Math.Round(t / period) % Math.Round(1 / period));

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
            double from = rows.Count * period,
                to = (rows.Count + 1) * period,
                present = survival.At(from);
            double staying = present > 0 ? Math.Min(1, survival.At(to) / present) : 0;
            double[] shares = Array.ConvertAll(exits, cause => Math.Max(0, cause.At(to) - cause.At(from)));
            double all = shares.Sum();
            rows.Add([
                .. life.Causes.Select(
                    (_, j) =>
                        (1 - staying)
                        * (
                            all > 0 ? shares[j] / all
                            : j == 0 ? 1
                            : 0
                        )
                ),
                staying,
            ]);
        }

        return rows[index];
    }
}
