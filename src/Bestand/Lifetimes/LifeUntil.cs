using Bestand.Numerics;

namespace Bestand;

/// <summary>A life cut at an exit age, where all who remain retire.</summary>
internal sealed class LifeUntil : Lifetime
{
    private readonly Lifetime life;
    private readonly double exitAge;
    private readonly double stay;
    private readonly int retirement;

    public LifeUntil(Lifetime life, double exitAge)
        : this(life, exitAge, Instants.Between(life.EntryAge, exitAge)) { }

    /// <summary>An earlier life, if one is given, has the same causes, which are then not looked through again.</summary>
    private LifeUntil(Lifetime life, double exitAge, double stay, LifeUntil? earlier = null)
    {
        this.life = life;
        this.exitAge = exitAge;
        this.stay = stay;
        Limit = Math.Min(stay, life.Limit);
        retirement = earlier?.retirement ?? PlainRetirement(life) ?? life.CauseList.Count;
        CauseList = earlier?.CauseList ?? (retirement < life.CauseList.Count ? life.CauseList : [.. life.CauseList, Cause.Retirement]);
    }

    public override double EntryAge => life.EntryAge;

    public override double Limit { get; }

    public override IReadOnlyList<double> Breakpoints => field ??= Array.FindAll(life.Breaks(), breakpoint => breakpoint < stay);

    internal override IReadOnlyList<Cause> CauseList { get; }

    internal override double? CutAt => exitAge;

    internal override Lifetime Uncut => life.Uncut;

    internal override int? CauseAtExitAge => stay < life.Limit ? retirement : null;

    internal override Clock Clocks => life.Clocks;

    internal override LifeEnd? End => life.End;

    internal override TableClosing? Closing => life.Closing?.Time < stay ? life.Closing : null;

    internal override bool IsTable => life.IsTable;

    internal override bool CountsYears => life.CountsYears;

    public override double LogSurvival(double t) => t >= stay ? double.NegativeInfinity : life.LogSurvival(t);

    public override double Survival(double t) => t >= stay ? 0 : life.Survival(t);

    public override double Force(double t) => life.Force(t);

    internal override double LogSurvival(double from, double span) =>
        from + span >= stay - Instants.Snap(stay) ? double.NegativeInfinity : life.LogSurvival(from, span);

    internal override double Exits(int cause, double t)
    {
        double before = IsOwn(cause) ? life.Exits(cause, Math.Min(t, stay)) : 0;
        double atExitAge = cause == retirement && t >= stay ? life.Survival(stay) : 0;
        return before + atExitAge;
    }

    internal override bool TrySplit(double from, double to, Span<double> exits)
    {
        double end = Math.Min(to, stay);
        Span<double> own = exits[..life.CauseList.Count];
        exits.Clear();
        if (from >= stay || !life.TrySplit(from, end, own))
        {
            return false;
        }

        exits[retirement] += to >= stay ? Math.Exp(life.LogSurvival(from, end - from)) : 0;
        return true;
    }

    internal override int? RowSweptBy(int cause) => IsOwn(cause) ? life.RowSweptBy(cause) : null;

    internal override Lifetime At(double age, double? service)
    {
        if (age >= exitAge)
        {
            throw Require.Bad("bad-life", $"Nobody is present at age {age}: everybody has left by age {exitAge}.");
        }

        Lifetime later = life.At(age, service);
        return later == life ? this : new LifeUntil(later, exitAge, Instants.Between(later.EntryAge, exitAge), earlier: this);
    }

    internal override Lifetime ByAttainedAge() => new LifeUntil(life.ByAttainedAge(), exitAge);

    internal override Lifetime Overdue(double age, double? service, double wait) =>
        new LifeUntil(life.Overdue(age, service, wait), age + wait, wait);

    internal override Lifetime Cut(double exitAge) => new LifeUntil(life, Math.Min(exitAge, this.exitAge));

    internal override Lifetime Loaded(double loading) => new LifeUntil(life.Loaded(loading), exitAge);

    internal override Lifetime Scaled(int cause, double factor) =>
        IsOwn(cause)
            ? new LifeUntil(life.WithCauseScaled(Causes[cause], factor), exitAge)
            : throw Require.Bad("bad-life", "Retirement at the exit age cannot be scaled; change the exit age instead.");

    internal override Lifetime Recast(int cause, CauseRole role)
    {
        if (IsOwn(cause))
        {
            return new LifeUntil(life.Recast(cause, role), exitAge);
        }

        return role == CauseRole.Retirement
            ? this
            : throw Require.Bad("bad-life", "Those who reach the exit age retire; that role cannot change.");
    }

    /// <summary>The life's own cause for those who reach the exit age; null if one has to be added.</summary>
    private static int? PlainRetirement(Lifetime life)
    {
        int[] plain = life.CausesThat(cause => cause.Role == CauseRole.Retirement);
        int named = CauseWords.Find(life.Causes, Cause.Retirement.Name);
        if (plain.Length > 0)
        {
            return plain.Contains(named) ? named : plain[0];
        }

        return named < 0
            ? null
            : throw Require.Bad(
                "bad-life",
                "The exit age needs the cause 'retirement', but that has another role. Give one cause the role retirement."
            );
    }

    private bool IsOwn(int cause) => cause < life.CauseList.Count;
}
