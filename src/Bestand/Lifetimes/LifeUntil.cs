using Bestand.Numerics;

namespace Bestand;

/// <summary>A life cut at an exit age, where all who remain retire.</summary>
internal sealed class LifeUntil : Lifetime
{
    private readonly double exitAge;
    private readonly double stay;
    private readonly int retirement;
    private readonly int innerCauses;

    public LifeUntil(Lifetime life, double exitAge)
    {
        (Life, this.exitAge, stay) = (life, exitAge, Instants.Between(life.EntryAge, exitAge));
        List<string> causes = [.. life.CauseNames];
        innerCauses = causes.Count;
        retirement = causes.FindIndex(CauseWords.IsRetirement) is >= 0 and var named ? named : causes.Count;
        CauseNames = retirement < causes.Count ? causes : [.. causes, Retirement];
    }

    public Lifetime Life { get; }

    public double ExitAge => exitAge;

    /// <summary>The cause that takes those who reach the exit age; −1 if nobody does.</summary>
    public int ExitCause => stay < Life.Limit ? retirement : -1;

    public override double EntryAge => Life.EntryAge;

    public override double Limit => Math.Min(stay, Life.Limit);

    public override IReadOnlyList<double> Breakpoints => Array.FindAll(Life.Seams(), seam => seam < stay);

    internal override IReadOnlyList<string> CauseNames { get; }

    internal override int? ClosedAt => Life.ClosedAt < exitAge ? Life.ClosedAt : null;

    internal override bool IsTable => Life.IsTable;

    /// <summary>The life of somebody who is there at or past the exit age, and retires after a wait, which may be 0.</summary>
    public Lifetime Overdue(double age, double wait) => new LifeUntil(Life.From(age), age + wait);

    public override double LogSurvival(double t) => t >= stay ? double.NegativeInfinity : Life.LogSurvival(t);

    public override double Survival(double t) => t >= stay ? 0 : Life.Survival(t);

    public override double Force(double t) => Life.Force(t);

    internal override double LogSurvival(double from, double span) =>
        from + span >= stay - Instants.Snap(stay) ? double.NegativeInfinity : Life.LogSurvival(from, span);

    internal override double Exits(int cause, double t) =>
        (cause < innerCauses ? Life.Exits(cause, Math.Min(t, stay)) : 0) + (cause == retirement && t >= stay ? Life.Survival(stay) : 0);

    internal override Lifetime Reaching(double age) => new LifeUntil(Life.From(age), exitAge);

    internal override Lifetime Entered() => new LifeUntil(Life.Entered(), exitAge);

    internal override Lifetime Loaded(double loading) => new LifeUntil(Life.Loaded(loading), exitAge);

    internal override Lifetime Scaled(int cause, double factor) =>
        cause < innerCauses
            ? new LifeUntil(Life.WithCauseScaled(CauseNames[cause], factor), exitAge)
            : throw Require.Bad($"Retirement at the exit age cannot be scaled; change the exit age instead.");
}
