using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>People who share a life, and how many they are.</summary>
internal sealed record Group(Lifetime Life, double Count);

/// <summary>The lives of those who enter and of those who are there at the start, each counted from that moment.</summary>
internal sealed class Membership
{
    /// <summary>Fewer lives are not worth another thread.</summary>
    private const int FewestShared = 1000;

    /// <summary>0 in continuous time.</summary>
    private readonly double period;

    public Membership(Lifetime life, RenewalOptions options)
    {
        ArgumentNullException.ThrowIfNull(life);
        Life = life;
        Start = options.Start;
        period = options.Period ?? 0;
        if (options.EntryAges.Count == 0)
        {
            Entrants = [new(life.Entered(), 1)];
            return;
        }

        AgeGroup[] ages = Start.Merged(options.EntryAges);
        if (ages.Length == 0)
        {
            throw Require.Bad("bad-start", "The shares of the entry ages are all 0.");
        }

        double total = ages.Sum(group => group.Count);
        Entrants = Array.ConvertAll(ages, group => new Group(life.From(group.Age, group.Service ?? 0), group.Count / total));
    }

    public Lifetime Life { get; }

    public Start Start { get; }

    /// <summary>By rising entry age; the counts add up to 1.</summary>
    public Group[] Entrants { get; }

    public bool IsSteady => Start == Start.Steady;

    public IReadOnlyList<string> Causes => Life.Causes;

    public double Median => Entrants.Min(group => group.Life.Median);

    /// <summary>The starting members who were given by age. The array is kept, and must not be changed.</summary>
    private Group[] ByAge =>
        field ??= Batch.Map(Start.Groups.Length, i => new Group(LifeOf(Start.Groups[i]), Start.Groups[i].Count), FewestShared);

    /// <summary>The life of the youngest entrants.</summary>
    private Lifetime Youngest => Entrants[0].Life;

    public static Signal Sum(IEnumerable<Group> groups, Func<Lifetime, Signal> quantity) =>
        Signal.Sum(groups.Select(group => (quantity(group.Life), group.Count)));

    /// <summary>That sum as a curve up to a horizon, if it has too many breakpoints to be fitted as it is; otherwise null.</summary>
    public static Curve? SumAsCurve(Group[] groups, Func<Lifetime, Signal> quantity, Signal sum, double horizon) =>
        CurveSum.IfWorthIt(groups.Select(group => (quantity(group.Life), group.Count)), sum, horizon);

    /// <summary>The survival of an entrant of any of the entry ages.</summary>
    public Signal Survival(bool complete = false) => Sum(Entrants, entrant => entrant.SurvivalSignal(complete));

    /// <summary>The starting members, <paramref name="size"/> of them unless they were given by age. None for a steady start.</summary>
    public Group[] Starters(double size)
    {
        if (IsSteady)
        {
            return [];
        }

        if (Start == Start.New)
        {
            return Array.ConvertAll(Entrants, group => group with { Count = group.Count * size });
        }

        return Start.Total is null ? [new Group(LifeOf(Start.Groups[0]), size)] : ByAge;
    }

    /// <summary>The starting members of one position: their counts add up to 1.</summary>
    public Group[] Position() =>
        Start.Total switch
        {
            null => Starters(1),
            0 => throw Require.Bad("bad-start", "There are no starting members."),
            double total => Array.ConvertAll(Starters(1), group => group with { Count = group.Count / total }),
        };

    /// <summary>How long ago starting members entered: as given, or else at the youngest entry age.</summary>
    public double ServiceOf(AgeGroup starters) => starters.Service ?? Math.Max(0, Instants.Between(Youngest.EntryAge, starters.Age));

    /// <summary>Whether starting members are at or past the exit age.</summary>
    public bool IsOverdue(AgeGroup starters) => Life.ExitAge is { } exitAge && Instants.HasReached(starters.Age, exitAge);

    /// <summary>
    /// The life of starting members. Those who are overdue retire at once, or in discrete time at the end of the first period.
    /// </summary>
    public Lifetime LifeOf(AgeGroup starters)
    {
        double age = starters.Age;
        bool enteredYoungest = starters.Service is null && age >= Youngest.EntryAge;
        Lifetime life = enteredYoungest ? Youngest : Life;
        double? service = enteredYoungest ? null : ServiceOf(starters);
        try
        {
            return IsOverdue(starters) ? life.Overdue(age, service, period) : life.At(age, service);
        }
        catch (BadInputException problem)
        {
            throw BadInputException.Of(problem.Finding.After($"A starting member cannot be aged {age}. "));
        }
    }
}
