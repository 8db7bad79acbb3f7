using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// How long a member stays, counted from entry. Take one from <see cref="Law"/> or a <see cref="LifeTable"/>, or derive your own:
/// only <see cref="LogSurvival(double)"/> is required. Lives are immutable and can be shared between threads.
/// </summary>
public abstract class Lifetime
{
    internal const string Death = "death";
    internal const string Retirement = "retirement";

    /// <summary>Survival below this is taken as 0.</summary>
    private const double LogNegligible = -51;

    /// <summary>The age at entry, where time 0 is.</summary>
    public virtual double EntryAge => 0;

    /// <summary>The time by which everybody has left; infinity if there is none.</summary>
    public virtual double Limit => double.PositiveInfinity;

    /// <summary>The times where survival jumps or is not smooth. Declaring them makes the solver fast and its error small.</summary>
    public virtual IReadOnlyList<double> Breakpoints => [];

    /// <summary>The names of the causes of exit. A life with one unnamed cause calls it <c>death</c>.</summary>
    public IReadOnlyList<string> Causes => CauseNames;

    /// <summary>The mean stay, in the life's unit of time; infinity if it has none.</summary>
    public double Mean => Quadrature.Tail(SurvivalSignal(complete: true), 0, 0, Median);

    internal virtual IReadOnlyList<string> CauseNames => [Death];

    /// <summary>The age at which a table within this life was closed with q = 1, if anybody can reach it.</summary>
    internal virtual int? ClosedAt => null;

    /// <summary>Whether the life comes from a table, so that its unit is the year.</summary>
    internal virtual bool IsTable => false;

    internal double Median => TimeUntil(-Math.Log(2));

    /// <summary>The time by which survival is negligible.</summary>
    internal double Reach => TimeUntil(LogNegligible);

    /// <summary>Independent causes acting together: survival is the product of theirs. Entry is at the latest of their entry ages.</summary>
    public static Lifetime Competing(IEnumerable<KeyValuePair<string, Lifetime>> causes) => CompetingCauses.Of([.. causes]);

    /// <summary>ln P(t) for t ≥ 0: the logarithm of the probability to be present after time t. It starts at 0 and never rises.</summary>
    public abstract double LogSurvival(double t);

    /// <summary>P(t), the probability to be present after time t. Whoever leaves at t itself has left.</summary>
    public virtual double Survival(double t) => t <= 0 ? 1 : Math.Exp(LogSurvival(t));

    /// <summary>The force of exit just after t, −d ln P/dt. The default takes a one-sided difference.</summary>
    public virtual double Force(double t)
    {
        double step = 1e-6 * (t > 0 ? t : Math.Min(Median, 1e100));
        return (3 * LogSurvival(t) - 4 * LogSurvival(t + step) + LogSurvival(t + 2 * step)) / (2 * step);
    }

    /// <summary>The probability to have left by time t through the named cause.</summary>
    public double Exits(string cause, double t) => Exits(IndexOf(cause), Require.NotNegative(t));

    /// <summary>The life of someone who has reached <paramref name="age"/>; its time counts from there.</summary>
    public Lifetime From(double age)
    {
        if (Require.Finite(age) < EntryAge)
        {
            throw Require.Bad($"The life starts at age {EntryAge}, so it says nothing of age {age}.");
        }

        return age == EntryAge ? this
            : Covers(age) ? Reaching(age)
            : throw Require.Bad($"Nobody is present at age {age}: everybody has left by age {EntryAge + Math.Min(Limit, Reach)}.");
    }

    /// <summary>The life in which all who reach <paramref name="age"/> leave at that instant, by the cause <c>retirement</c>.</summary>
    public Lifetime Until(double age) =>
        Require.Finite(age) > EntryAge
            ? new LifeUntil(this, age)
            : throw Require.Bad($"The exit age {age} must be above the entry age {EntryAge}.");

    /// <summary>A table with its yearly rates multiplied (rates of 1 stay, none passes 1), or a law with its force multiplied.</summary>
    public Lifetime WithLoading(double loading) => Require.Positive(loading) == 1 ? this : Loaded(loading);

    /// <summary>The life with the force of one cause multiplied, and the other forces as they are. A factor of 0 drops the cause.</summary>
    public Lifetime WithCauseScaled(string cause, double factor) =>
        Require.NotNegative(factor) == 0 && CauseNames.Count == 1 && IndexOf(cause) == 0
            ? throw Require.Bad($"'{cause}' is the only cause, so it cannot be dropped.")
            : Scaled(IndexOf(cause), factor);

    /// <summary>Whether somebody can be present at this age.</summary>
    internal bool Covers(double age) =>
        age >= EntryAge && Instants.Between(EntryAge, age) is var t && t < Limit && LogSurvival(t) > double.NegativeInfinity;

    internal double Density(double t) => t < Limit && Survival(t) is > 0 and var present ? present * Force(t) : 0;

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

    internal virtual double Exits(int cause, double t) => -Special.Expm1(LogSurvival(t));

    internal virtual Lifetime Reaching(double age) => new LifeFrom(this, age);

    /// <summary>The life of those who entered at <see cref="EntryAge"/>. It differs only where a later entry would pick other rates.</summary>
    internal virtual Lifetime Entered() => this;

    internal virtual Lifetime Loaded(double loading) => new LifeWithForceScaled(this, loading);

    internal virtual Lifetime Scaled(int cause, double factor) => new LifeWithForceScaled(this, factor);

    /// <summary>The breakpoints and the limit, sorted.</summary>
    internal double[] Seams() => Instants.Distinct([.. Breakpoints, Limit]);

    /// <summary>P(t). A complete signal keeps the far tail, which a moment or a shrinking stock may still feel.</summary>
    internal Signal SurvivalSignal(bool complete = false) => Signal.Of(CheckedSurvival, Seams(), complete ? Limit : Reach);

    internal int IndexOf(string cause) => CauseWords.IndexOf(CauseNames, cause);

    private double CheckedSurvival(double t) =>
        t >= Limit ? 0
        : Survival(t) is >= 0 and <= 1 + 1e-12 and var present ? present
        : throw Require.Bad($"Survival at time {t} is {Survival(t)}, which is no probability.");

    /// <summary>Within 1 % above the time where log-survival falls to a level; infinity if it never does.</summary>
    private double TimeUntil(double level)
    {
        bool Above(double t) => t < Limit && LogSurvival(t) > level;
        double high = 1;
        while (high < 1e300 && Above(high))
        {
            high *= 4;
        }

        while (high > 1e-300 && !Above(high / 4))
        {
            high /= 4;
        }

        return Math.Min(Limit, high >= 1e300 ? double.PositiveInfinity : Instants.Bisect(Above, high / 4, high, 8));
    }
}
