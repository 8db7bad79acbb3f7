using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// How long a member stays, counted from entry. Take one from <see cref="Law"/> or a <see cref="LifeTable"/>, or derive your own:
/// only <see cref="LogSurvival(double)"/> is required. Lives are immutable and can be shared between threads.
/// </summary>
public abstract partial class Lifetime
{
    /// <summary>Survival below e^this, about 7e-23, is taken as 0.</summary>
    internal const double LogNegligible = -51;

    /// <summary>Below e^this a survival underflows, and the vectorised exponential falls back to one number at a time.</summary>
    internal const double LogSmallest = -700;

    /// <summary>Rounding may lift a survival this far above 1.</summary>
    internal const double LargestSurvival = 1 + 1e-12;

    /// <summary>The relative step of the difference that stands in for a force: the cube root of the rounding, or so.</summary>
    private const double DifferenceStep = 1e-6;

    private static readonly Cause[] DeathAlone = [Cause.Death];

    /// <summary>The causes that a user's own life has declared; null for any other life.</summary>
    private readonly Cause[]? declared;

    private double[]? breaks;

    /// <summary>A life whose one cause is called <c>death</c>.</summary>
    protected Lifetime() { }

    /// <summary>A life with these causes. If they are several, override <see cref="LogSurvivalOf"/> too.</summary>
    protected Lifetime(IEnumerable<Cause> causes)
    {
        Cause[] given = [.. causes];
        string[] names = CauseWords.Checked(given.Select(cause => cause.Name));
        declared = [.. given.Select((cause, j) => cause with { Name = names[j] })];
    }

    /// <summary>The age at entry, where time 0 is.</summary>
    public virtual double EntryAge => 0;

    /// <summary>The time by which everybody has left; infinity if there is none.</summary>
    public virtual double Limit => double.PositiveInfinity;

    /// <summary>The times where survival jumps or is not smooth. Declaring them makes the solver fast and its error small.</summary>
    public virtual IReadOnlyList<double> Breakpoints => [];

    /// <summary>The names of the causes of exit. A life with one unnamed cause calls it <c>death</c>.</summary>
    public IReadOnlyList<string> Causes => field ??= [.. CauseList.Select(cause => cause.Name)];

    /// <summary>The age at which all who are still there retire; null if there is none.</summary>
    public double? ExitAge => CutAt;

    /// <summary>Whether the rates go by age, by the time since entry, or by both.</summary>
    public Clock Clock => Clocks;

    /// <summary>The name and the parameters, if the life is a law as <see cref="Law"/> made it, or such a law by service.</summary>
    public LawDefinition? Definition { get; internal set; }

    /// <summary>The mean stay, in the life's unit of time; infinity if it has none.</summary>
    public double Mean => Quadrature.Tail(this.SurvivalSignal(complete: true), 0, 0, Median);

    internal virtual IReadOnlyList<Cause> CauseList => declared ?? DeathAlone;

    internal virtual double? CutAt => null;

    /// <summary>The same life without its exit age.</summary>
    internal virtual Lifetime Uncut => this;

    /// <summary>The cause that takes those who reach the exit age; null if nobody does.</summary>
    internal virtual int? CauseAtExitAge => null;

    internal virtual Clock Clocks => Clock.Age;

    /// <summary>Null if the life's own rates never leave nobody.</summary>
    internal virtual LifeEnd? End => double.IsFinite(Limit) ? ByDeclaredCauses?.End ?? new LifeEnd(Limit, IsByDeath: true) : null;

    /// <summary>Where a table within this life was closed with q = 1, if anybody can get there.</summary>
    internal virtual TableClosing? Closing => null;

    /// <summary>Whether the life, or a part of it, comes from a table of yearly rates.</summary>
    internal virtual bool IsTable => false;

    /// <summary>Whether the unit of time is known to be the year, as it is for tables and the laws of mortality.</summary>
    internal virtual bool CountsYears => IsTable;

    internal double Median => field > 0 ? field : field = this.TimeUntil(-Math.Log(2));

    /// <summary>The time by which survival is negligible.</summary>
    internal double Reach => field > 0 ? field : field = this.TimeUntil(LogNegligible);

    /// <summary>The same, but a life without end is followed only until far beyond any horizon.</summary>
    internal double FiniteReach => Math.Min(Reach, Require.LongestHorizon * Require.LongestHorizon);

    /// <summary>
    /// A user's own life as the competing causes that it has declared, which know how to age, scale and count their exits.
    /// </summary>
    private Lifetime? ByDeclaredCauses => declared is null ? null : field ??= DeclaredCause.Together(this, declared, LogSurvivalOf);

