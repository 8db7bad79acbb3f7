namespace Bestand;

/// <summary>Stands in for causes that have no rates at an age, during the short wait for a retirement that is overdue.</summary>
internal sealed class LifeWithoutExits(IReadOnlyList<Cause> causes, double entryAge) : Lifetime
{
    public override double EntryAge => entryAge;

    internal override IReadOnlyList<Cause> CauseList => causes;

    public override double LogSurvival(double t) => 0;

    public override double Force(double t) => 0;
}
