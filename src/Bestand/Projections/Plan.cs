using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>A projection's inputs, checked. Times here and in the engines count from the start.</summary>
internal sealed class Plan
{
    public const string Removed = "removed";

    /// <summary>The logarithm of the largest stock, which leaves room below the largest double for sums and ages.</summary>
    private const double LogLargestStock = 640;

    /// <summary>Starting members who pass the first target by this share of it are the rounding of their sum.</summary>
    private const double TotalRounding = 1e-12;

    private const int ManyAges = 64;

    /// <summary>How far so many periods may miss a year, as twelve of 0.0833333333 do.</summary>
    private const double YearRounding = 1e-9;

    public Plan(Lifetime life, Target target, double horizon, ProjectionOptions options, Links? links = null)
    {
        Links = links;
        Members = new Membership(life, options);
        Options = options;
        Horizon = Instants.Between(target.StartTime, Require.Within(horizon, target.StartTime, Require.LongestHorizon));
        if (Math.Log(Math.Max(1, target.First)) + Math.Abs(target.LogGrowth) * Horizon > LogLargestStock)
        {
            throw Require.Bad(
                "bad-projection",
                $"At this growth the stock leaves the range of numbers before time {horizon}. Shorten the horizon."
            );
        }

        target = target.AsPath(options.Period, Horizon);
        Target = options.Period is null ? target.ContinuedPast(Horizon) : target;
        StartingStock = options.Start.Total ?? (target.GivesEntrants ? 0 : target.First);
        Unit = ReferenceSize(StartingStock, target);
        Causes = CausesOf(life, options.Surplus);
        HasFallingTarget = !target.GivesEntrants && (target.Falls || StartingStock > target.First * (1 + TotalRounding));
        CheckChangesWithTime();
        Pensioners = new PensionStocks(life, options);
        CheckStart();
        CheckArrival();
    }

    public Membership Members { get; }

    /// <summary>Null unless members move between this group and others.</summary>
    public Links? Links { get; }

    public Target Target { get; }

    public ProjectionOptions Options { get; }

    public double Horizon { get; }

    public double StartingStock { get; }

    /// <summary>The size that "per member" refers to.</summary>
    public double Unit { get; }

    /// <summary>Whether the target ever falls, or starts below the starting members.</summary>
    public bool HasFallingTarget { get; }

    /// <summary>Whether the linear solution could have negative entrants that are not wanted.</summary>
    public bool MayExceedTarget => HasFallingTarget && Options.Surplus != Surplus.Allow;

    public IReadOnlyList<string> Causes { get; }

    public PensionStocks Pensioners { get; }

    /// <summary>The stocks that follow from the members' exits, each after its predecessors.</summary>
    public Follower[] Followers => Pensioners.All;

    /// <summary>The starting members' lives, unless the start is steady.</summary>
    public Group[] Starters => field ??= StartingStock > 0 ? Members.Starters(StartingStock) : [];

    /// <summary>Whether its rows and its money are worth several threads, as they are for many ages in continuous time.</summary>
    public bool IsCostly => Options.Period is null && Members.Start.Groups.Length >= ManyAges;

    public bool ChangesWithTime => Options.ChangesWithTime || Target.HasAges;

    /// <summary>For how long a row's entrants have been there at the row.</summary>
    public double HeadStart => (Options.Period ?? 0) * Options.Arrival switch { Arrival.Middle => 0.5, Arrival.Start => 1, _ => 0 };

    /// <summary>The life's causes, and one for removals if there can be any.</summary>
    public static IReadOnlyList<string> CausesOf(Lifetime life, Surplus surplus) =>
        surplus == Surplus.Remove ? CauseWords.Checked([.. life.Causes, Removed]) : life.Causes;

    private static double ReferenceSize(double startingStock, Target target)
    {
        double first = Math.Max(startingStock, target.First);
        if (first > 0)
        {
            return first;
        }

        return target.Largest > 0 ? target.Largest : 1;
    }

    private void CheckChangesWithTime()
    {
        if (!ChangesWithTime)
        {
            return;
        }

        double period = Options.Period
            ?? throw Require.Bad("bad-projection", "Lives or entry ages that change with time need discrete time.");
        if (Options is { LifeByEntryTime: not null, LifeByTime: not null })
        {
            throw Require.Bad("bad-projection", "A life can go by the time of entry or by the calendar, but not by both.");
        }

        if (Options.Improvement is null)
        {
            return;
        }

        if (Math.Abs(Math.Round(1 / period) * period - 1) > YearRounding)
        {
            throw Require.Bad(
                "bad-projection",
                $"Improvement goes year by year, so the period must be a year or a whole fraction of one, not {period}."
            );
        }

        PensionStocks.Deaths(Members.Life);
    }

    private void CheckArrival()
    {
        if (Options.Arrival != Arrival.End && HeadStart == 0)
        {
            throw Require.Bad("bad-projection", "An arrival within the period needs discrete time.");
        }

        if (HeadStart > 0 && (Links is not null || Followers.Length > 0 || Options.Improvement is not null))
        {
            throw Require.Bad("bad-projection",
                "An arrival within the period cannot be used with moves, retirees, spouses or an improvement.");
        }
    }

    private void CheckStart()
    {
        if (Target.GivesEntrants && Options.Start != Start.New && Options.Start.Total is null)
        {
            throw Require.Bad("bad-projection", "With given entrants, the starting members must be given with their numbers by age.");
        }

        if (Members.IsSteady && Links is not null)
        {
            throw Require.Bad("bad-projection", "A group with moves has no steady start of its own. Give its starting members by age.");
        }

        if (Links is not null && Array.Exists(Followers, follower => follower.Causes.Any(Links.IsMove)))
        {
            throw Require.Bad("bad-projection", "A cause that leads to another group cannot also make a retiree or leave a spouse.");
        }

        if (Members.IsSteady && Array.Exists(Followers, follower => follower.Initial.Count > 0))
        {
            throw Require.Bad("bad-projection", "A steady start has its own retirees and spouses, so none can be given with it.");
        }
    }
}
