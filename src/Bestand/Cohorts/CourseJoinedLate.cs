namespace Bestand.Cohorts;

/// <summary>
/// The course of a younger cohort, for those who join it some periods along. All ages with one birthday then share its rates.
/// </summary>
internal sealed class CourseJoinedLate(Course course, int skipped) : Course
{
    public override double Leave(int periods, double age, double t, Span<double> leaving) =>
        course.Leave(skipped + periods, age, t, leaving);
}
