namespace Bestand.Cohorts;

/// <summary>
/// A schedule that the calendar changes: in each period a cohort meets the rates of the life that holds then, at its own age.
/// </summary>
/// <param name="lifeAt">The life that holds at a time.</param>
/// <param name="scheduleOf">The cohort's schedule if that life had always held.</param>
/// <param name="isPastEnd">Whether the cohort began beyond the end of that life.</param>
internal sealed class ScheduleOverTime(
    Func<double, Lifetime> lifeAt,
    Func<Lifetime, ExitSchedule> scheduleOf,
    Func<Lifetime, bool> isPastEnd
) : ExitSchedule
{
    private readonly Dictionary<Lifetime, ExitSchedule> schedules = [];

    public override double Leave(int periods, double age, double t, Span<double> leaving)
    {
        Lifetime life = lifeAt(t);
        if (!schedules.TryGetValue(life, out ExitSchedule? schedule))
        {
            if (periods > 0 && isPastEnd(life))
            {
                // The life was shortened under them. They leave as do those who began younger.
                leaving.Clear();
                leaving[0] = 1;
                return 0;
            }

            schedule = scheduleOf(life);
            schedules[life] = schedule;
        }

        return schedule.Leave(periods, age, t, leaving);
    }
}
