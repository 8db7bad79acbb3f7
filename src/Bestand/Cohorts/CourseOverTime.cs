namespace Bestand.Cohorts;

/// <summary>
/// A course that the calendar changes: in each period a cohort meets the rates of the life that holds then, at its own age.
/// </summary>
/// <param name="lifeAt">The life that holds at a time.</param>
/// <param name="courseOf">The cohort's course if that life had always held.</param>
/// <param name="isPastEnd">Whether the cohort began beyond the end of that life.</param>
internal sealed class CourseOverTime(Func<double, Lifetime> lifeAt, Func<Lifetime, Course> courseOf, Func<Lifetime, bool> isPastEnd)
    : Course
{
    private readonly Dictionary<Lifetime, Course> courses = [];

    public override double Leave(int periods, double age, double t, Span<double> leaving)
    {
        Lifetime life = lifeAt(t);
        if (!courses.TryGetValue(life, out Course? course))
        {
            if (periods > 0 && isPastEnd(life))
            {
                // The life was shortened under them. They leave as do those who began younger.
                leaving.Clear();
                leaving[0] = 1;
                return 0;
            }

            course = courseOf(life);
            courses[life] = course;
        }

        return course.Leave(periods, age, t, leaving);
    }
}
