using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// How long a member stays, counted from entry. Take one from <see cref="Law"/> or a <see cref="LifeTable"/>, or derive your own:
/// only <see cref="LogSurvival(double)"/> is required. Lives are immutable and can be shared between threads.
/// </summary>
public abstract class Lifetime
{
    /// <summary>Survival below e^this, about 7e-23, is taken as 0.</summary>
    internal const double LogNegligible = -51;

    /// <summary>Below e^this a survival underflows, and the vectorised exponential falls back to one number at a time.</summary>
    internal const double LogSmallest = -700;

    /// <summary>Rounding may lift a survival this far above 1.</summary>
    internal const double LargestSurvival = 1 + 1e-12;

    /// <summary>The relative step of the difference that stands in for a force: the cube root of the rounding, or so.</summary>
    private const double DifferenceStep = 1e-6;

    /// <summary>Times are searched between the inverse of this and this.</summary>
    private const double LongestTime = 1e300;

    /// <summary>How far the declared causes' logarithms of survival may miss their sum.</summary>
    private const double SumOfCausesRounding = 1e-9;

    private static readonly Cause[] DeathAlone = [Cause.Death];

    /// <summary>The causes that a user's own life has declared; null for any other life.</summary>
    private readonly Cause[]? declared;

    private double[]? seams;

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
    public double Mean => Quadrature.Tail(SurvivalSignal(complete: true), 0, 0, Median);

    internal virtual IReadOnlyList<Cause> CauseList => declared ?? DeathAlone;

    internal virtual double? CutAt => null;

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

    internal double Median => field > 0 ? field : field = TimeUntil(-Math.Log(2));

    /// <summary>The time by which survival is negligible.</summary>
    internal double Reach => field > 0 ? field : field = TimeUntil(LogNegligible);

    /// <summary>The same, but a life without end is followed only until far beyond any horizon.</summary>
    internal double FiniteReach => Math.Min(Reach, Require.LongestHorizon * Require.LongestHorizon);

    /// <summary>
    /// A user's own life as the competing causes that it has declared, which know how to age, scale and count their exits.
    /// </summary>
    private Lifetime? ByDeclaredCauses => declared is null ? null : field ??= Split(declared);

    /// <summary>
    /// Independent causes acting together: survival is the product of theirs. Entry is at the latest of their entry ages.
    /// </summary>
    public static Lifetime Competing(IEnumerable<KeyValuePair<string, Lifetime>> causes) => CompetingCauses.Of([.. causes]);

    /// <summary>The life of a population in which each entrant has one of these lives. The shares must add up to 1.</summary>
    public static Lifetime Mixture(IEnumerable<(double Share, Lifetime Life)> parts) => MixedLife.Of([.. parts]);

    /// <summary>The life whose survivors follow straight lines between points. Any who are left at the last point leave there.</summary>
    public static Lifetime ThroughPoints(IEnumerable<(double Age, double Survivors)> points) => new SurvivalCurve(points);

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

    /// <summary>
    /// The life of someone who has reached <paramref name="age"/>; its time counts from there. Where service counts, the first
    /// call is the entry, and a later one finds the same member older and longer in service.
    /// </summary>
    public Lifetime From(double age) => At(Require.Finite(age), service: null);

    /// <summary>The life of someone who has reached <paramref name="age"/>, and entered <paramref name="service"/> before that.</summary>
    public Lifetime From(double age, double service) => At(Require.Finite(age), Require.NotNegative(service));

    /// <summary>The life in which all who reach <paramref name="age"/> leave at that instant, by the plain retirement.</summary>
    public Lifetime Until(double age)
    {
        if (Require.Finite(age) <= EntryAge)
        {
            throw Require.Bad("bad-life", $"The exit age {age} must be above the entry age {EntryAge}.");
        }

        return Cut(age);
    }

