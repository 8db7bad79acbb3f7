namespace Bestand;

/// <summary>One of the causes that a user's own life declares, as if it acted alone.</summary>
internal sealed class DeclaredCause(Lifetime life, Func<double, double> logSurvival) : Lifetime
{
    public override double EntryAge => life.EntryAge;

    public override IReadOnlyList<double> Breakpoints => life.Seams();

    /// <summary>The life's own, if it is this cause that ends it.</summary>
    public override double Limit { get; } =
        double.IsFinite(life.Limit) && double.IsNegativeInfinity(logSurvival(life.Limit)) ? life.Limit : double.PositiveInfinity;

    public override double LogSurvival(double t) => logSurvival(Math.Min(t, life.Limit));
}
