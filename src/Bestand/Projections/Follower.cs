using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>A stock that follows from the members' exits, and that only death ends. Both engines take these as data.</summary>
/// <param name="Name">What messages call them.</param>
/// <param name="Life">Their life, by attained age.</param>
/// <param name="Causes">The members' causes of exit that add to the stock.</param>
/// <param name="Basis">How many join for each such exit, and how much younger they are.</param>
/// <param name="Initial">Those who are there at the start.</param>
internal sealed record Follower(string Name, Lifetime Life, int[] Causes, Marriages Basis, IReadOnlyList<AgeGroup> Initial)
{
    /// <summary>
    /// Other followers whose deaths add to the stock too. They must be members who left, one for one and at their own age.
    /// </summary>
    public IReadOnlyList<Follower> Predecessors { get; init; } = [];

    /// <summary>The age by which none of them is left, on the scale of the members' ages.</summary>
    public double LastAge => Life.EntryAge + Life.Reach + Basis.LargestDifference;

    /// <summary>
    /// Whether somebody can join at this age; false if it is past the end of the life. An age before its start is an error.
    /// </summary>
    public bool CanJoinAt(double age)
    {
        if (!Instants.HasReached(age, Life.EntryAge))
        {
            throw Require.Bad(
                "bad-projection",
                $"The life of the {Name} starts at age {Life.EntryAge}, but some are aged {age:G6}. Use a table that covers that age."
            );
        }

        return Life.Covers(Math.Max(age, Life.EntryAge));
    }

    /// <summary>The lives of those who are there at the start.</summary>
    public Group[] Starters() => Array.ConvertAll(Start.Merged(Initial), Starter);

    private Group Starter(AgeGroup group) =>
        CanJoinAt(group.Age)
            ? new Group(Life.From(Math.Max(group.Age, Life.EntryAge)), group.Count)
            : throw Require.Bad("bad-projection",
                $"Some starting {Name} are aged {group.Age}, which is past the end of their life. Use a table that goes further.");
}