    /// <summary>
    /// The same rates by the time since entry, whatever the age at entry is. Their first age is the first moment of service.
    /// </summary>
    public Lifetime ByService()
    {
        if (Clock != Clock.Age || ExitAge is not null)
        {
            throw Require.Bad("bad-life", "Only a life by age alone, with no exit age, can be made to go by service.");
        }

        return new LifeByService(this)
        {
            Definition = Definition is { } law ? new LawDefinition(law.Name, law.Parameters, Clock.Service) : null,
        };
    }

    /// <summary>The same law after a time in which nobody leaves, so that every life is longer by that much.</summary>
    public Lifetime Shifted(double location)
    {
        if (IsTable || this is not { Causes.Count: 1, Clock: Clock.Age, ExitAge: null, EntryAge: 0 })
        {
            throw Require.Bad("bad-life", "only a law of one cause that begins at 0 can have a location.");
        }

        if (Require.NotNegative(location) == 0)
        {
            return this;
        }

        LawParameter shift = new(LawText.LocationKey, [location]);
        return new ShiftedLife(this, location)
        {
            Definition =
                Definition is { } law && law.Find(shift.Name) is null ? new LawDefinition(law.Name, [.. law.Parameters, shift]) : null,
        };
    }

    /// <summary>A table with its yearly rates multiplied (rates of 1 stay, none passes 1), or a law with its force multiplied.</summary>
    public Lifetime WithLoading(double loading) => Require.Positive(loading) == 1 ? this : Loaded(loading);

    /// <summary>
    /// The life with the force of one cause multiplied, and the other forces as they are. A factor of 0 drops the cause.
    /// See <see cref="DecrementTable.WithCauseScaled"/> for a year in which everybody leaves.
    /// </summary>
    public Lifetime WithCauseScaled(string cause, double factor)
    {
        int index = IndexOf(cause);
        if (Require.NotNegative(factor) == 0 && CauseList.Count == 1)
        {
            throw Require.Bad("bad-life", $"'{cause}' is the only cause, so it cannot be dropped.");
        }

        return Scaled(index, factor);
    }

    /// <summary>The life in which a cause has this role, whatever its name.</summary>
    public Lifetime WithRole(string cause, CauseRole role) =>
        Enum.IsDefined(role) ? Recast(IndexOf(cause), role) : throw Require.Bad("bad-life", $"There is no role {role}.");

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

    /// <summary>A table's own rate, digit for digit, if the span from t is one of its years.</summary>
    internal virtual double? RateOver(double t, double span) => null;

    /// <summary>The row of a table in which everybody leaves, most of them by this cause; null if there is none.</summary>
    internal virtual int? RowSweptBy(int cause) => null;

    /// <summary>
    /// The life of a member of this age. Lives that wrap lives, or go by service, override this; the others <see cref="Reaching"/>.
    /// </summary>
    /// <param name="age">The member's age.</param>
    /// <param name="service">The time since entry; null to enter now, or to go on from an earlier entry.</param>
    internal virtual Lifetime At(double age, double? service)
    {
        RequireStarted(age);
        if (age == EntryAge)
        {
            return this;
        }

        return Covers(age) ? Reaching(age) : throw NobodyAt(age);
    }

    /// <summary>The life from a later age, which somebody reaches.</summary>
    internal virtual Lifetime Reaching(double age) => ByDeclaredCauses?.From(age) ?? new LifeFrom(this, age);

    /// <summary>The life of those who enter at <see cref="EntryAge"/>: from then on their service grows with their age.</summary>
    internal Lifetime Entered() => At(EntryAge, service: null);

    /// <summary>
    /// The life as a function of the attained age alone, for people whose entry is not known. A select table gives its ultimate rates.
    /// </summary>
    internal virtual Lifetime ByAttainedAge() => this;

