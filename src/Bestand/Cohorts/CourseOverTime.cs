namespace Bestand.Cohorts;

/// <summary>
/// A course that the calendar changes: in each period a cohort meets the rates of the life that holds then, at its own age.
/// </summary>
/// <param name="lifeAt">The life that holds at a time.</param>
/// <param name="courseOf">The cohort's course if that life had always held.</param>
internal sealed class CourseOverTime(Func<double, Lifetime> lifeAt, Func<Lifetime, Course> courseOf) : Course
{
    private readonly Dictionary<Lifetime, Course> courses = [];

    public override double Leave(int periods, double age, double t, Span<double> leaving)
    {
        Lifetime life = lifeAt(t);
        if (!courses.TryGetValue(life, out Course? course))
        {
            course = courseOf(life);
            courses[life] = course;
        }

        return course.Leave(periods, age, t, leaving);
    }
}
