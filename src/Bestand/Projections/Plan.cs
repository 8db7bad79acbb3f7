using Bestand.Numerics;
using Bestand.Renewals;

namespace Bestand.Projections;

/// <summary>A projection's inputs, checked. Times here and in the engines count from the start.</summary>
internal sealed class Plan
{
    public const string Removed = "removed";

    public Plan(Lifetime life, Target target, double horizon, ProjectionOptions options, CancellationToken cancellation)
    {
        (Members, Options, Cancellation) = (new Membership(life, options), options, cancellation);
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

    public bool ChangesWithTime => Options.Improvement is not null || Options.LifeByEntryTime is not null;

    public bool HasFollowers => Options.Retirees is not null || Options.Spouses is not null;

    /// <summary>Checks that a follower's life covers an age; false if the age is past its end.</summary>
    public static bool CanFollow(Lifetime life, double age, string who) =>
        age >= life.EntryAge - 1e-9
            ? life.Covers(Math.Max(age, life.EntryAge))
            : throw Require.Bad(
                $"The life of the {who} starts at age {life.EntryAge}, but some are aged {age:G6}. Use a table that covers that age."
            );

    /// <summary>The lives of followers who are there at the start.</summary>
    public static Group[] Followers(Lifetime life, IReadOnlyList<AgeGroup> initial, string who) =>
        Array.ConvertAll(Start.Merged(initial), group =>
            CanFollow(life, group.Age, who)
                ? new Group(life.Entered().From(group.Age), group.Count)
                : throw Require.Bad($"Some starting {who} are aged {group.Age}, which is past the end of their life.")
        );

    private static int[] Named(Lifetime life, Func<string, bool> test) =>
        [.. Enumerable.Range(0, life.Causes.Count).Where(j => test(life.Causes[j]))];

    private static int[] RetiringCauses(Lifetime life, Retirees retirees) =>
        retirees.Causes.Count > 0 ? [.. retirees.Causes.Select(life.IndexOf).Distinct()]
        : Named(life, CauseWords.IsRetirement) is var causes && (causes.Length > 0 || retirees.Initial.Count > 0) ? causes
        : throw Require.Bad(
            $"Nobody retires: give an exit age, or say which of the causes {string.Join(", ", life.Causes)} make a retiree."
        );

    private static int[] DyingCauses(Lifetime life) =>
        Named(life, CauseWords.IsDeath) is [_, ..] causes
            ? causes
            : throw Require.Bad(
                $"Spouses and improvement follow from deaths, but none of the causes {string.Join(", ", life.Causes)} is called death."
            );
}
