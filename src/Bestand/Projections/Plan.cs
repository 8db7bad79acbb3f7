using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>A projection's inputs, checked. Times here and in the engines count from the start.</summary>
internal sealed class Plan
{
    public const string Removed = "removed";

    public Plan(Lifetime life, Target target, double horizon, ProjectionOptions options, CancellationToken cancellation)
    {
        Members = new Membership(life, options);
        Options = WithFollowersByAge(options);
        Cancellation = cancellation;
        Horizon = Instants.Between(target.StartTime, Require.Within(horizon, target.StartTime, 1e100));
        if (Math.Log(Math.Max(1, target.First)) + Math.Abs(target.LogGrowth) * Horizon > 640)
        {
            throw Require.Bad($"At this growth the stock leaves the range of numbers before time {horizon}. Shorten the horizon.");
        }

        StartingStock = options.Start.Total ?? (target.GivesEntrants ? 0 : target.First);
        if (target.GivesEntrants && options.Start != Start.New && options.Start.Total is null)
        {
            throw Require.Bad($"With given entrants, the starting members must be given with their numbers by age.");
        }

        if (options.Period is null && ChangesWithTime)
        {
            throw Require.Bad($"Lives that change with time need discrete time.");
        }

        if (options.Improvement is not null && Math.Abs(Math.Round(1 / options.Period!.Value) * options.Period.Value - 1) > 1e-9)
        {
            throw Require.Bad(
                $"Improvement goes year by year, so the period must be a year or a whole fraction of one, not {options.Period}."
            );
        }

        Target = options.Period is null ? target.ContinuedPast(Horizon) : target;
        if (Members.IsSteady && (options.Retirees?.Initial.Count > 0 || options.Spouses?.Initial.Count > 0))
        {
            throw Require.Bad($"A steady start has its own retirees and spouses, so none can be given with it.");
        }

        Unit =
            Math.Max(StartingStock, target.First) is > 0 and var first ? first
            : target.Largest > 0 ? target.Largest
            : 1;
        MayExceedTarget =
            options.Surplus != Surplus.Allow && !target.GivesEntrants && (target.Falls || StartingStock > target.First * (1 + 1e-12));
        Causes = options.Surplus == Surplus.Remove ? CauseWords.Checked([.. Members.Causes, Removed]) : Members.Causes;
        Retiring = options.Retirees is null ? [] : RetiringCauses(life, options.Retirees);
        Dying = options.Spouses is null && options.Improvement is null ? [] : DyingCauses(life);
        if (options.Spouses is not null && Dying.Intersect(Retiring).Any())
        {
            throw Require.Bad($"The cause '{life.Causes[Dying.Intersect(Retiring).First()]}' is a death and leaves a spouse, so it cannot also make a retiree.");
        }
    }

    public Membership Members { get; }

    public Target Target { get; }

    public ProjectionOptions Options { get; }

    public CancellationToken Cancellation { get; }

    public double Horizon { get; }

    public double StartingStock { get; }

    /// <summary>The size that "per member" refers to.</summary>
    public double Unit { get; }

    /// <summary>Whether the linear solution could have negative entrants that are not wanted.</summary>
    public bool MayExceedTarget { get; }

    public IReadOnlyList<string> Causes { get; }

    /// <summary>The causes that make a retiree.</summary>
    public int[] Retiring { get; }

    /// <summary>The causes that are deaths.</summary>
    public int[] Dying { get; }

    /// <summary>The starting members' lives, unless the start is steady.</summary>
    public Group[] Starters => StartingStock > 0 ? Members.Starters(StartingStock) : [];

    public bool ChangesWithTime => Options.ChangesWithTime;

    public bool HasFollowers => Options.Retirees is not null || Options.Spouses is not null;

    /// <summary>Checks that a follower's life covers an age; false if the age is past its end.</summary>
    public static bool CanFollow(Lifetime life, double age, string who) =>
        Instants.HasReached(age, life.EntryAge)
            ? life.Covers(Math.Max(age, life.EntryAge))
            : throw Require.Bad(
                $"The life of the {who} starts at age {life.EntryAge}, but some are aged {age:G6}. Use a table that covers that age."
            );

    /// <summary>The lives of followers who are there at the start.</summary>
    public static Group[] Followers(Lifetime life, IReadOnlyList<AgeGroup> initial, string who) =>
        Array.ConvertAll(Start.Merged(initial), group =>
            CanFollow(life, group.Age, who)
                ? new Group(life.From(Math.Max(group.Age, life.EntryAge)), group.Count)
                : throw Require.Bad($"Some starting {who} are aged {group.Age}, which is past the end of their life.")
        );

    /// <summary>Retirees and spouses come at any age from anywhere, so only their attained age can count.</summary>
    private static ProjectionOptions WithFollowersByAge(ProjectionOptions options) =>
        options with
        {
            Retirees = options.Retirees is { } retirees ? retirees with { Life = retirees.Life.ByAttainedAge() } : null,
            Spouses = options.Spouses is { } spouses ? spouses with { Life = spouses.Life.ByAttainedAge() } : null,
        };

    private static int[] RetiringCauses(Lifetime life, Retirees retirees)
    {
        if (retirees.Causes.Count > 0)
        {
            return [.. retirees.Causes.Select(life.IndexOf).Distinct()];
        }

        int[] causes = life.CausesThat(cause => cause.MakesRetiree);
        if (causes.Length == 0 && retirees.Initial.Count == 0)
        {
            throw Require.Bad($"Nobody retires: give an exit age, or say which of the causes {string.Join(", ", life.Causes)} make a retiree.");
        }

        return causes;
    }

    private static int[] DyingCauses(Lifetime life)
    {
        int[] causes = life.CausesThat(cause => cause.Role == CauseRole.Death);
        if (causes.Length == 0)
        {
            throw Require.Bad(
                $"Spouses and improvement follow from deaths, but none of the causes {string.Join(", ", life.Causes)} is called death or has that role."
            );
        }

        return causes;
    }
}
