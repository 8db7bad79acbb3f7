namespace Bestand.Cohorts;

/// <summary>A life of any causes, for cohorts that begin it at its entry age. Improvement applies from time 0 on.</summary>
internal sealed class CourseFromEntry(Lifetime life, double period, YearlyFactors? improvement) : Course
{
    private readonly PeriodRates rates = new(life, period);
    private readonly bool[] isDeath = [.. life.CauseList.Select(cause => cause.Role == CauseRole.Death)];

    public override double Leave(int periods, double age, double t, Span<double> leaving)
    {
        PeriodRow row = rates.Row(periods);
        row.Leaving.CopyTo(leaving);
        if (improvement is null || t < 0 || life.IsYearOfCertainDeath(periods * period))
        {
            return row.Staying;
        }

        int earlier = Math.Min(periods, improvement.PeriodsIntoYear(t));
        double factor = improvement.At(age - earlier * period, t);
        double exposed = Exposed(periods - earlier, periods, factor);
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

    /// <summary>See <see cref="YearlyFactors.Exposed"/>; the year's earlier periods run from one index up to another.</summary>
    private double Exposed(int first, int current, double factor)
    {
        double present = 1;
        double dead = 0;
        for (int k = first; k < current; k++)
        {
            dead += present * Deaths(rates.Row(k).Leaving);
            present *= rates.Row(k).Staying;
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
            others += isDeath[cause] || cause == atExitAge ? 0 : leaving[cause];
        }

        double byOthers = Math.Min(1, others * exposed);
        double byDeath = Math.Min(1 - byOthers, deaths * exposed * factor);
        for (int cause = 0; cause < leaving.Length; cause++)
        {
            if (leaving[cause] > 0 && cause != atExitAge)
            {
                leaving[cause] = isDeath[cause] ? byDeath * (leaving[cause] / deaths) : byOthers * (leaving[cause] / others);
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
            leaving[cause] *= isDeath[cause] ? improved / deaths : (1 - improved) / (1 - deaths);
        }
    }

    private double Deaths(ReadOnlySpan<double> leaving)
    {
        double deaths = 0;
        for (int cause = 0; cause < leaving.Length; cause++)
        {
            deaths += isDeath[cause] ? leaving[cause] : 0;
        }

        return deaths;
    }
}
