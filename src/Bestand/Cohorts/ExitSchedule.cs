namespace Bestand.Cohorts;

/// <summary>What lies ahead of a cohort: its probabilities to leave, period by period.</summary>
internal abstract class ExitSchedule
{
    /// <summary>Fills in the probabilities to leave by each cause in one period, and returns the probability to stay.</summary>
    /// <param name="periods">How many periods the cohort has been on this schedule.</param>
    /// <param name="age">Its age at the beginning of the period.</param>
    /// <param name="t">The time then, since the start of the projection.</param>
    /// <param name="leaving">One place for each cause.</param>
    public abstract double Leave(int periods, double age, double t, Span<double> leaving);
}
