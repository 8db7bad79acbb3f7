using Bestand.Numerics;

namespace Bestand.Projections;

/// <summary>The probabilities to leave within one period, with improvement applied from the start on.</summary>
internal sealed class PeriodRules(Plan plan, double period)
{
    /// <summary>Keeps a share finite where a worsening mortality has left nobody.</summary>
    private const double FewestPresent = 1e-100;

    private readonly Dictionary<Lifetime, PeriodRates> known = [];
    private readonly Func<double, double, double>? improvement = plan.Options.Improvement?.Factors(plan.Target.StartTime);

    public Plan Plan => plan;

    public double Period => period;

    public PeriodRates RatesOf(Lifetime life)
    {
        if (!known.TryGetValue(life, out PeriodRates? rates))
        {
            rates = new PeriodRates(life, period);
            known[life] = rates;
        }

        return rates;
    }

    /// <summary>Fills in a member's probabilities by cause for the period from time t, and returns the probability to stay.</summary>
    public double Leave(PeriodRates rates, int periods, double age, double t, Span<double> leaving)
    {
        PeriodRow row = rates.Row(periods);
        row.Leaving.CopyTo(leaving);
        Lifetime life = rates.Life;
        if (improvement is null || t < 0 || life.IsYearOfCertainDeath(periods * period))
        {
            return row.Staying;
        }

        int earlier = Math.Min(periods, PeriodsIntoYear(t));
        double factor = improvement(age - earlier * period, t);
        double present = 1;
        double dead = 0;
        for (int k = periods - earlier; k < periods; k++)
        {
            dead += present * Deaths(rates.Row(k).Leaving);
            present *= rates.Row(k).Staying;
        }

        double exposed = Exposed(present, dead, factor);
        if (row.Staying > 0)
        {
            return Improve(leaving, factor, exposed, atExitAge: null);
        }

        // In a period that nobody outlasts, whoever does not die reaches the exit age, or else leaves as the others do.
        if (life.CauseAtExitAge is { } retirement)
        {
            leaving[retirement] = Improve(leaving, factor, exposed, retirement);
        }
        else
        {
            ImproveLastPeriod(leaving, factor * exposed);
        }

        return 0;
    }

    /// <summary>The probability that a retiree or a spouse of this age dies in the period from time t.</summary>
    public double Mortality(Lifetime life, double age, double t)
    {
        double since = Math.Max(0, Instants.Between(life.EntryAge, age));
        if (Instants.HasReached(age + period, life.EntryAge + life.Limit))
        {
            return 1;
        }

        double dies = -Special.Expm1(life.LogSurvival(since, period));
        if (!(dies < 1))
        {
            return 1;
        }

        if (improvement is null || t < 0 || life.IsYearOfCertainDeath(since))
        {
            return dies;
        }

        double earlier = Math.Min(since, PeriodsIntoYear(t) * period);
        double factor = improvement(age - earlier, t);
        double present = Math.Exp(life.LogSurvival(since - earlier, earlier));
        return Math.Min(1, dies * factor * Exposed(present, 1 - present, factor));
    }

    /// <summary>
    /// It is the whole year's deaths that are multiplied. Those saved earlier in the year are still there, so a later period's
    /// exits are a smaller share of those present: smaller by this factor.
    /// </summary>
    private static double Exposed(double present, double dead, double factor) =>
        present / Math.Max(FewestPresent, present + (1 - factor) * dead);

    /// <summary>
    /// Multiplies the deaths, and returns the share that is left for the exit age or the next period. The other causes keep their exits,
    /// and the deaths can take no more than those leave.
    /// </summary>
    private double Improve(Span<double> leaving, double factor, double exposed, int? atExitAge)
    {
        double deaths = 0;
        double others = 0;
        for (int cause = 0; cause < leaving.Length; cause++)
        {
            deaths += IsDeath(cause) ? leaving[cause] : 0;
            others += IsDeath(cause) || cause == atExitAge ? 0 : leaving[cause];
        }

        double byOthers = Math.Min(1, others * exposed);
        double byDeath = Math.Min(1 - byOthers, deaths * exposed * factor);
        for (int cause = 0; cause < leaving.Length; cause++)
        {
            if (leaving[cause] > 0 && cause != atExitAge)
            {
                leaving[cause] = IsDeath(cause) ? byDeath * (leaving[cause] / deaths) : byOthers * (leaving[cause] / others);
            }
        }

        return 1 - byOthers - byDeath;
    }

    /// <summary>Multiplies the deaths, and leaves the rest to the other causes in their proportions.</summary>
    private void ImproveLastPeriod(Span<double> leaving, double factor)
    {
        double deaths = Deaths(leaving);
        if (deaths is <= 0 or >= 1)
        {
            return;
        }

        double improved = Math.Min(1, deaths * factor);
        for (int cause = 0; cause < leaving.Length; cause++)
        {
            leaving[cause] *= IsDeath(cause) ? improved / deaths : (1 - improved) / (1 - deaths);
        }
    }

    private bool IsDeath(int cause) => plan.Dying.Contains(cause);

    private double Deaths(ReadOnlySpan<double> leaving)
    {
        double deaths = 0;
        foreach (int cause in plan.Dying)
        {
            deaths += leaving[cause];
        }

        return deaths;
    }

    private int PeriodsIntoYear(double t) => (int)(Math.Round(t / period) % Math.Round(1 / period));
}
