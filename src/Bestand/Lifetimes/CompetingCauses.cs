using Bestand.Numerics;

namespace Bestand;

/// <summary>Independent causes: P = Π P_j, and the exits by cause j are ∫ Π_(i≠j) P_i dF_j.</summary>
internal sealed class CompetingCauses : Lifetime
{
    private readonly Cause[] causes;

    /// <summary>Each cause's life as it was given. One in which service counts has not been entered yet, unless it was given so.</summary>
    private readonly Lifetime[] given;

    /// <summary>Each cause's life from the entry age on.</summary>
    private readonly Lifetime[] lives;

    private readonly Lazy<RunningIntegral[]> exits;

    public CompetingCauses(Cause[] causes, Lifetime[] given, double entryAge)
    {
        this.causes = causes;
        this.given = given;
        lives = Array.ConvertAll(given, life => life.From(entryAge));
        EntryAge = entryAge;
        Limit = lives.Min(life => life.Limit);
        exits = new(() => [.. Enumerable.Range(0, lives.Length).Select(ExitsOf)]);
    }

    public override double EntryAge { get; }

    public override double Limit { get; }

    public override IReadOnlyList<double> Breakpoints =>
        Array.TrueForAll(lives, life => life.Breaks().Length == 0)
            ? []
            : Instants.Distinct(lives.SelectMany(life => life.Breaks()).Where(breakpoint => breakpoint < Limit));

    internal override IReadOnlyList<Cause> CauseList => causes;

    internal override Clock Clocks => lives.Aggregate(default(Clock), (clocks, life) => clocks | life.Clocks);

    internal override LifeEnd? End =>
        double.IsFinite(Limit)
            ? field ??= new LifeEnd(Limit, CausesThat(cause => cause.Role == CauseRole.Death).Any(j => lives[j].Limit == Limit))
            : null;

    internal override TableClosing? Closing =>
        lives.Select(life => life.Closing).Where(closing => closing?.Time < Limit).MinBy(closing => closing!.Time);

    internal override bool IsTable => lives.Any(life => life.IsTable);

    internal override bool CountsYears => lives.Any(life => life.CountsYears);

    public static CompetingCauses Of(KeyValuePair<string, Lifetime>[] named)
    {
        Cause[] causes = Cause.Named(named.Select(cause => cause.Key));
        foreach ((string name, Lifetime life) in named)
        {
            if (life.Causes.Count > 1)
            {
                throw Require.Bad(
                    "bad-life",
                    $"The cause '{name}' is itself a life of several causes ({string.Join(", ", life.Causes)}); give one."
                );
            }
        }

        Lifetime[] lives = Array.ConvertAll(named, cause => cause.Value);
        return new CompetingCauses(causes, lives, lives.Max(life => life.EntryAge));
    }

    public override double LogSurvival(double t)
    {
        double sum = 0;
        foreach (Lifetime life in lives)
        {
            sum += life.LogSurvival(t);
        }

        return sum;
    }

    public override double Force(double t)
    {
        double sum = 0;
        foreach (Lifetime life in lives)
        {
            sum += life.Force(t);
        }

        return sum;
    }

    internal override double LogSurvival(double from, double span) => lives.Sum(life => life.LogSurvival(from, span));

    internal override double Exits(int cause, double t)
    {
        double byAllCauses = base.Exits(cause, t);
        if (lives.Length == 1)
        {
            return byAllCauses;
        }

        // As a share of the exact total, so that the causes add up.
        double all = 0;
        double own = 0;
        for (int j = 0; j < lives.Length; j++)
        {
            double part = Math.Max(0, exits.Value[j].Unsnapped(t));
            all += part;
            own += j == cause ? part : 0;
        }

        return all > 0 ? own / all * byAllCauses : 0;
    }

    internal override bool TrySplit(double from, double to, Span<double> exits)
    {
        exits.Clear();
        return !IsTable && to < Limit && ForceQuadrature.TryAdd(lives, from, to, LogSurvival(from), exits);
    }

    internal override Lifetime At(double age, double? service)
    {
        RequireStarted(age);
        return age == EntryAge && Clocks == Clock.Age ? this : With(life => life.At(age, service), age);
    }

    internal override Lifetime ByAttainedAge() => Clocks == Clock.Age ? this : With(life => life.ByAttainedAge(), EntryAge);

    internal override Lifetime Overdue(double age, double? service, double wait) => With(life => life.Overdue(age, service, wait), age);

    internal override Lifetime Loaded(double loading) => With(life => life.Loaded(loading), EntryAge);

    internal override Lifetime Scaled(int cause, double factor)
    {
        if (factor == 0)
        {
            return new CompetingCauses([.. causes.Where((_, j) => j != cause)], [.. given.Where((_, j) => j != cause)], EntryAge);
        }

        return new CompetingCauses(causes, [.. given.Select((life, j) => j == cause ? life.Scaled(0, factor) : life)], EntryAge);
    }

    internal override Lifetime Recast(int cause, CauseRole role) =>
        new CompetingCauses(Cause.WithRole(causes, cause, role), given, EntryAge);

    private CompetingCauses With(Converter<Lifetime, Lifetime> change, double entryAge) =>
        new(causes, Array.ConvertAll(given, change), entryAge);

    private RunningIntegral ExitsOf(int cause)
    {
        double end = FiniteReach;
        double[] breaks = Breaks();
        Lifetime[] others = [.. lives.Where((_, j) => j != cause)];
        Curve remaining = Signal.Of(t => Math.Exp(others.Sum(life => life.LogSurvival(t))), breaks, end).Fit(end);
        Curve alone = Signal.Of(t => lives[cause].Exits(0, t), breaks, end).Fit(end);
        return new RunningIntegral(remaining, alone, weightFromRight: false);
    }
}
