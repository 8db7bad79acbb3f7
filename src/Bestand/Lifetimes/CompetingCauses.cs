using Bestand.Numerics;

namespace Bestand;

/// <summary>Independent causes: P = Π P_j, and the exits by cause j are ∫ Π_(i≠j) P_i dF_j.</summary>
internal sealed class CompetingCauses : Lifetime
{
    /// <summary>Where fewer of a younger life are left, its exits by cause have too few digits to serve an older one.</summary>
    private const double FewestLeft = 0.02;

    private readonly Cause[] causes;

    /// <summary>Each cause's life as it was given. One in which service counts has not been entered yet, unless it was given so.</summary>
    private readonly Lifetime[] given;

    /// <summary>Each cause's life from the entry age on.</summary>
    private readonly Lifetime[] lives;

    /// <summary>The same life from an earlier age, whose exits by cause can serve this one; null if there is none.</summary>
    private CompetingCauses? younger;

    /// <summary>Null until the exits by cause are asked for. Threads that race to make them make the same.</summary>
    private CauseCurves? exits;

    public CompetingCauses(Cause[] causes, Lifetime[] given, double entryAge)
    {
        this.causes = causes;
        this.given = given;
        lives = Array.ConvertAll(given, life => life.From(entryAge));
        EntryAge = entryAge;
        Limit = lives.Min(life => life.Limit);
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

    private CauseCurves Curves => exits ??= MakeCurves();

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

    public override double LogSurvival(double t) => ForceQuadrature.LogSurvival(lives, t);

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
        return Curves.ShareOf(cause, t) * byAllCauses;
    }

    internal override bool TrySplit(double from, double to, Span<double> exits)
    {
        exits.Clear();
        if (!(to < Limit))
        {
            return false;
        }

        double logBase = LogSurvival(from);
        double[] breaks = Breaks();
        for (int next = Instants.Floor(breaks, from) + 1; from < to; next++)
        {
            double end = next < breaks.Length ? Math.Min(to, breaks[next]) : to;
            if (!ForceQuadrature.TryAdd(lives, from, end, logBase, exits))
            {
                return false;
            }

            from = end;
        }

        return true;
    }

    internal override Lifetime At(double age, double? service)
    {
        RequireStarted(age);
        bool goesByAge = Clocks == Clock.Age;
        if (age == EntryAge && goesByAge)
        {
            return this;
        }

        CompetingCauses later = With(life => life.At(age, service), age);
        later.younger = goesByAge ? younger ?? this : null;
        return later;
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

    private CauseCurves MakeCurves()
    {
        double lead = EntryAge - younger?.EntryAge ?? 0;
        CauseCurves? shared = younger?.Survival(lead) >= FewestLeft ? younger.Curves.From(lead) : null;
        return shared ?? CauseCurves.Of(lives, Breaks(), FiniteReach);
    }
}