    /// <summary>
    /// The life of somebody who is there at or past the exit age, and retires after a wait, which may be 0. A cause acts during
    /// the wait only if it has rates for that time: the end of a table does not take those who are about to retire.
    /// </summary>
    internal virtual Lifetime Overdue(double age, double? service, double wait)
    {
        try
        {
            Lifetime life = At(age, service);
            bool reachesLastYear = life.IsTable && !Instants.HasReached(life.Limit - 1, wait);
            return reachesLastYear ? new LifeWithoutExits(CauseList, age) : life;
        }
        catch (BadInputException)
        {
            return new LifeWithoutExits(CauseList, age);
        }
    }

    internal virtual Lifetime Cut(double exitAge) => new LifeUntil(this, exitAge);

    internal virtual Lifetime Loaded(double loading) => ByDeclaredCauses?.Loaded(loading) ?? new LifeWithForceScaled(this, loading);

    internal virtual Lifetime Scaled(int cause, double factor) =>
        ByDeclaredCauses?.Scaled(cause, factor) ?? new LifeWithForceScaled(this, factor);

    internal virtual Lifetime Recast(int cause, CauseRole role) =>
        ByDeclaredCauses?.Recast(cause, role) ?? new CompetingCauses(Cause.WithRole(CauseList, cause, role), [this], EntryAge);

    /// <summary>The breakpoints and the limit, sorted. The array is kept, and must not be changed.</summary>
    internal double[] Seams() => seams ??= Instants.Distinct([.. Breakpoints, Limit]);

    /// <summary>P(t). A complete signal keeps the far tail, which a moment or a shrinking stock may still feel.</summary>
    internal Signal SurvivalSignal(bool complete = false) => Signal.Of(CheckedSurvival, Seams(), complete ? Limit : Reach);

    /// <summary>The probability to have left by a cause.</summary>
    internal Signal ExitsSignal(int cause) => Signal.Of(t => Exits(cause, t), Seams(), Reach);

    internal int IndexOf(string cause) => CauseWords.IndexOf(Causes, cause);

    /// <summary>The places of the causes that pass a test.</summary>
    internal int[] CausesThat(Func<Cause, bool> test) => [.. Enumerable.Range(0, CauseList.Count).Where(j => test(CauseList[j]))];

    private protected void RequireStarted(double age)
    {
        if (age < EntryAge)
        {
            throw Require.Bad("bad-life", $"The life starts at age {EntryAge}, so it says nothing of age {age}.");
        }
    }

    private protected BadInputException NobodyAt(double age) =>
        Require.Bad("bad-life", $"Nobody is present at age {age}: everybody has left by age {Instants.After(EntryAge, Math.Min(Limit, Reach))}.");

    private CompetingCauses Split(Cause[] causes)
    {
        Lifetime[] alone = [.. causes.Select((_, j) => new DeclaredCause(this, t => LogSurvivalOf(j, t)))];
        var together = new CompetingCauses(causes, alone, EntryAge);
        double t = Math.Min(Median, Require.LongestHorizon) / 2;
        if (!(Math.Abs(together.LogSurvival(t) - LogSurvival(t)) <= SumOfCausesRounding) || together.Limit != Limit)
        {
            throw Require.Bad("bad-life", $"The causes of {this} do not add up to its LogSurvival. Override LogSurvivalOf to give each one's part.");
        }

        return together;
    }

    internal double CheckedSurvival(double t)
    {
        if (t >= Limit)
        {
            return 0;
        }

        double present = Survival(t);
        return present is >= 0 and <= LargestSurvival
            ? present
            : throw Require.Bad("bad-life", $"Survival at time {t} is {present}, which is no probability.");
    }

    /// <summary>Within 1 % above the time where log-survival falls to a level; infinity if it never does.</summary>
    internal double TimeUntil(double level)
    {
        bool Above(double t) => t < Limit && LogSurvival(t) > level;
        double high = 1;
        while (high < LongestTime && Above(high))
        {
            high *= 4;
        }

        while (high > 1 / LongestTime && !Above(high / 4))
        {
            high /= 4;
        }

        return high >= LongestTime ? Limit : Math.Min(Limit, Instants.Bisect(Above, high / 4, high, halvings: 8));
    }
}
