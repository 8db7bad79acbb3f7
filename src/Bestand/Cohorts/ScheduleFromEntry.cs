namespace Bestand.Cohorts;

/// <summary>A life of any causes, period by period. Improvement applies from time 0 on.</summary>
/// <param name="rates">The life's rates.</param>
/// <param name="period">The length of a period.</param>
/// <param name="improvement">The factors on deaths, if there are any.</param>
/// <param name="skipped">How many periods along its cohorts join it, so that all ages with one birthday can share the rates.</param>
internal sealed class ScheduleFromEntry(PeriodRates rates, double period, YearlyFactors? improvement, int skipped = 0) : ExitSchedule
{
    /// <summary>For cohorts that begin a life at its entry age.</summary>
    public ScheduleFromEntry(Lifetime life, double period, YearlyFactors? improvement)
        : this(new PeriodRates(life, period), period, improvement) { }

    public override double Leave(int periods, double age, double t, Span<double> leaving)
    {
        int index = skipped + periods;
        rates.Leaving(index).CopyTo(leaving);
        double staying = rates.Staying(index);
        if (improvement is null || t < 0 || rates.IsYearOfCertainDeath(index))
        {
            return staying;
        }

        int earlier = Math.Min(periods, improvement.PeriodsIntoYear(t));
        double factor = improvement.At(age - earlier * period, t);
        double exposed = Exposed(index - earlier, index, factor);
        if (staying > 0)
        {
            return Improve(leaving, factor, exposed, atExitAge: null);
        }

        // In a period that nobody outlasts, whoever does not die reaches the exit age, or else leaves as the others do.
        if (rates.CauseAtExitAge is { } retirement)
        {
            leaving[retirement] = Improve(leaving, factor, exposed, retirement);
        }
        else
        {
            ImproveLastPeriod(leaving, factor * exposed);
        }

        return 0;
    }

    /// <summary>See <see cref="YearlyFactors.Exposed"/>; the year's earlier periods run from one index up to another.</summary>
    private double Exposed(int first, int current, double factor)
    {
        double present = 1;
        double dead = 0;
        for (int k = first; k < current; k++)
        {
            dead += present * Deaths(rates.Leaving(k));
            present *= rates.Staying(k);
        }

        return YearlyFactors.Exposed(present, dead, factor);
    }

    /// <summary>
    /// Multiplies the deaths, and returns the share that is left for the exit age or the next period. The other causes keep their
    /// exits, and the deaths can take no more than those leave.
    /// </summary>
    private double Improve(Span<double> leaving, double factor, double exposed, int? atExitAge)
    {
        double deaths = Deaths(leaving);
        double others = 0;
        for (int cause = 0; cause < leaving.Length; cause++)
        {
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

    private bool IsDeath(int cause) => rates.DeathCauses.Contains(cause);

    private double Deaths(ReadOnlySpan<double> leaving)
    {
        double deaths = 0;
        foreach (int cause in rates.DeathCauses)
        {
            deaths += leaving[cause];
        }

        return deaths;
    }
}
