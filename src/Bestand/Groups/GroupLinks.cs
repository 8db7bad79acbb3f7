using Bestand.Projections;

namespace Bestand.Groups;

/// <summary>Checks the names in the groups' moves, and turns them into places.</summary>
internal sealed class GroupLinks
{
    private readonly Dictionary<string, PopulationGroup> groups = new(StringComparer.OrdinalIgnoreCase);

    public GroupLinks(PopulationGroup[] groups)
    {
        if (Array.Find(groups, group => !this.groups.TryAdd(group.Name, group)) is { } twice)
        {
            throw Require.Bad("bad-groups", $"The group {twice.Name} occurs twice.");
        }

        PopulationGroup[] named = [.. groups.SelectMany(own => Blamed(own.Name, () => Partners(own)))];
        Linked = Array.FindAll(groups, group => named.Contains(group) || group.FillFrom is not null || group.Moves.Count > 0);
        Array.ForEach(Linked, RefuseCircle);
    }

    /// <summary>The groups that members move from or to.</summary>
    public PopulationGroup[] Linked { get; }

    /// <summary>Does something for a group, and puts its name in front of whatever is wrong.</summary>
    public static T Blamed<T>(string group, Func<T> work)
    {
        return BadInputException.Placed(work, finding => finding with { Group = finding.Group ?? group });
    }

    public PopulationGroup Named(string name) =>
        groups.GetValueOrDefault(name)
        ?? throw Require.Bad("bad-groups", $"There is no group '{name}'. {Spelling.Suggest(name, groups.Keys)}");

    /// <summary>A linked group's links, by the places among the linked ones.</summary>
    public Links Of(PopulationGroup group)
    {
        if (group.Options.Period is null)
        {
            throw Require.Bad("bad-groups", "Moves between groups need discrete time.");
        }

        if (group.FillFrom is not null && group.Target.GivesEntrants)
        {
            throw Require.Bad("bad-groups", $"Its entrants are given, so it has no vacancies to fill from {group.FillFrom}.");
        }

        int PlaceOf(string name) => Array.IndexOf(Linked, Named(name));
        (int Cause, int To)[] moves = [.. group.Moves.Select(move => (group.Life.IndexOf(move.Key), PlaceOf(move.Value)))];
        if (moves.DistinctBy(move => move.Cause).Count() < moves.Length)
        {
            throw Require.Bad("bad-groups", "One of its causes leads to two groups.");
        }

        (int, double)? filling = group.FillFrom is { } giver
            ? (PlaceOf(giver), Require.Within(group.FillShare, 0, 1, "The share to fill"))
            : null;
        return new Links(moves, filling) { Name = group.Name };
    }

    private PopulationGroup[] Partners(PopulationGroup group)
    {
        PopulationGroup[] partners = [.. group.Moves.Values.Append(group.FillFrom).OfType<string>().Select(Named)];
        return partners.Contains(group)
            ? throw Require.Bad("bad-groups", "Its members cannot move to the group that they are in.")
            : partners;
    }

    private void RefuseCircle(PopulationGroup top)
    {
        List<string> chain = [top.Name];
        for (PopulationGroup group = top; group.FillFrom is { } giver; group = Named(giver))
        {
            chain.Add(Named(giver).Name);
            if (chain.IndexOf(chain[^1]) < chain.Count - 1)
            {
                throw Require.Bad(
                    "bad-groups",
                    $"Vacancies are filled in a circle: {string.Join(" from ", chain)}. One of these must hire instead."
                );
            }
        }
    }
}
