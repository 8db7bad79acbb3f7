namespace Bestand;

/// <summary>A life of one cause whose force is multiplied, so that its survival is raised to that power.</summary>
internal sealed class LifeWithForceScaled(Lifetime life, double factor) : Lifetime
{
    public override double EntryAge => life.EntryAge;

    public override double Limit => life.Limit;

    public override IReadOnlyList<double> Breakpoints => life.Breakpoints;

    internal override bool CountsYears => life.CountsYears;

    public override double LogSurvival(double t) => factor * life.LogSurvival(t);

    public override double Force(double t) => factor * life.Force(t);

    internal override double LogSurvival(double from, double span) => factor * life.LogSurvival(from, span);

    internal override Lifetime Reaching(double age) => new LifeWithForceScaled(life.From(age), factor);
}