    /// <summary>ln P(t) for t ≥ 0: the logarithm of the probability to be present after time t. It starts at 0 and never rises.</summary>
    public abstract double LogSurvival(double t);

    /// <summary>P(t), the probability to be present after time t. Whoever leaves at t itself has left.</summary>
    public virtual double Survival(double t) => t <= 0 ? 1 : Math.Exp(LogSurvival(t));

    /// <summary>The force of exit just after t, −d ln P/dt. The default takes a one-sided difference.</summary>
    public virtual double Force(double t)
    {
        double step = DifferenceStep * (t > 0 ? t : Math.Min(Median, Require.LongestHorizon));
        return (3 * LogSurvival(t) - 4 * LogSurvival(t + step) + LogSurvival(t + 2 * step)) / (2 * step);
    }

    /// <summary>The probability to have left by time t through the named cause.</summary>
    public double Exits(string cause, double t) => Exits(IndexOf(cause), Require.NotNegative(t));

    /// <summary>What leaving by a cause means. Unless <see cref="WithRole"/> has said it, it is told from the cause's name.</summary>
    public CauseRole RoleOf(string cause) => CauseList[IndexOf(cause)].Role;

    /// <summary>A law as text that <see cref="Law.Parse"/> reads; for any other life, its type.</summary>
    public override string ToString() => Definition?.ToString() ?? GetType().ToString();

    /// <summary>
    /// For a life that declares several causes: minus the force of one of them, integrated up to t. Over all causes these must add
    /// up to <see cref="LogSurvival(double)"/>.
    /// </summary>
    /// <param name="cause">The cause's place among those declared.</param>
    /// <param name="t">The time since entry.</param>
    protected virtual double LogSurvivalOf(int cause, double t) => LogSurvival(t);

    /// <summary>Whether somebody who has entered can be present at this age.</summary>
    internal bool Covers(double age)
    {
        double t = Instants.Between(EntryAge, age);
        return age >= EntryAge && t < Limit && LogSurvival(t) > double.NegativeInfinity;
    }

    internal double Density(double t)
    {
        double present = t < Limit ? Survival(t) : 0;
        return present > 0 ? present * Force(t) : 0;
    }

    /// <summary>Whether time t lies in the last year of a life that deaths bring to its end: the year with q = 1.</summary>
    internal bool IsYearOfCertainDeath(double t) =>
        End is { IsByDeath: true } end && Instants.HasReached(EntryAge + t + 1, EntryAge + end.Time);

    /// <summary>ln(P(from + span) / P(from)). Laws override this where the difference of logarithms would lose digits.</summary>
    internal virtual double LogSurvival(double from, double span) => LogSurvival(from + span) - LogSurvival(from);

    /// <summary>P(from + k·step) / P(from) for k = 0, 1, …</summary>
    internal virtual void SurvivalSteps(double from, double step, Span<double> into)
    {
        for (int k = 0; k < into.Length; k++)
        {
            into[k] = from == 0 ? Survival(k * step) : Math.Exp(LogSurvival(from, k * step));
        }
    }

    internal virtual double Exits(int cause, double t) => ByDeclaredCauses?.Exits(cause, t) ?? -Special.Expm1(LogSurvival(t));

    /// <summary>
    /// The exits by each cause in a short stretch, as shares of those present at its beginning. False if that needs the totals of
    /// <see cref="Exits(int, double)"/>.
    /// </summary>
    internal virtual bool TrySplit(double from, double to, Span<double> exits) => false;

    /// <summary>A table's own rate, digit for digit, if the span from t is one of its years.</summary>
    internal virtual double? RateOver(double t, double span) => null;

    /// <summary>The row of a table in which everybody leaves, most of them by this cause; null if there is none.</summary>
    internal virtual int? RowSweptBy(int cause) => null;

    /// <summary>The breakpoints and the limit, sorted. The array is kept, and must not be changed.</summary>
    internal double[] Breaks() =>
        breaks ??= Breakpoints is var own && own.Count == 0 && double.IsInfinity(Limit) ? [] : Instants.Distinct([.. own, Limit]);

    internal int IndexOf(string cause) => CauseWords.IndexOf(Causes, cause);

    /// <summary>The places of the causes that pass a test.</summary>
    internal int[] CausesThat(Func<Cause, bool> test) => [.. Enumerable.Range(0, CauseList.Count).Where(j => test(CauseList[j]))];
}
